import { RemoteError } from '../../failure.js';
import type { GitHub } from '../../github/api.js';
import type { Session } from '../session.js';

/** A fact, or the sentence that says why it could not be read. What cannot be read is not met. */
export type Known<T> = { value: T; unread?: undefined } | { value?: undefined; unread: string };

/** Asks GitHub. A refusal becomes the sentence that names the permission, and an outage is thrown. */
export async function ask<T>(
  session: Session,
  permission: string,
  read: (github: GitHub) => Promise<T>,
): Promise<Known<T>> {
  if (!session.github) return { unread: 'Set GITHUB_TOKEN, so that GitHub can be asked.' };
  try {
    return { value: await read(session.github) };
  } catch (error) {
    if (!(error instanceof RemoteError) || error.transient) throw error;
    return { unread: `GitHub answered ${error.status}. Give the token or the App the permission "${permission}".` };
  }
}

/** Whether a login is among these logins and teams. */
export async function isAmong(session: Session, login: string, names: string[]): Promise<Known<boolean>> {
  const bare = names.map((name) => name.replace(/^@/, '').toLowerCase());
  if (bare.includes(login.toLowerCase())) return { value: true };
  let unread: string | undefined;
  for (const [org = '', team = ''] of bare.filter((name) => name.includes('/')).map((name) => name.split('/'))) {
    const member = await ask(session, 'members: read', (github) => github.isInTeam(org, team, login));
    if (member.value) return { value: true };
    if (member.value === undefined) {
      unread ??= `The team \`@${org}/${team}\` cannot be read. Check its name, and use a token or an App with the organization's permission "members: read", which a workflow's own token never has.`;
    }
  }
  return unread ? { unread } : { value: false };
}

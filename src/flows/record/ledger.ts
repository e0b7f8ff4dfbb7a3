// The only reader and writer of our record on GitHub, which is made of Deployments so that every front can read it.
// Their payloads are stored formats, so fields may only be added.
import { randomUUID } from 'node:crypto';
import type { Deployment, NewDeployment } from '../../github/api.js';
import type { Target } from '../../settings/settings.js';
import { handlesMerges } from '../context.js';
import { allTargetsOf, isNamed, targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { ask, type Known } from './known.js';

const VERSION = 1;

type FieldType = 'string' | 'number' | 'boolean' | 'strings' | 'objects' | 'object';

/** One kind of entry. Anyone with write access can create a Deployment, so one whose fields do not fit is ignored. */
export interface Book<Entry> {
  task: string;
  /** Follows the target's name in the Deployments' environment. */
  suffix: string;
  fields: { [Name in keyof Entry]-?: undefined extends Entry[Name] ? `${FieldType}?` : FieldType };
}

/** `at` is rounded up, since GitHub gives whole seconds and a soak must not start early. */
export type Recorded<Entry> = Entry & { id: number; sha: string; at: number; creator: string };

function fits(value: unknown, type: string): boolean {
  if (value == null) return type.endsWith('?');
  const [, single, many] = /^(\w+?)(s?)\??$/.exec(type) ?? [];
  const items: unknown = many ? value : [value];
  return Array.isArray(items) && items.every((item) => item !== null && typeof item === single);
}

function entriesIn<Entry>({ fields }: Book<Entry>, found: Deployment[]): Recorded<Entry>[] {
  return found.flatMap(({ id, payload, sha, creator, createdAt }) => {
    const given = (payload ?? {}) as Record<string, unknown>;
    const isValid = Object.entries<string>(fields).every(([name, type]) => fits(given[name], type));
    return given.version === VERSION && isValid ? { ...(given as Entry), id, sha, creator, at: createdAt + 999 } : [];
  });
}

/** Whether the settings ask for anything that needs the record. Without that, a token that cannot reach it is no fault. */
export function needsLedger({ settings }: Session, target: Target): boolean {
  const awaited = allTargetsOf(settings).some(({ require }) => isNamed(target, require?.after?.env ?? ''));
  return awaited || Object.keys(target.require ?? {}).length > 0 || Boolean(target.freeze?.length);
}

/**
 * A target's entries, newest first, until there are `enough`. `ours` marks those of the front that handles merges. No
 * other front can learn that one's login, so for them it marks their own and any bot's.
 */
export function readEntries<Entry>(
  session: Session,
  book: Book<Entry>,
  target: Target,
  enough: (entries: Recorded<Entry>[]) => boolean,
): Promise<Known<(Recorded<Entry> & { ours: boolean })[]>> {
  return ask(session, 'deployments: read', async (github) => {
    const filter = { task: book.task, environment: targetLabel(target) + book.suffix };
    const entries = entriesIn(book, await github.deployments(filter, (found) => enough(entriesIn(book, found))));
    const own = entries.length > 0 && (await github.login());
    const anyBot = !handlesMerges(session, session.settings);
    const isOurs = (creator: string): boolean => creator === own || (anyBot && creator.endsWith('[bot]'));
    return entries.map((entry) => ({ ...entry, ours: isOurs(entry.creator) }));
  });
}

export function writeEntry<Entry>(
  session: Session,
  { task, suffix }: Book<Entry>,
  target: Target,
  entry: Entry,
  shown: Pick<NewDeployment, 'sha' | 'description' | 'state' | 'url'>,
): Promise<Known<void>> {
  const payload = { id: randomUUID(), version: VERSION, ...entry };
  const description = session.redactor.text(shown.description);
  return ask(session, 'deployments: write', (github) =>
    github.createDeployment({ ...shown, description, task, environment: targetLabel(target) + suffix, payload }),
  );
}

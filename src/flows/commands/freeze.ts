import type { Target } from '../../settings/settings.js';
import { whyNotApplier } from '../conditions/appliers.js';
import type { Asked } from '../conditions/rule.js';
import { readFreeze, recordFreeze } from '../record/freezes.js';
import { commandName, targetLabel } from '../rules.js';
import type { Session } from '../session.js';

/** An answer in sentences, for a command that runs no flow. */
export interface Said {
  done: boolean;
  text: string;
}

export const refusal = (text: string): Said => ({ done: false, text: `Nothing was done. ${text}` });

const unrecorded = (cause: string): Said =>
  refusal(`A freeze is kept as a GitHub Deployment, which takes the permission "deployments: write". ${cause}`);

export async function notAnApplier(
  session: Session,
  target: Target,
  login: string | undefined,
): Promise<Said | undefined> {
  const why = await whyNotApplier(session, target, login);
  return why === undefined ? undefined : refusal(why);
}

/** Stops deliveries to a target until someone unfreezes it. Anyone with write access may. `rollback` is the commit that one goes back to. */
export async function freeze(
  session: Session,
  target: Target,
  { login, comment }: Asked,
  reason?: string,
  rollback?: string,
): Promise<Said> {
  const [present, by] = [await readFreeze(session, target), login ?? (await session.github?.login()) ?? ''];
  const repeated =
    present.value !== undefined &&
    present.value.by === by &&
    present.value.reason === reason &&
    (!rollback || present.value.command === comment?.id);
  const { unread } =
    present.unread || repeated
      ? present
      : await recordFreeze(session, target, {
          frozen: true,
          by,
          reason,
          command: comment?.id,
          rollback: rollback ?? present.value?.rollback,
        });
  if (unread) return unrecorded(unread);
  const next = `Runs that are already queued or wait for approval in Nullstone are not stopped. End it with \`/nullstone unfreeze ${commandName(session.settings, target)}\`.`;
  return {
    done: true,
    text: `\`${targetLabel(target)}\` is frozen: nothing is delivered there, and no review borrows its workspaces. ${next}`,
  };
}

export async function unfreeze(session: Session, target: Target, { login, comment }: Asked): Promise<Said> {
  // A terminal's unfreeze counts only if its token is an applier's, so it is refused here rather than ignored later.
  const by = login ?? (await session.github?.login());
  const refused = await notAnApplier(session, target, by);
  if (refused) return refused;
  const present = await readFreeze(session, target);
  const { unread } = present.value
    ? await recordFreeze(session, target, { frozen: false, by: by ?? '', command: comment?.id })
    : present;
  if (unread) return unrecorded(unread);
  const windows = target.freeze?.length ? ' The freeze windows in the settings still apply.' : '';
  const name = `\`${targetLabel(target)}\``;
  if (!present.value) return { done: true, text: `No command has frozen ${name}.${windows}` };
  const next =
    target.onMerge === 'publish'
      ? ''
      : ` The next delivery brings it the head of \`${target.branch}\`, with anything that was rolled back and not reverted there.`;
  return { done: true, text: `${name} is no longer frozen.${next}${windows}` };
}

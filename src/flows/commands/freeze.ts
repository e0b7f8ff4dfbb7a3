// Freezing a target and ending that, and what keeps a person from changing one by hand.
import { EXIT, Failure } from '../../failure.js';
import type { Target } from '../../settings/settings.js';
import { whyNotApplier } from '../conditions/appliers.js';
import { whyFrozen } from '../conditions/freeze.js';
import type { Asked } from '../conditions/rule.js';
import type { RepositoryContext } from '../context.js';
import { readFreeze, recordFreeze, type FreezeEntry } from '../record/freezes.js';
import { commandName, targetLabel } from '../rules.js';
import { ruledSession, type Session } from '../session.js';

/** A command cannot be carried out as it was given, and has changed nothing. */
export class Refusal extends Failure {
  constructor(why: string, start = 'Nothing was done.') {
    super(`${start} ${why}`, EXIT.findings);
  }
}

export async function requireApplier(session: Session, target: Target, login: string | undefined): Promise<void> {
  const why = await whyNotApplier(session, target, login);
  if (why) throw new Refusal(why);
}

/** Refuses a workflow's `plan` or `apply` in a target that is frozen, or by someone who is none of its appliers. */
export async function requireDispatch(
  context: RepositoryContext,
  place: Partial<Target>,
  applier?: string,
): Promise<void> {
  const session = await ruledSession(context, 'dispatch');
  for (const target of session.settings.targets) {
    if (target.env !== place.env || target.stack !== (place.stack ?? target.stack)) continue;
    const why = (await whyNotApplier(session, target, applier)) ?? (await whyFrozen(session, target));
    if (why) throw new Refusal(why);
  }
}

type Next = (present?: FreezeEntry) => FreezeEntry | undefined;

/** Records the entry that `next` makes of the freeze in force, if it makes one. Gives that earlier freeze. */
async function change(session: Session, target: Target, next: Next): Promise<FreezeEntry | undefined> {
  const present = await readFreeze(session, target);
  const entry = !present.unread && next(present.value);
  const { unread } = entry ? await recordFreeze(session, target, entry) : present;
  if (!unread) return present.value;
  throw new Refusal(
    `A freeze is kept as a GitHub Deployment, which takes the permission "deployments: write". ${unread}`,
  );
}

/** Stops deliveries to a target until someone unfreezes it. Anyone with write access may. Gives the answer. */
export async function freeze(
  session: Session,
  target: Target,
  { login, comment, reason, rollback }: Asked & Pick<FreezeEntry, 'reason' | 'rollback'>,
): Promise<string> {
  const [by, command] = [login ?? (await session.github?.login()) ?? '', comment?.id];
  await change(session, target, (present) => {
    const isRepeated = present?.by === by && present.reason === reason && (!rollback || present.command === command);
    return isRepeated ? undefined : { frozen: true, by, reason, command, rollback: rollback ?? present?.rollback };
  });
  const next = `Runs that are already queued or wait for approval in Nullstone are not stopped. End it with \`/nullstone unfreeze ${commandName(session.settings, target)}\`.`;
  return `\`${targetLabel(target)}\` is frozen: nothing is delivered there, and no review borrows its workspaces. ${next}`;
}

export async function unfreeze(session: Session, target: Target, { login, comment }: Asked): Promise<string> {
  // A terminal's unfreeze counts only if its token is an applier's, so it is refused here rather than ignored later.
  const by = login ?? (await session.github?.login());
  await requireApplier(session, target, by);
  const entry = { frozen: false, by: by ?? '', command: comment?.id };
  const ended = await change(session, target, (present) => present && entry);
  const windows = target.freeze?.length ? ' The freeze windows in the settings still apply.' : '';
  const name = `\`${targetLabel(target)}\``;
  if (!ended) return `No command has frozen ${name}.${windows}`;
  const next = ` The next delivery brings it the head of \`${target.branch}\`, with anything that was rolled back and not reverted there.`;
  return `${name} is no longer frozen.${target.onMerge === 'publish' ? '' : next}${windows}`;
}

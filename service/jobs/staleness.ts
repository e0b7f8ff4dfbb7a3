// Whether a command that changes a target still means what its author meant, and which commands overtake another.
import type { Command } from '../../src/flows/command-syntax.js';
import { targetNamed } from '../../src/flows/commands/run.js';
import { whyNotApplier } from '../../src/flows/conditions/appliers.js';
import { readFreeze } from '../../src/flows/record/freezes.js';
import { targetLabel } from '../../src/flows/rules.js';
import { openSession } from '../../src/flows/session.js';
import type { FlowResult } from '../../src/report/results.js';
import type { Settings, Target } from '../../src/settings/settings.js';
import type { TaskOf } from '../task.js';
import type { JobContext } from './context.js';
import { commandKey, COMMANDS, type CommandRecord } from './ledger.js';

const FRESH_MS = 3_600_000;

/** The one target that the command names, if its author may give it there. */
export async function acceptedTarget(
  context: JobContext,
  rules: Settings,
  { author, pullRequest }: TaskOf<'command'>,
  command: Command,
): Promise<Target | undefined> {
  const { github } = context;
  const env = 'env' in command && command.env;
  if (!env || !(await github.canWrite(author))) return undefined;
  const branch = command.name === 'apply' ? (await github.pullRequest(pullRequest))?.baseBranch : undefined;
  const target = targetNamed(rules.targets, env, branch);
  if (target instanceof Error) return undefined;
  if (command.name === 'freeze') return target;
  return (await whyNotApplier(openSession(context, rules, 'survey'), target, author)) ? undefined : target;
}

/** Whether an accepted command was carried out. An `apply` or a `rollback` that is refused runs no delivery. */
export async function hadEffect(
  context: JobContext,
  rules: Settings,
  target: Target,
  command: Command,
  result: FlowResult | undefined,
): Promise<boolean> {
  const { name } = command;
  if (name === 'destroy' && !command.confirm) return false;
  if (name !== 'unfreeze') return name === 'freeze' || result !== undefined;
  // The command has run, and must not run again because GitHub cannot confirm it.
  const freeze = await readFreeze(openSession(context, rules, 'survey'), target).catch(() => undefined);
  return freeze !== undefined && !freeze.value && !freeze.unread;
}

/** Of a freeze and an unfreeze, the one that was written last counts, in whatever order their jobs run. */
export async function whyOvertaken(
  context: JobContext,
  task: TaskOf<'command'>,
  { name }: Command,
  target: Target | undefined,
): Promise<string | undefined> {
  if (name !== 'freeze' && name !== 'unfreeze') return undefined;
  const later = await laterChanges(context, task, target);
  if (name === 'freeze') {
    return later.some((other) => other.name === 'unfreeze' && other.ended)
      ? 'a later unfreeze has ended it'
      : undefined;
  }
  // One that has only begun counts too, so that a target stays frozen when in doubt.
  const freezer = later.find((other) => other.name === 'freeze' || other.name === 'rollback');
  return freezer && `a later ${freezer.name} has taken its place`;
}

/** Why the command may no longer mean what its author meant. A freeze does not age, since it only stops things. */
export async function whyStale(
  context: JobContext,
  task: TaskOf<'command'>,
  command: Command,
  target: Target | undefined,
): Promise<string | undefined> {
  const { github } = context;
  const { at, late, revived } = task;
  if (command.name === 'freeze') return undefined;
  if (at === undefined ? revived : Date.now() - at > FRESH_MS) return 'it is more than an hour old';
  if (!late && !revived) return undefined;

  if ((await laterChanges(context, task, target)).length > 0) return 'a later command has run';
  const pull =
    command.name === 'apply' || command.name === 'launch' ? await github.pullRequest(task.pullRequest) : undefined;
  if (!pull?.mergeSha) return undefined;
  if ((pull.mergedAt ?? 0) > (at ?? 0)) return 'it was written before the merge';
  return (await github.history.branchHead(pull.baseBranch)) === pull.mergeSha
    ? undefined
    : 'the branch has a newer commit';
}

/** The commands that were written after this one and changed its target. A record without a target counts for all. */
async function laterChanges(
  { journal }: JobContext,
  task: TaskOf<'command'>,
  target?: Target,
): Promise<CommandRecord[]> {
  if (!target) return [];
  const label = targetLabel(target);
  const later: CommandRecord[] = [];
  for (const key of await journal.keys(`${COMMANDS}${task.repository}/`)) {
    const record = key > commandKey(task) ? await journal.get<CommandRecord>(key) : undefined;
    if (record?.changes && (record.target ?? label) === label) later.push(record);
  }
  return later;
}

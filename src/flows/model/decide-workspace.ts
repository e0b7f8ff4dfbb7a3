// Where one workspace stands after its target's sync, and what to do next. Nothing here reads a file or a server.
import { isBuild } from '../../modules/version.js';
import type { Run } from '../../nullstone/model.js';
import { sameInputs } from './compare.js';
import type { Attempt, Facts, Progress, Rules } from './facts.js';
import { launchCommand } from './launch.js';
import { constraintOf, hasConfig, mayApply, runsSince, runsSinceApply, versionOf, waitingRun } from './observed.js';
import type { LinkedRun, Observed } from './observed.js';
import { carriesCommit, isApplied } from './proof.js';
import { objectionsTo, type Objections } from './shown.js';
import { offPin, type Wanted } from './wanted.js';

export type WorkspaceState =
  | 'current'
  | 'behind'
  | 'running'
  /** Its own run waits for a person. */
  | 'waiting'
  /** Something else must end first: another run, a review, or a dependency. */
  | 'blocked'
  | 'forbidden'
  | 'failed'
  /** It is not set to what the commit wants, so the target must be synced again. */
  | 'unsynced'
  | 'not-launched';

export type WorkspaceStep =
  | { do: 'wait' }
  | { do: 'follow'; run: LinkedRun }
  | { do: 'plan' }
  /** An undecided run that must queue behind a waiting one is not followed. */
  | { do: 'run'; approve: boolean; follow: boolean };

export interface WorkspaceDecision {
  state: WorkspaceState;
  reason?: string;
  /** The attempt that shows this state. */
  attempt?: Attempt;
  /** The run to look at, where no attempt shows it. */
  url?: string;
  /** With `forbidden`: why its plan is not approved. */
  objections?: Objections;
  next?: WorkspaceStep;
}

const MOST_RUNS = 8;

export function decideWorkspace(
  wanted: Wanted,
  observed: Observed,
  rules: Rules,
  progress: Progress,
): WorkspaceDecision {
  const { set } = observed;
  if (!observed.provisioned && !wanted.launch) return { state: 'not-launched' };
  if (!set) return { state: 'failed', reason: NO_CONFIG };
  const facts = { wanted, observed: { ...observed, set }, rules, progress };
  return whenUnsynced(facts) ?? whenRunning(facts) ?? whenApplied(facts) ?? whenTried(facts) ?? whenBehind(facts);
}

export const NO_CONFIG =
  'Nullstone does not show the config of this launched workspace, so nothing can be said about it. Check that the API key may read it.';

function whenUnsynced({ wanted, observed, rules, progress }: Facts): WorkspaceDecision | undefined {
  if (observed.synced && observed.synced !== rules.sha)
    return { state: 'unsynced', reason: 'another sync replaced ours' };
  const off = offPin(wanted, observed.set);
  const version = constraintOf(observed.set);
  const borrowed = wanted.pins.size > 0 || off ? off && isBuild(version) : observed.borrowed;
  if (borrowed && progress.waited === 'no')
    return { state: 'blocked', reason: `A review has set it to ${version} for a plan.`, next: { do: 'wait' } };
  return off ? { state: 'unsynced', reason: off } : undefined;
}

function whenRunning(facts: Facts): WorkspaceDecision | undefined {
  const { observed, progress } = facts;
  const waiting = waitingRun(observed);
  if (waiting) return whenWaiting(facts, waiting);
  const run = observed.open.find(mayApply);
  if (!run) return undefined;
  if (run.status === 'awaiting-dependencies') {
    const reason = 'Its run waits for the run of a block that it connects to. Follow it in Nullstone.';
    const patient = !progress.dependency && progress.waited !== 'too-long';
    return { state: 'blocked', reason, url: run.url, next: patient ? { do: 'wait' } : undefined };
  }
  const timedOut = progress.attempts.findLast((it) => it.run?.uid === run.uid && it.result.status === 'failed');
  return timedOut ? { state: 'failed', attempt: timedOut } : { state: 'running', next: { do: 'follow', run } };
}

function whenWaiting(facts: Facts, waiting: LinkedRun): WorkspaceDecision | undefined {
  const { observed, rules, progress } = facts;
  if (carriesCommit(facts, waiting)) {
    // The commit is applied already, so this run is about something else, such as a value from the dashboard.
    if (isApplied(facts) && waiting.commitSha !== rules.sha) return undefined;
    const attempt = attemptOf(progress, waiting);
    if (!attempt) return { state: 'waiting', next: { do: 'follow', run: waiting } };
    const reason =
      rules.mode === 'apply' ? 'This run already waits for approval, which only Nullstone can give.' : undefined;
    return { state: attempt.result.violations.length > 0 ? 'forbidden' : 'waiting', attempt, reason };
  }
  // Only an undecided run may queue behind it: whoever approves that one sees its plan first.
  if (rules.mode === 'plan' && !rules.checked) {
    const queued = observed.open.some((run) => run.isApproved === null && !hasConfig(run) && run !== waiting);
    const queues = !queued && progress.asked === 0 && rules.starts !== 'none';
    const reason = `It is queued behind a run that waits for approval. Approve or reject that one in Nullstone: ${waiting.url}`;
    const next = queues ? ({ do: 'run', approve: false, follow: false } as const) : undefined;
    return { state: 'waiting', reason, url: waiting.url, next };
  }
  return { state: 'blocked', reason: behindWaitingRun(waiting, rules), url: waiting.url };
}

export function behindWaitingRun({ url, commitSha }: LinkedRun, rules: Asking): string {
  const run = commitSha ? `The run for ${commitSha.slice(0, 7)}` : 'A run from the dashboard';
  return `${run} waits for approval, so nothing was queued behind it: ${url} Approve or reject it in Nullstone, then ${howToResume(rules)}.`;
}

type Asking = Pick<Rules, 'env' | 'back' | 'exact' | 'launch'>;

const commandOf = ({ env, back, exact, launch }: Asking): string =>
  launch ? launchCommand(env, launch.named) : `/nullstone ${back ? 'rollback' : exact ? 'apply' : 'retry'} ${env}`;

export const howToResume = (rules: Asking): string => `comment \`${commandOf(rules)}\``;

function whenApplied(facts: Facts): WorkspaceDecision | undefined {
  if (!isApplied(facts)) return undefined;
  const run = facts.observed.appliedBy;
  const attempt = run && attemptOf(facts.progress, run);
  // Nullstone may show a launch's run before the workspace's new status. An older run is from before a destroy.
  if (!facts.observed.provisioned && !attempt) return undefined;
  // The report shows what this commit's run did, also when an earlier try of the delivery started it.
  const { sha, syncedAt, unreported, starts } = facts.rules;
  const beforeRollback = Date.parse(run?.createdAt ?? '') < Date.parse(syncedAt ?? '');
  const isOurs = run && (run.commitSha === sha ? !beforeRollback : run.commitSha === unreported);
  const unread = isOurs && !attempt && starts !== 'none';
  return { state: 'current', attempt, next: unread ? { do: 'follow', run } : undefined };
}

function whenTried(facts: Facts): WorkspaceDecision | undefined {
  const { observed, rules, progress } = facts;
  const attempt = progress.attempts.findLast(({ kind, run }) => kind === 'run' && (!run || carriesCommit(facts, run)));
  if (attempt?.result.status === 'failed') return { state: 'failed', attempt };
  // A run that a person rejects ends like a plan.
  if (attempt?.result.status === 'planned') {
    const reason = `The run was not approved in Nullstone. Revert the commit, or comment \`${commandOf({ env: rules.env, exact: true, launch: rules.launch })}\` to apply it.`;
    return { state: 'failed', attempt, reason };
  }
  const wasLeft = (run: Run): boolean =>
    rules.leftWaiting?.includes(run.uid) ?? (run === observed.runs[0] && run.commitSha === rules.sha);
  const rejected =
    rules.starts === 'new' ? observed.runs.find((run) => run.status === 'disapproved' && wasLeft(run)) : undefined;
  if (rejected && !attemptOf(progress, rejected)) return { state: 'failed', next: { do: 'follow', run: rejected } };
  const [run] = observed.failed;
  if (run && rules.starts === 'none')
    return { state: 'failed', reason: `Its last run failed: ${run.url}`, url: run.url };
  const isUnread = run && rules.starts === 'new' && carriesCommit(facts, run) && !attemptOf(progress, run);
  return isUnread ? { state: 'failed', next: { do: 'follow', run } } : undefined;
}

function whenBehind(facts: Facts): WorkspaceDecision {
  const { observed, rules, progress } = facts;
  if (rules.starts === 'none') {
    const [last] = runsSinceApply(observed);
    const ended = last?.status === 'disapproved' ? ` Its last run was rejected, or was only a plan: ${last.url}` : '';
    const lack = observed.provisioned
      ? 'It has recorded changes that no run has applied.'
      : 'It is still to be launched.';
    return { state: 'behind', reason: lack + ended };
  }
  if (progress.dependency) {
    const reason = `It depends on ${progress.dependency.block}, which is not applied. Once that is, ${howToResume(rules)}.`;
    return { state: 'blocked', reason };
  }
  if (progress.unlaunchable) return { state: 'failed', reason: `${progress.unlaunchable} Then ${howToResume(rules)}.` };
  const plan = rules.checked ? validPlan(facts) : undefined;
  if (plan && plan.result.status !== 'planned') return { state: 'failed', attempt: plan };
  const objections = plan && objectionsTo(plan.result, rules);
  if (objections && objections.violations.length + objections.unseen.length > 0) {
    return { state: 'forbidden', attempt: plan, objections, reason: howToGetPast(objections, rules) };
  }
  const [other] = observed.open;
  if (other) {
    const next = progress.waited === 'too-long' ? undefined : ({ do: 'wait' } as const);
    const advice = next ? '' : ` When it has ended, ${howToResume(rules)}.`;
    return { state: 'blocked', reason: `Another run is under way: ${other.url}${advice}`, url: other.url, next };
  }
  if (progress.asked >= MOST_RUNS)
    return { state: 'failed', reason: 'The workspace kept changing. Run the delivery again.' };
  if (rules.checked && !plan) return { state: 'behind', next: { do: 'plan' } };
  return { state: 'behind', next: { do: 'run', approve: rules.mode === 'apply', follow: true } };
}

function howToGetPast({ violations }: Objections, rules: Rules): string {
  if (violations.length === 0)
    return `Its plan has changes that nobody was shown, so it was not applied. Read it, and if it is right, ${howToResume(rules)}.`;
  return (
    'No run that could apply it was started. Change the code, or start a run of this workspace in Nullstone and approve it there, ' +
    `and then ${howToResume(rules)}. Violations that are shown here can also be passed with \`${commandOf({ ...rules, exact: true })} --override <reason>\`.`
  );
}

/** The newest plan, if neither the workspace's config nor its infrastructure has changed since. */
function validPlan({ observed, progress }: Facts): Attempt | undefined {
  const plan = progress.attempts.findLast(({ kind }) => kind === 'plan');
  if (!plan?.run) return plan;
  const { run, startedOn } = plan;
  const planned = startedOn ?? run.config;
  const later = runsSince(observed.runs, run);
  const ranOther =
    hasConfig(run) && constraintOf(observed.set) !== 'latest' && versionOf(run.config) !== versionOf(observed.set);
  return planned && sameInputs(planned, observed.set) && !ranOther && !later.some(mayApply) ? plan : undefined;
}

function attemptOf({ attempts }: Progress, { uid, status }: Run): Attempt | undefined {
  return attempts.findLast(({ run }) => run?.uid === uid && run.status === status);
}

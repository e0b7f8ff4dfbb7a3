// Turns the model's decisions into the rows and the exit code that a report shows.
import { EXIT, type ExitCode } from '../../failure.js';
import { samePlan } from '../../plan/compare.js';
import type { TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { fateOf } from '../model/changes.js';
import type { Blocker, TargetDecision } from '../model/decide-target.js';
import { embeddedIn } from '../model/desired.js';
import { launchCommand } from '../model/launch.js';
import { hasFailed } from '../model/proof.js';
import { isRefusal } from '../conditions/conditions.js';
import type { Outlook } from '../conditions/outlook.js';
import { conditionOf, messagesOf, type Question, type Unmet } from '../conditions/rule.js';
import { watchedOf, type Watched } from '../record/watch.js';
import type { Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { workspaceResult } from '../workspace/run.js';
import { isSettled, type WorkspaceEnd } from './converge.js';
import type { Followed } from './follow-sync.js';
import type { Look } from './look.js';

export interface TargetOutcome {
  result: TargetResult;
  /** Anything but 0 stops the later targets. */
  exitCode: ExitCode;
  /** Our sync may have undone that of a newer commit, which must then be delivered again. */
  undidNewer?: boolean;
  /** A run that waits for approval repeats one that failed, so the later targets wait too. */
  retries?: boolean;
  /** The workspaces on which a person can move the delivery on. */
  watched?: Watched[];
  /** What the delivery found before it acted. */
  outlook?: Outlook;
  /** The target lacked nothing, and nothing was sent or recorded. */
  untouched?: boolean;
}

/** What is known of a target's row before its outcome. */
type About = Partial<TargetResult>;

export function targetResult({ stack, env }: Target, status: TargetResult['status'], rest: About = {}): TargetResult {
  return { stack, env, status, versions: {}, workspaces: [], ...rest };
}

/** By a condition's type, the status of a target that it stops. Any other leaves it `held`. */
const STATUSES: Record<string, TargetResult['status']> = {
  owner: 'failed',
  hotfix: 'superseded',
  run: 'needs-approval',
};

/** A target that gets no further. Each blocker has a row, and is watched for a person's decision. */
function stopped(question: Question, row: TargetResult, fails: unknown, blockers: Blocker[] = []): TargetOutcome {
  const { target, status } = question;
  const queued = blockers.map(({ block, ...rest }) => workspaceResult({ ...target, block }, 'queued', rest));
  return {
    result: { ...row, workspaces: [...row.workspaces, ...queued] },
    exitCode: fails ? EXIT.planFailed : EXIT.ok,
    watched: blockers.map(({ block }) => watchedOf(status.workspaces.get(block)!)),
  };
}

/** A target that conditions keep the commit from. */
export function held(session: Session, question: Question, all: Unmet[], ran: WorkspaceResult[] = []): TargetOutcome {
  const isNewer = all[0]?.reason === 'newer';
  const unmet = isNewer ? all.slice(0, 1) : all;
  const row = targetResult(question.target, isNewer ? 'superseded' : (STATUSES[unmet[0]?.type ?? ''] ?? 'held'), {
    reason: messagesOf(unmet),
    conditions: unmet.map(conditionOf),
    pullRequests: session.github && numbersOf(question.carried),
    workspaces: [...ran, ...unmet.flatMap(({ rows = [] }) => rows)],
  });
  const blockers = unmet.flatMap((one) => one.blockers ?? []);
  return stopped(question, row, isRefusal(unmet, question.request), blockers);
}

export const ranIn = ({ others, attempts }: Followed): WorkspaceResult[] => [
  ...others,
  ...[...attempts.values()].flatMap((tried) => tried.at(-1)?.result ?? []),
];

/** A target whose sync failed, could not be sent, or gave way to another. */
export function unsynced(question: Question, { state, reason, blockers }: TargetDecision, about: About): TargetOutcome {
  const status = state === 'superseded' ? state : state === 'blocked' ? 'needs-approval' : 'failed';
  const row = targetResult(question.target, status, { ...about, reason });
  return stopped(question, row, state !== 'superseded' || question.request.exact, blockers);
}

/** A wait for approval is what `on_merge: plan` asks for. Any other state but `current` stops the later targets. */
export function concluded(look: Look, ends: WorkspaceEnd[], about: About, atRest: boolean): TargetOutcome {
  const others = about.workspaces ?? [];
  const { target, request } = look.question;
  const workspaces = [...withoutRuns(look), ...others, ...ends.flatMap((end) => markLaunch(end, rowOf(end)) ?? [])];
  const has = (...states: WorkspaceEnd['decision']['state'][]): boolean =>
    ends.some(({ decision }) => states.includes(decision.state));
  const failed = has('failed', 'unsynced') || others.some(({ status }) => status === 'failed');
  const open = has('waiting', 'blocked', 'forbidden');
  // A target at rest had applied its runs before this delivery, so what their logs say now stops nothing.
  const violates = !atRest && workspaces.some(({ violations }) => violations.length > 0);
  const needsPerson = violates || (look.rules.checked && has('blocked')) || (open && look.rules.mode === 'apply');
  const inApply = workspaces.some(({ status, phase }) => status === 'failed' && phase === 'apply');
  const pins = look.facts.blocks.flatMap(({ wanted: { pins, desired } }) =>
    [...pins].filter(([module]) => embeddedIn(desired).includes(module)),
  );
  const unmet = ends.find((end) => end.unmet)?.unmet;
  const isStopped = unmet ? isRefusal(unmet, request) || has('forbidden') : needsPerson;
  const waiting = ends.filter(({ decision }) => ['waiting', 'blocked'].includes(decision.state));
  return {
    result: targetResult(target, failed ? 'failed' : unmet ? 'held' : open ? 'needs-approval' : 'synced', {
      ...about,
      reason: unmet ? messagesOf(unmet) : workspaces.find(({ status }) => status === 'planned')?.reason,
      conditions: unmet?.map(conditionOf),
      versions: Object.fromEntries(pins),
      workspaces,
    }),
    exitCode: inApply ? EXIT.applyFailed : failed || isStopped ? EXIT.planFailed : EXIT.ok,
    retries: waiting.some(({ wanted, observed }) => hasFailed(wanted.desired, observed)),
    watched: ends.flatMap((end) => (isSettled(end) ? [] : watchedOf(end.observed, end.attempts))),
  };
}

const markLaunch = ({ wanted }: WorkspaceEnd, row?: WorkspaceResult): WorkspaceResult | undefined =>
  row && wanted.launch ? { ...row, launches: true } : row;

/** Undefined for a workspace on which there is nothing to report. */
function rowOf(end: WorkspaceEnd): WorkspaceResult | undefined {
  const { wanted, observed, decision, attempts, dependency } = end;
  const { override } = end.look.rules;
  const { state, attempt, reason, url, objections } = decision;
  if (attempt) {
    const { result } = attempt;
    const plan = attempts.findLast(({ kind }) => kind === 'plan')?.result;
    const differs = result.status === 'applied' && plan?.plan && result.plan && !samePlan(plan.plan, result.plan);
    const overridden = override && result.status === 'applied' ? (plan?.violations ?? []) : [];
    return {
      ...result,
      reason: reason ?? result.reason,
      status: state === 'forbidden' ? 'needs-approval' : result.status,
      violations: objections?.violations ?? result.violations.filter((violation) => !overridden.includes(violation)),
      ...(objections?.unseen.length && { unreviewed: objections.unseen }),
      notes: [
        ...(differs ? [`What was applied differs from the plan that was checked: ${plan.url}`] : []),
        ...overridden.map((violation) => `The policy was overridden (${override}). ${violation}`),
      ],
    };
  }
  if (isSettled(end)) return undefined;
  const rest = { module: wanted.desired.own.module, reason, url };
  if (state !== 'waiting' && state !== 'blocked')
    return workspaceResult(observed.ref, 'failed', { ...rest, phase: 'plan' });
  return workspaceResult(observed.ref, dependency?.failed && !url ? 'skipped' : 'queued', rest);
}

/** The blocks that the commit changes and no run can reach: those that are not launched, and those that it removes. */
function withoutRuns({ question, arrival }: Look): WorkspaceResult[] {
  const { target, name, status, launches, request } = question;
  if (request.launch?.alone) return [];
  const launched = new Map(status.found.map(({ ref, workspace }) => [ref.block, workspace.status === 'provisioned']));
  const { blocks } = status.place;
  return arrival.changes.flatMap((change) => {
    const { block, before, after } = change;
    // The workspace of a block that previews share is in another environment.
    const elsewhere = !launched.has(block) && blocks.some(({ name, isShared }) => name === block && isShared);
    if (after && (launched.get(block) || elsewhere || (launches?.includes(block) && status.workspaces.has(block))))
      return [];
    const unlaunched = `It is not launched, so the sync only recorded its config. To launch it, comment \`${launchCommand(name, block)}\`.`;
    const fate = fateOf({ ...change, running: launched.get(block) }, { name, place: status.place });
    const staying =
      request.rollback && launched.get(block) ? 'It keeps running, because a rollback destroys no block.' : fate;
    const why = after ? { reason: unlaunched } : { reason: staying, removed: true as const };
    return workspaceResult({ ...target, block }, 'skipped', { module: (after ?? before)?.own.module, ...why });
  });
}

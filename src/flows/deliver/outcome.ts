// Turns the model's decisions into the rows and the exit code that a report shows.
import { EXIT, type ExitCode } from '../../failure.js';
import { samePlan } from '../../plan/compare.js';
import type { DeliveryResult, TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { fateOf } from '../model/changes.js';
import type { TargetDecision } from '../model/decide-target.js';
import { embeddedIn } from '../model/desired.js';
import type { WorkspaceState } from '../model/decide-workspace.js';
import { hasFailed } from '../model/proof.js';
import { isRefusal } from '../conditions/conditions.js';
import type { Outlook } from '../conditions/outlook.js';
import { conditionOf, messagesOf, type Question, type Unmet } from '../conditions/rule.js';
import { watchedOf, type Watched } from '../record/watch.js';
import type { Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { workspaceResult } from '../workspace/run.js';
import type { WorkspaceEnd } from './converge.js';
import type { Followed } from './follow-sync.js';
import type { Look } from './look.js';

export interface TargetOutcome {
  result: TargetResult;
  /** Anything but 0 stops the later targets. */
  exitCode: ExitCode;
  error?: string;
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

export interface Delivered {
  result: DeliveryResult;
  outcomes: TargetOutcome[];
}

export function targetResult(
  { stack, env }: Target,
  status: TargetResult['status'],
  rest: Partial<TargetResult> = {},
): TargetResult {
  return { stack, env, status, versions: {}, workspaces: [], ...rest };
}

type Context = Followed & { about: Partial<TargetResult> };

/** By a condition's type, the status of a target that it stops. Any other leaves it `held`. */
const STATUSES: Record<string, TargetResult['status']> = {
  owner: 'failed',
  hotfix: 'superseded',
  run: 'needs-approval',
};

/** A target that conditions keep the commit from. */
export function held(session: Session, question: Question, all: Unmet[], ran: WorkspaceResult[] = []): TargetOutcome {
  const { target, status, carried, request } = question;
  const isNewer = all[0]?.reason === 'newer';
  const unmet = isNewer ? all.slice(0, 1) : all;
  const blockers = unmet.flatMap((one) => one.blockers ?? []);
  return {
    result: targetResult(target, isNewer ? 'superseded' : (STATUSES[unmet[0]?.type ?? ''] ?? 'held'), {
      reason: messagesOf(unmet),
      conditions: unmet.map(conditionOf),
      pullRequests: session.github && numbersOf(carried),
      workspaces: [
        ...ran,
        ...blockers.map(({ block, ...rest }) => workspaceResult({ ...target, block }, 'queued', rest)),
      ],
    }),
    exitCode: isRefusal(unmet, request) ? EXIT.planFailed : EXIT.ok,
    watched: blockers.map(({ block }) => watchedOf(status.workspaces.get(block)!.observed)),
  };
}

export const ranIn = ({ others, attempts }: Followed): WorkspaceResult[] => [
  ...others,
  ...[...attempts.values()].flatMap((tried) => tried.at(-1)?.result ?? []),
];

/** A target whose sync failed, could not be sent, or gave way to another. */
export function unsynced(
  { question }: Look,
  { state, reason, blockers = [] }: TargetDecision,
  context: Context,
): TargetOutcome {
  const { target, status, request } = question;
  const queued = blockers.map(({ block, ...rest }) => workspaceResult({ ...target, block }, 'queued', rest));
  const result = state === 'superseded' ? state : state === 'blocked' ? 'needs-approval' : 'failed';
  return {
    result: targetResult(target, result, { ...context.about, reason, workspaces: [...ranIn(context), ...queued] }),
    exitCode: state === 'superseded' && !request.exact ? EXIT.ok : EXIT.planFailed,
    watched: blockers.map(({ block }) => watchedOf(status.workspaces.get(block)!.observed)),
  };
}

/** A wait for approval is what `on_merge: plan` asks for. Any other state but `current` stops the later targets. */
export function concluded(look: Look, ends: WorkspaceEnd[], { about, others }: Context): TargetOutcome {
  const { target, request } = look.question;
  const workspaces = [...withoutRuns(look), ...others, ...ends.flatMap((end) => rowOf(end, look.rules) ?? [])];
  const has = (...states: WorkspaceState[]): boolean => ends.some(({ decision }) => states.includes(decision.state));
  const failed = has('failed', 'unsynced') || others.some(({ status }) => status === 'failed');
  const open = has('waiting', 'blocked', 'forbidden');
  const unchecked =
    workspaces.some(({ violations }) => violations.length > 0) || (look.rules.checked && has('blocked'));
  const inApply = workspaces.some(({ status, phase }) => status === 'failed' && phase === 'apply');
  const pins = look.facts.blocks.flatMap(({ wanted: { pins, desired } }) =>
    [...pins].filter(([module]) => embeddedIn(desired).includes(module)),
  );
  const unmet = ends.find((end) => end.unmet)?.unmet;
  const isStopped = unmet
    ? isRefusal(unmet, request) || has('forbidden')
    : unchecked || (open && look.rules.mode === 'apply');
  return {
    result: targetResult(target, failed ? 'failed' : unmet ? 'held' : open ? 'needs-approval' : 'synced', {
      ...about,
      reason: unmet ? messagesOf(unmet) : workspaces.find(({ status }) => status === 'planned')?.reason,
      conditions: unmet?.map(conditionOf),
      versions: Object.fromEntries(pins),
      workspaces,
    }),
    exitCode: inApply ? EXIT.applyFailed : failed || isStopped ? EXIT.planFailed : EXIT.ok,
    retries: ends.some(
      ({ decision, wanted, observed }) =>
        ['waiting', 'blocked'].includes(decision.state) && hasFailed(wanted.desired, observed),
    ),
    watched: ends.flatMap(({ decision, observed, attempts }) =>
      ['current', 'not-launched'].includes(decision.state) ? [] : watchedOf(observed, attempts),
    ),
  };
}

/** Undefined for a workspace on which there is nothing to report. */
function rowOf(
  { wanted, observed, decision, attempts, dependency }: WorkspaceEnd,
  { override }: Look['rules'],
): WorkspaceResult | undefined {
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
  if (state === 'current' || state === 'not-launched') return undefined;
  const rest = { module: wanted.desired.own.module, reason, url };
  if (state !== 'waiting' && state !== 'blocked')
    return workspaceResult(observed.ref, 'failed', { ...rest, phase: 'plan' });
  return workspaceResult(observed.ref, dependency?.failed && !url ? 'skipped' : 'queued', rest);
}

/** The blocks that the commit changes and no run can reach: those that are not launched, and those that it removes. */
function withoutRuns({ question: { target, status }, arrival }: Look): WorkspaceResult[] {
  const launched = new Map(status.found.map(({ ref, workspace }) => [ref.block, workspace.status === 'provisioned']));
  const { blocks } = status.place;
  return arrival.changes.flatMap((change) => {
    const { block, before, after } = change;
    // The workspace of a block that previews share is in another environment.
    const elsewhere = !launched.has(block) && blocks.some(({ name, isShared }) => name === block && isShared);
    if (after && (launched.get(block) || elsewhere)) return [];
    const reason = after
      ? 'It is not launched, so the sync only recorded its config. Launch it in Nullstone.'
      : fateOf(change);
    return workspaceResult({ ...target, block }, 'skipped', {
      module: (after ?? before)?.own.module,
      reason,
      ...(!after && { removed: true }),
    });
  });
}

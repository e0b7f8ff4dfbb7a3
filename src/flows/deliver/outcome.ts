// Turns the model's decisions into the rows and the exit code that a report shows.
import { EXIT, type ExitCode } from '../../failure.js';
import { samePlan } from '../../plan/compare.js';
import type { DeliveryResult, TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { fateOf } from '../model/changes.js';
import type { TargetDecision } from '../model/decide-target.js';
import type { WorkspaceState } from '../model/decide-workspace.js';
import { hasFailed } from '../model/proof.js';
import type { Unmet } from '../model/requirements.js';
import { watchedOf, type Watched } from '../model/watch.js';
import type { Place } from '../workspace/find.js';
import { workspaceResult } from '../workspace/run.js';
import type { Followed } from './follow-sync.js';
import type { Look } from './look.js';
import type { WorkspaceEnd } from '../converge/workspaces.js';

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
  /** The requirements that keep the commit from the target. */
  unmet?: Unmet[];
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

/** A target that was not synced, or whose sync failed. */
export function refused(
  target: Target,
  { view, rules }: Look,
  decision: TargetDecision,
  context: Context & { sent: number; byHand: boolean; front: string },
): TargetOutcome {
  const { state, reason, unmet, blockers = [] } = decision;
  const { about, attempts, others, sent, byHand, front } = context;
  if (unmet) {
    const exitCode = byHand || unmet.some(({ waits }) => !waits) ? EXIT.planFailed : EXIT.ok;
    return { result: targetResult(target, 'held', { reason, pullRequests: about.pullRequests }), exitCode, unmet };
  }
  const ran = [...others, ...[...attempts.values()].flatMap((tried) => tried.at(-1)?.result ?? [])];
  const workspaces = [
    ...ran,
    ...blockers.map(({ block, ...rest }) => workspaceResult({ ...target, block }, 'queued', rest)),
  ];
  if (state === 'superseded' || state === 'ahead') {
    const asked = byHand ? ' Comment on the newest merged pull request instead.' : '';
    const advice =
      state === 'ahead'
        ? ''
        : front === 'cli'
          ? ' Pull it first, or pass --force to deliver this commit over it.'
          : asked;
    return {
      result: targetResult(target, 'superseded', { reason: `${reason}${advice}`, workspaces }),
      exitCode: state === 'superseded' && !byHand ? EXIT.ok : EXIT.planFailed,
      undidNewer: state === 'superseded' && sent > 0 && view.syncs[0]?.sha === rules.sha,
    };
  }
  return {
    result: targetResult(target, state === 'blocked' ? 'needs-approval' : 'failed', { ...about, reason, workspaces }),
    exitCode: EXIT.planFailed,
    watched: view.workspaces.flatMap(({ observed }) =>
      blockers.some(({ block }) => block === observed.ref.block) ? watchedOf(observed) : [],
    ),
  };
}

/** A wait for approval is what `on_merge: plan` asks for. Any other state but `current` stops the later targets. */
export function concluded(
  target: Target,
  look: Look,
  ends: WorkspaceEnd[],
  { about, others, place }: Context & { place: Place },
): TargetOutcome {
  const workspaces = [
    ...withoutRuns(target, look, place),
    ...others,
    ...ends.flatMap((end) => rowOf(end, look.rules) ?? []),
  ];
  const has = (...states: WorkspaceState[]): boolean => ends.some(({ decision }) => states.includes(decision.state));
  const failed = has('failed', 'unsynced') || others.some(({ status }) => status === 'failed');
  const open = has('waiting', 'blocked', 'forbidden');
  const unchecked =
    workspaces.some(({ violations }) => violations.length > 0) || (look.rules.checked && has('blocked'));
  const inApply = workspaces.some(({ status, phase }) => status === 'failed' && phase === 'apply');
  const pins = look.facts.blocks.flatMap(({ wanted }) =>
    [...wanted.pins].filter(([module]) => !wanted.kept.includes(module)),
  );
  return {
    result: targetResult(target, failed ? 'failed' : open ? 'needs-approval' : 'synced', {
      ...about,
      reason: workspaces.find(({ status }) => status === 'planned')?.reason,
      versions: Object.fromEntries(pins),
      workspaces,
    }),
    exitCode: inApply
      ? EXIT.applyFailed
      : failed || unchecked || (open && look.rules.mode === 'apply')
        ? EXIT.planFailed
        : EXIT.ok,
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
function withoutRuns(target: Target, { view, arrival }: Look, { blocks }: Place): WorkspaceResult[] {
  const launched = new Map(view.workspaces.map(({ desired, observed }) => [desired.block, observed.provisioned]));
  return arrival.undelivered.flatMap((change) => {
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

// Takes each workspace of a synced target through observe, decide and act.
import pLimit from 'p-limit';
import { messageOf } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Run } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { messagesOf, type Unmet } from '../conditions/rule.js';
import { usesIn } from '../model/compare.js';
import { decideWorkspace, type WorkspaceDecision, type WorkspaceStep } from '../model/decide-workspace.js';
import { valuesOf } from '../model/desired.js';
import type { Attempt, Progress, Rules } from '../model/facts.js';
import { observeWorkspace } from '../model/observe.js';
import type { Observed } from '../model/observed.js';
import { ownVersion, type Wanted } from '../model/wanted.js';
import { allEnded, redactorWith, throwIfFatal, type Session } from '../session.js';
import type { WorkspaceView } from '../status/target.js';
import { lockWorkspace } from '../workspace/lock.js';
import { WORKSPACE_CONCURRENCY, workspaceLabel } from '../workspace/find.js';
import { patience } from '../workspace/patience.js';
import { NotStarted, resumeRun, startRunOnce } from '../workspace/run-once.js';
import { runResult, sensitiveValues, watchRun } from '../workspace/run.js';
import type { Look } from './look.js';

export interface WorkspaceEnd {
  wanted: Wanted;
  observed: Observed;
  decision: WorkspaceDecision;
  attempts: Attempt[];
  dependency?: Progress['dependency'];
  /** The conditions that kept its next run from starting. */
  unmet?: Unmet[];
}

interface Convergence {
  look: Look;
  /** Asked just before each run is started. */
  unmetFor: (step: 'plan' | 'run') => Promise<Unmet[]>;
  /** Only plans are made, each without waiting for its dependencies. */
  rehearses?: boolean;
  /** What the sync has run, and the blocks whose run is still to come, by block id. */
  followed: { attempts: Map<number, Attempt[]>; queued: number[] };
}

interface Work extends WorkspaceView, Pick<Convergence, 'unmetFor' | 'rehearses'> {
  target: Target;
  rules: Rules;
  wanted: Wanted;
}

/** Behind a run that waits for a person, a workflow may get no run of its own until that one is decided. */
const QUEUE_LOOKS = 10;

/** A workspace goes after the blocks that it connects to, since its plan reads their outputs. */
export function convergeAll(
  session: Session,
  nullstone: Nullstone,
  { look, followed, unmetFor, rehearses }: Convergence,
): Promise<WorkspaceEnd[]> {
  const { target, status } = look.question;
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const wanted = new Map(look.facts.blocks.map((block) => [block.wanted.desired.block, block.wanted]));
  const views = new Map([...status.workspaces.values()].map((view) => [view.found.ref.blockId, view]));
  const tasks = new Map<number, Promise<WorkspaceEnd>>();
  const start = (view: WorkspaceView, path: number[]): Promise<WorkspaceEnd> => {
    const { blockId } = view.found.ref;
    const run = async (): Promise<WorkspaceEnd> => {
      const dependencies = usesIn(rehearses ? undefined : view.observed.set)
        .flatMap(({ connections }) => Object.values(connections ?? {}))
        .flatMap(({ effectiveTarget, desiredTarget }) => (effectiveTarget ?? desiredTarget)?.blockId ?? [])
        .flatMap((id) => ([blockId, ...path].includes(id) ? [] : (views.get(id) ?? [])));
      const before = await Promise.all(dependencies.map((dependency) => start(dependency, [...path, blockId])));
      const blocker = before.find(({ decision }) => !['current', 'not-launched'].includes(decision.state));
      const dependency = blocker && {
        block: blocker.observed.ref.block,
        failed: blocker.decision.state === 'failed' || Boolean(blocker.dependency?.failed),
      };
      const work = {
        ...view,
        target,
        unmetFor,
        rehearses,
        rules: look.rules,
        wanted: wanted.get(view.found.ref.block)!,
      };
      const progress = {
        dependency,
        // A plan reads the outputs of its dependencies, so one from before their runs is made again.
        attempts: (followed.attempts.get(blockId) ?? []).filter(
          ({ kind }) => kind === 'run' || !before.some(({ attempts }) => attempts.length > 0),
        ),
        asked: Number(followed.queued.includes(blockId)),
      };
      return limit(() => converge(session, nullstone, work, progress));
    };
    return tasks.get(blockId) ?? tasks.set(blockId, run()).get(blockId)!;
  };
  return allEnded([...views.values()].map((view) => start(view, [])));
}

async function converge(
  session: Session,
  nullstone: Nullstone,
  work: Work,
  start: Omit<Progress, 'waited'>,
): Promise<WorkspaceEnd> {
  const { wanted, found, rules, target } = work;
  const { wait, waited } = patience(session, workspaceLabel(found.ref));
  const { dependency } = start;
  let [{ observed }, { attempts, asked }] = [work, start];
  let unlock: (() => Promise<void>) | undefined;
  try {
    for (;;) {
      const decision = decideWorkspace(wanted, observed, rules, { attempts, asked, dependency, waited: waited() });
      const { next } = decision;
      if (!next || (work.rehearses && next.do === 'run')) return { wanted, observed, decision, attempts, dependency };
      if (next.do === 'wait') await wait(decision.reason);
      else if (next.do === 'follow')
        attempts = [...attempts, await follow(session, nullstone, { ...work, observed }, 'run', next.run)];
      // What was observed without the lock may be out of date, so a run is started only after a second look.
      else if (!unlock) unlock = await lockWorkspace(session, nullstone, found.ref, session.settings.timeouts.run);
      else {
        const unmet = await work.unmetFor(next.do);
        if (unmet.length > 0)
          return {
            wanted,
            observed,
            attempts,
            dependency,
            unmet,
            decision: { state: 'blocked', reason: messagesOf(unmet) },
          };
        asked++;
        attempts = [...attempts, ...(await startRun(session, nullstone, { ...work, observed }, next, attempts))];
      }
      const followed = attempts.flatMap(({ run }) => run ?? []);
      observed = await observeWorkspace(session, nullstone, found, { branch: target.branch, followed });
    }
  } catch (error) {
    throwIfFatal(session, error);
    return { wanted, observed, attempts, dependency, decision: { state: 'failed', reason: messageOf(error) } };
  } finally {
    await unlock?.();
  }
}

/** Gives no attempt when Nullstone refused the run because the workspace changed, or the run only queues. */
async function startRun(
  session: Session,
  nullstone: Nullstone,
  work: Work,
  next: Extract<WorkspaceStep, { do: 'plan' | 'run' }>,
  attempts: Attempt[],
): Promise<Attempt[]> {
  const { ref: workspace, activity: before, latestUpdateAt, set } = work.observed;
  const [step, commitSha] = [next.do === 'plan' ? 'plan' : 'apply', work.rules.sha];
  const resumed = attempts.some(({ kind }) => kind === next.do)
    ? undefined
    : await resumeRun(session, nullstone, { workspace, step, commitSha });
  if (resumed) return [await follow(session, nullstone, work, next.do, resumed)];

  const request = { commitSha, latestUpdateAt, isApproved: next.do === 'plan' ? false : next.approve || null };
  if (next.do === 'run' && !next.follow) {
    const timeoutMs = QUEUE_LOOKS * (session.pollMs ?? 1000);
    await startRunOnce(session, nullstone, { workspace, step, before, timeoutMs }, request).catch((error: unknown) => {
      if (!(error instanceof NotStarted)) throw error;
    });
    return [];
  }
  const run = await startRunOnce(
    session,
    nullstone,
    { workspace, step, before, timeoutMs: session.settings.timeouts.run * 1000 },
    request,
  );
  return run ? [{ ...(await follow(session, nullstone, work, next.do, run)), startedOn: set }] : [];
}

/** Follows a run until it has ended or waits for a person. */
async function follow(
  session: Session,
  nullstone: Nullstone,
  { observed, wanted: { desired }, target }: Work,
  kind: Attempt['kind'],
  { uid }: Run,
): Promise<Attempt> {
  const redactor = redactorWith(session, sensitiveValues(observed.set, valuesOf(desired)));
  const options = { redactor, timeoutMs: session.settings.timeouts.run * 1000, stopAtApproval: true };
  const watched = await watchRun(session, nullstone, observed.ref, uid, options);
  return { kind, run: watched.run, result: runResult(nullstone, observed.ref, watched, target.policy) };
}

/** Nullstone has no lock, so someone can set a version between our last look and the start of a run. */
export function strayRuns({ wanted, attempts }: WorkspaceEnd, sha: string): string[] {
  const version = ownVersion(wanted);
  return attempts
    .filter(
      ({ kind, run, result }) =>
        kind === 'run' && run?.commitSha === sha && version && result.version && result.version !== version,
    )
    .map(
      ({ result }) =>
        `A run on ${result.block} used ${result.version} instead of ${version}, which someone set at that moment: ${result.url}`,
    );
}

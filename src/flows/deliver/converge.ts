// Takes each workspace of a synced target through observe, decide and act.
import pLimit from 'p-limit';
import { messageOf } from '../../failure.js';
import type { Run } from '../../nullstone/model.js';
import { conditionsOf } from '../conditions/conditions.js';
import { freeze } from '../conditions/freeze.js';
import { messagesOf, type Unmet } from '../conditions/rule.js';
import { usesIn } from '../model/compare.js';
import { decideWorkspace, type WorkspaceDecision, type WorkspaceStep } from '../model/decide-workspace.js';
import type { Attempt, Progress } from '../model/facts.js';
import { observeWorkspace } from '../model/observe.js';
import type { Observed } from '../model/observed.js';
import { ownVersion, type Wanted } from '../model/wanted.js';
import { allEnded, throwIfFatal, type Session } from '../session.js';
import { patience } from '../waiting.js';
import { WORKSPACE_CONCURRENCY, workspaceLabel } from '../model/find.js';
import { lockWorkspace, type Unlock } from '../workspace/lock.js';
import { redactorFor, runResult, watchRun } from '../workspace/run.js';
import { NotStarted, resumeRun, startRunOnce } from '../workspace/start-run.js';
import { whyNotLaunchable } from './dependencies.js';
import type { Followed } from './follow-sync.js';
import type { Look } from './look.js';

/** One workspace on its way to the commit. */
interface Work extends Omit<Progress, 'waited'> {
  look: Look;
  wanted: Wanted;
  observed: Observed;
}

export interface WorkspaceEnd extends Work {
  decision: WorkspaceDecision;
  /** The conditions that kept its next run from starting. */
  unmet?: Unmet[];
}

interface Convergence {
  look: Look;
  followed: Followed;
  /** The conditions that were unmet after the sync. With any, runs are followed and none is started. */
  unmet: Unmet[];
  /** Only plans are made, each without waiting for its dependencies. */
  rehearses?: boolean;
}

type RunStep = Extract<WorkspaceStep, { do: 'plan' | 'run' }>;

/** Behind a run that waits for a person, a workflow may get no run of its own until that one is decided. */
const QUEUE_LOOKS = 10;

export const isSettled = ({ decision }: WorkspaceEnd): boolean => ['current', 'not-launched'].includes(decision.state);

export const attemptsIn = (ends: WorkspaceEnd[]): Followed['attempts'] =>
  new Map(ends.map((end) => [end.observed.ref.blockId, end.attempts]));

export async function converge(session: Session, given: Convergence): Promise<WorkspaceEnd[]> {
  const { look, followed } = given;
  const wanted = new Map(look.facts.blocks.map((block) => [block.wanted.desired.block, block.wanted]));
  const due = [...look.question.status.workspaces].filter(
    ([block]) => !look.rules.launch?.alone || wanted.get(block)?.launch,
  );
  const works = due.map(([block, observed]): Work => {
    const { blockId } = observed.ref;
    const [attempts = [], asked] = [followed.attempts.get(blockId), Number(followed.queued.includes(blockId))];
    return { look, wanted: wanted.get(block)!, observed, attempts, asked };
  });
  if (!look.rules.back || !look.rules.checked) return convergeAll(session, given, works);
  // Half a rollback can be worse than none, so every plan must pass before the first is applied.
  const plans = await convergeAll(session, { ...given, rehearses: true }, works);
  const isReady = ({ decision }: WorkspaceEnd): boolean => decision.next?.do === 'run';
  if (plans.every((end) => isReady(end) || isSettled(end))) return convergeAll(session, given, plans);
  const reason = 'Its plan passed. It is applied once the plans of the other workspaces have passed too.';
  return plans.map((end) =>
    isReady(end) ? { ...end, decision: { state: 'blocked', reason, attempt: end.attempts.at(-1) } } : end,
  );
}

/** A workspace goes after the blocks that it connects to, since its plan reads their outputs. */
function convergeAll(session: Session, given: Convergence, works: Work[]): Promise<WorkspaceEnd[]> {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const byId = new Map<unknown, Work>(works.map((work) => [work.observed.ref.blockId, work]));
  const tasks = new Map<Work, Promise<WorkspaceEnd>>();
  const run = async (work: Work, path: Work[]): Promise<WorkspaceEnd> => {
    const links = usesIn(given.rehearses ? undefined : work.observed.set).flatMap((use) =>
      Object.values(use.connections ?? {}),
    );
    const dependencies = links.flatMap((link) => byId.get((link.effectiveTarget ?? link.desiredTarget)?.blockId) ?? []);
    const before = await Promise.all(dependencies.flatMap((one) => (path.includes(one) ? [] : start(one, path))));
    const blocker = before.find((end) => !isSettled(end));
    const failed = blocker?.decision.state === 'failed' || Boolean(blocker?.dependency?.failed);
    const dependency = blocker && { block: blocker.observed.ref.block, failed };
    // A plan reads the outputs of its dependencies, so one from before their runs is made again.
    const attempts = work.attempts.filter(
      ({ kind }) => kind === 'run' || before.every((end) => end.attempts.length === 0),
    );
    return limit(convergeOne, session, given, { ...work, dependency, attempts });
  };
  const start = (work: Work, path: Work[]): Promise<WorkspaceEnd> =>
    tasks.get(work) ?? tasks.set(work, run(work, [...path, work])).get(work)!;
  return allEnded(works.map((work) => start(work, [])));
}

async function convergeOne(session: Session, given: Convergence, work: Work): Promise<WorkspaceEnd> {
  const { question, rules } = given.look;
  let found = question.status.found.find(({ ref }) => ref.uid === work.observed.ref.uid)!;
  const { wait, waited } = patience(session, workspaceLabel(found.ref));
  let unlock: Unlock | undefined;
  try {
    for (;;) {
      const launches = work.wanted.launch && !work.observed.provisioned;
      work.unlaunchable = launches ? await whyNotLaunchable(session, work.observed, rules.env) : undefined;
      const decision = decideWorkspace(work.wanted, work.observed, rules, { ...work, waited: waited() });
      const { next } = decision;
      if (!next || (given.rehearses && next.do === 'run')) return { ...work, decision };
      if (next.do === 'wait') await wait(decision.reason);
      else if (next.do === 'follow') work.attempts.push(await follow(session, work, 'run', next.run));
      // What was observed without the lock may be out of date, so a run is started only after a second look.
      else if (!unlock) unlock = await lockWorkspace(session, found.ref, session.settings.timeouts.run);
      else {
        // A freeze can begin while a plan is made, so it is asked about again before each run that could apply.
        const asksAgain = given.unmet.length === 0 && next.do === 'run';
        const unmet = asksAgain ? await conditionsOf(session, { ...question, now: Date.now() }, [freeze]) : given.unmet;
        if (unmet.length > 0) return { ...work, unmet, decision: { state: 'blocked', reason: messagesOf(unmet) } };
        work.asked++;
        work.attempts.push(...(await startRun(session, work, next)));
      }
      const followed = work.attempts.flatMap(({ run }) => run ?? []);
      if (launches) found = { ...found, workspace: (await session.connect().workspace(found.ref)) ?? found.workspace };
      work.observed = await observeWorkspace(session, found, { branch: question.target.branch, followed });
    }
  } catch (error) {
    throwIfFatal(session, error);
    return { ...work, decision: { state: 'failed', reason: messageOf(error) } };
  } finally {
    await unlock?.();
    warnOfStrayRuns(session, work);
  }
}

/** Gives no attempt when Nullstone refused the run because the workspace changed, or the run only queues. */
async function startRun(session: Session, work: Work, next: RunStep): Promise<Attempt[]> {
  const { look, observed, attempts } = work;
  const request = { commitSha: look.rules.sha, isApproved: next.do === 'plan' ? false : next.approve || null };
  const resumed = attempts.some(({ kind }) => kind === next.do)
    ? undefined
    : await resumeRun(session, observed.ref, request);
  if (resumed) return [await follow(session, work, next.do, resumed)];
  if (next.do === 'run' && !next.follow) {
    const timeoutMs = QUEUE_LOOKS * (session.pollMs ?? 1000);
    await startRunOnce(session, observed, { ...request, timeoutMs }).catch((error: unknown) => {
      if (!(error instanceof NotStarted)) throw error;
    });
    return [];
  }
  const run = await startRunOnce(session, observed, request);
  return run ? [{ ...(await follow(session, work, next.do, run)), startedOn: observed.set }] : [];
}

/** Follows a run until it has ended or waits for a person. */
async function follow(session: Session, work: Work, kind: Attempt['kind'], { uid }: Run): Promise<Attempt> {
  const redactor = redactorFor(session, work.observed.set, work.wanted.desired);
  const watched = await watchRun(session, work.observed.ref, uid, { redactor, stopAtApproval: true });
  return { kind, run: watched.run, result: runResult(watched, work.look.question.target.policy) };
}

/** Nullstone has no lock, so someone can set a version between our last look and the start of a run. */
function warnOfStrayRuns(session: Session, { look, wanted, attempts }: Work): void {
  const meant = ownVersion(wanted);
  for (const { result } of attempts.filter(({ kind, run }) => kind === 'run' && run?.commitSha === look.rules.sha)) {
    const used = `A run on ${result.block} used ${result.version} instead of ${meant}`;
    if (meant && result.version && result.version !== meant)
      session.warn(`${used}, which someone set at that moment: ${result.url}`);
  }
}

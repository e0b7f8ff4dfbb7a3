import { hasEnded, syncHasFailed } from '../../nullstone/model.js';
import type { IntentWorkflow, Run, WorkspaceRef, WorkspaceWorkflow } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Attempt } from '../model/facts.js';
import { extend, redactorWith, type Session } from '../session.js';
import { pause } from '../waiting.js';
import type { Place } from '../model/find.js';
import { runResult, sensitiveValues, watchRun, workspaceResult } from '../workspace/run.js';
import type { Look } from './look.js';
import type { Locks } from './sync.js';

interface Following {
  look: Look;
  sync: IntentWorkflow;
  /** Each is given up once its block has no run that is still to fix its config. */
  locks: Locks;
  earlier: Followed;
}

export interface Followed {
  id?: number;
  /** The sync that the report links to. Another delivery of the same commit may have sent it. */
  shown?: number;
  /** Why the sync failed, where no failed run explains it. */
  failure?: string;
  /** By block id. */
  attempts: Map<number, Attempt[]>;
  /** The blocks whose run is still to come. */
  queued: number[];
  /** The runs that it started on workspaces outside the commit's, such as a dependency that it launched. */
  others: WorkspaceResult[];
}

export const NOT_FOLLOWED: Followed = { attempts: new Map(), queued: [], others: [] };

interface Tracked {
  workflow: WorkspaceWorkflow;
  run?: Run;
  watching?: Promise<void>;
  result?: WorkspaceResult;
}

const IN_PROGRESS = ['calculating', 'running', 'queued', 'init', 'pending'];
/** The no-op status is not in any public client, so a sync that stays in an unknown one with nothing to do counts too. */
const NO_OP = /no.?op|no.?change|unchanged|skip/i;
const UNKNOWN_LOOKS = 12;
/** The pauses between this many looks add up to about six seconds. */
const LONG_LOOKS = 7;

/** Follows a sync and its runs until each has ended or waits for a person. */
export async function followSync(outer: Session, following: Following): Promise<Followed> {
  const { question, facts } = following.look;
  const { target, place } = question.status;
  const nullstone = outer.connect();
  const stop = new AbortController();
  const session = extend(outer, { signal: AbortSignal.any([outer.signal, stop.signal]) });
  const timeoutMs = session.settings.timeouts.run * 1000;
  const tracked = new Map<number, Tracked>();
  let { sync } = following;
  const secrets = facts.blocks.flatMap(({ wanted, observed }) => sensitiveValues(observed?.set, wanted.desired));
  const options = { redactor: redactorWith(session, secrets), stopAtApproval: true };
  const track = async (listed: WorkspaceWorkflow): Promise<void> => {
    const one = tracked.get(listed.id) ?? { workflow: listed };
    tracked.set(listed.id, one);
    if (one.run) return;
    one.workflow = listed.run ? listed : ((await nullstone.workspaceWorkflow(listed)) ?? listed);
    one.run = one.workflow.run ?? undefined;
    if (!one.run) return;
    const onRun = (run: Run): void => void (one.run = run);
    one.watching = watchRun(session, refOf(one.workflow, place), one.run.uid, { ...options, onRun })
      .then((watched) => void (one.result = runResult(watched, target.policy)))
      .catch((error: unknown) => stop.abort(error));
  };
  const finish = (failure?: string): Followed => followedOf(following, [...tracked.values()], failure);

  try {
    for (let look = 0, stuck = 0, unknown = 0, deadline = Date.now() + timeoutMs; ; look++) {
      await Promise.all(sync.workspaceWorkflows.map(track));
      const open = [...tracked.values()].filter(({ workflow, run, result }) => (run ? !result : !hasEnded(workflow)));
      const unfixed = open.filter(({ run }) => !run?.config).map(({ workflow }) => workflow.blockId);
      if (sync.status !== 'calculating' && tracked.size > 0) await following.locks.keepOnly(unfixed);
      const waiting = [...tracked.values()].some(({ result }) => result?.status === 'needs-approval');
      const [failed, hasRuns] = [syncHasFailed(sync), open.some(({ run }) => run)];
      if (failed && !hasRuns) return finish(sync.statusMessage || `The sync ended as ${sync.status}.`);
      const known = failed || sync.status === 'completed' || IN_PROGRESS.includes(sync.status);
      unknown = known || open.length > 0 ? 0 : unknown + 1;
      if (unknown > UNKNOWN_LOOKS)
        session.warn(`The sync stayed in the unknown status "${sync.status}", which was taken as its end.`);
      const ended = sync.status === 'completed' || NO_OP.test(sync.status) || unknown > UNKNOWN_LOOKS;
      if (open.length === 0 && (ended || waiting)) return finish();
      // Three looks in a row, because a run also waits for a moment when its dependency has just ended.
      stuck = open.length > 0 && (await allWaitForApproval(session, open, waiting)) ? stuck + 1 : 0;
      if (stuck > 2) return finish();
      if (hasRuns) deadline = Date.now() + timeoutMs;
      if (Date.now() > deadline) return finish(`Timed out while the sync was ${sync.status}. Follow it in Nullstone.`);
      if (look === LONG_LOOKS && !hasRuns)
        session.say(`Waiting for Nullstone's sync of ${target.stack}/${target.env}, which is ${sync.status}.`);
      // While runs are followed, the end of the last one is the time to look again.
      const runs = open.flatMap(({ run, watching }) => (run?.config && watching ? watching : []));
      const streaming = runs.length > 0 && runs.length === open.length;
      const paused = pause(session, Math.min(stuck > 0 ? 1 : 5, 0.05 * 2 ** look));
      await Promise.race(streaming ? [paused, Promise.all(runs)] : [paused]);
      session.signal.throwIfAborted();
      if (streaming && open.every(({ result }) => result)) look = 0;
      sync = (await nullstone.intentWorkflow(place.stack.id, sync.id)) ?? sync;
    }
  } catch (error) {
    throw stop.signal.aborted && !outer.signal.aborted ? stop.signal.reason : error;
  } finally {
    stop.abort();
    await Promise.all([...tracked.values()].map(async ({ watching }) => watching));
  }
}

function followedOf({ look, earlier, sync }: Following, tracked: Tracked[], failure: string | undefined): Followed {
  const { place, workspaces } = look.question.status;
  const ours = new Set([...workspaces.values()].map(({ ref }) => ref.blockId));
  const followed: Followed = { attempts: new Map(earlier.attempts), queued: [], others: [...earlier.others] };
  let explained = false;
  for (const { workflow, run, result: ran } of tracked) {
    const { blockId, envId, status, statusMessage } = workflow;
    const lost = !run && hasEnded(workflow) && status !== 'completed';
    const reason = statusMessage || `Its workflow was ${status}.`;
    const result = lost ? workspaceResult(refOf(workflow, place), 'failed', { phase: 'plan', reason }) : ran;
    explained ||= result?.status === 'failed';
    if (!result) followed.queued.push(...(hasEnded(workflow) ? [] : [blockId]));
    else if (envId !== place.env.id || !ours.has(blockId)) followed.others.push(result);
    else followed.attempts.set(blockId, [...(followed.attempts.get(blockId) ?? []), { kind: 'run', run, result }]);
  }
  return { ...followed, id: sync.id, shown: sync.id, failure: explained ? undefined : failure };
}

/** A run may launch a dependency in another stack or environment, whose names we have not read. */
function refOf({ stackId, envId, blockId, blockName }: WorkspaceWorkflow, { stack, env, blocks }: Place): WorkspaceRef {
  const block = blockName || (blocks.find(({ id }) => id === blockId)?.name ?? `block ${blockId}`);
  const names = { block, stack: stackId === stack.id ? stack.name : `stack ${stackId}` };
  return { uid: '', stackId, envId, blockId, ...names, env: envId === env.id ? env.name : `env ${envId}` };
}

/** Whether nothing that is open can move before a person decides a run, of this sync or an earlier one. */
async function allWaitForApproval(session: Session, open: Tracked[], oursWaits: boolean): Promise<boolean> {
  const statusOf = ({ run, workflow }: Tracked): string => (run ?? workflow).status;
  if (!open.every((one) => ['init', 'queued', 'awaiting-dependencies'].includes(statusOf(one)))) return false;
  const queued = open.filter((one) => statusOf(one) === 'queued');
  const workspaces = await Promise.all(queued.map(({ workflow }) => session.connect().workspace(workflow)));
  const areBehindOne = workspaces.every((workspace) => workspace?.activeRun?.status === 'needs-approval');
  return areBehindOne && (oursWaits || queued.length > 0);
}

import type { Nullstone } from '../../nullstone/api.js';
import {
  hasEnded,
  type IntentWorkflow,
  type Run,
  type WorkspaceRef,
  type WorkspaceWorkflow,
} from '../../nullstone/model.js';
import type { Redactor } from '../../plan/redact.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Policy } from '../../settings/settings.js';
import { runResult, watchRun, workspaceResult } from '../workspace/run.js';
import { extend, pause, type Session } from '../session.js';

export interface SyncFollowing {
  stackId: number;
  sync: IntentWorkflow;
  refOf: (workflow: WorkspaceWorkflow) => WorkspaceRef;
  redactor: Redactor;
  policy?: Policy;
  /** False for a sync that only records. */
  startsRuns: boolean;
  /** Told, once the sync knows its workspaces, which blocks have a run that is still to fix its config. */
  onUnresolved: (blockIds: Set<number>) => Promise<void>;
}

export interface FollowedSync {
  failure?: string;
  workspaces: WorkspaceResult[];
}

interface Tracked {
  workflow: WorkspaceWorkflow;
  /** The server gave no answer about it, so it may have a run. */
  unread?: boolean;
  run?: Run;
  watching?: Promise<void>;
  result?: WorkspaceResult;
}

const IN_PROGRESS = ['calculating', 'running', 'queued', 'init', 'pending'];
/** The no-op status is not in any public client, so a sync that stays in an unknown one with nothing to do counts too. */
const NO_OP = /no.?op|no.?change|unchanged|skip/i;
const UNKNOWN_LOOKS = 12;
export const BEHIND_APPROVAL = 'It waits behind a run that needs approval. Decide that one in Nullstone.';

/** Wider than the statuses that the clients name, so that another word for a failure is not taken for a no-op. */
export function hasFailed({ status }: IntentWorkflow): boolean {
  return /fail|cancel|error|abort|reject|terminat|timed?.?out/i.test(status);
}

/** Follows a sync and its runs until each has ended or waits for a person. */
export async function followSync(
  outer: Session,
  nullstone: Nullstone,
  following: SyncFollowing,
): Promise<FollowedSync> {
  const stop = new AbortController();
  const session = extend(outer, { signal: AbortSignal.any([outer.signal, stop.signal]) });
  const timeoutMs = session.settings.timeouts.run * 1000;
  const tracked = new Map<number, Tracked>();
  let { sync } = following;
  const watch = async (one: Tracked, run: Run): Promise<void> => {
    const workspace = following.refOf(one.workflow);
    const options = {
      redactor: following.redactor,
      timeoutMs,
      stopAtApproval: true,
      onRun: (now: Run) => void (one.run = now),
    };
    const watched = await watchRun(session, nullstone, workspace, run.uid, options);
    one.result = runResult(nullstone, workspace, watched, following.policy);
  };
  const finish = (failure: string | undefined, reason: string): FollowedSync => ({
    failure,
    workspaces: [...tracked.values()].flatMap(({ workflow, unread, run, result }) => {
      const workspace = following.refOf(workflow);
      if (unread && following.startsRuns && workflow.status === 'completed') {
        return workspaceResult(workspace, 'skipped', {
          reason: 'Its workflow completed, but its run could not be read. See in Nullstone what it did.',
        });
      }
      if (result || (!run && workflow.status === 'completed')) return result ?? [];
      if (!run && hasEnded(workflow)) {
        return workspaceResult(workspace, 'failed', {
          phase: 'plan',
          reason: workflow.statusMessage || `Its workflow was ${workflow.status}.`,
        });
      }
      return workspaceResult(workspace, 'queued', { reason, url: run && nullstone.runUrl(workspace, run.uid) });
    }),
  });

  try {
    for (let look = 0, stuck = 0, unknown = 0, deadline = Date.now() + timeoutMs; ; look++) {
      await Promise.all(
        sync.workspaceWorkflows.map(async (listed) => {
          const one = tracked.get(listed.id) ?? { workflow: listed };
          tracked.set(listed.id, one);
          if (one.run) return;
          const read = listed.run ? listed : await nullstone.workspaceWorkflow(listed);
          one.workflow = read ?? listed;
          one.unread = !read;
          one.run = one.workflow.run ?? undefined;
          if (one.run) one.watching = watch(one, one.run).catch((error: unknown) => stop.abort(error));
        }),
      );
      const open = [...tracked.values()].filter(({ workflow, run, result }) => (run ? !result : !hasEnded(workflow)));
      if (sync.status !== 'calculating' && tracked.size > 0) {
        await following.onUnresolved(
          new Set(open.filter(({ run }) => !run?.config).map(({ workflow }) => workflow.blockId)),
        );
      }
      const waiting = [...tracked.values()].some(({ result }) => result?.status === 'needs-approval');
      const failed = hasFailed(sync);
      if (failed && !open.some(({ run }) => run)) {
        return finish(
          sync.statusMessage || `The sync ended as ${sync.status}.`,
          'The sync ended before its run began.',
        );
      }
      const known = failed || sync.status === 'completed' || IN_PROGRESS.includes(sync.status);
      unknown = known || open.length > 0 ? 0 : unknown + 1;
      if (unknown > UNKNOWN_LOOKS) {
        session.emit({
          type: 'warning',
          message: `The sync stayed in the unknown status "${sync.status}", which was taken as its end.`,
        });
      }
      const ended = sync.status === 'completed' || NO_OP.test(sync.status) || unknown > UNKNOWN_LOOKS;
      if (open.length === 0 && (ended || waiting)) return finish(undefined, '');
      // Three looks in a row, because a run also waits for a moment when its dependency has just ended.
      stuck = open.length > 0 && (await allWaitForApproval(nullstone, open, waiting)) ? stuck + 1 : 0;
      if (stuck > 2) return finish(undefined, BEHIND_APPROVAL);
      if (open.some(({ run }) => run)) deadline = Date.now() + timeoutMs;
      if (Date.now() > deadline) {
        return finish(`Timed out while the sync was ${sync.status}. Follow it in Nullstone.`, 'Its run had not begun.');
      }
      await pause(session, Math.min(1, 0.05 * 2 ** look));
      sync = (await nullstone.intentWorkflow(following.stackId, sync.id)) ?? sync;
    }
  } catch (error) {
    throw stop.signal.aborted && !outer.signal.aborted ? stop.signal.reason : error;
  } finally {
    stop.abort();
    await Promise.all([...tracked.values()].map(async ({ watching }) => watching));
  }
}

/** Whether nothing that is open can move before a person decides a run, of this sync or an earlier one. */
async function allWaitForApproval(nullstone: Nullstone, open: Tracked[], oursWaits: boolean): Promise<boolean> {
  const statusOf = ({ run, workflow }: Tracked): string => (run ?? workflow).status;
  if (!open.every((one) => ['init', 'queued', 'awaiting-dependencies'].includes(statusOf(one)))) return false;
  const queued = open.filter((one) => statusOf(one) === 'queued');
  const workspaces = await Promise.all(queued.map(({ workflow }) => nullstone.workspace(workflow)));
  return (
    workspaces.every((workspace) => workspace?.activeRun?.status === 'needs-approval') &&
    (oursWaits || queued.length > 0)
  );
}

import { intentOf, runOf } from './answers.js';
import type { Activity, AwaitOptions, Nullstone, QueuedRun, RunRequest, StartedRun } from './api.js';
import { UnknownOutcome } from './errors.js';
import { json, type Http } from './http.js';
import {
  runsAdded,
  workflowHasEnded,
  type IntentWorkflow,
  type Run,
  type WorkspaceRef,
  type WorkspaceWorkflow,
} from './model.js';
import { postOnce } from './post-once.js';
import { deadline, pause, pollDelay } from './waiting.js';

/** Looks in a row that may find no workflow, which can take a moment to appear. */
const UNREAD_LOOKS = 8;

interface Creation {
  workspace: WorkspaceRef;
  request: RunRequest;
  path: string;
  before: Activity;
  signal: AbortSignal;
}

/** Creates a run once. `nullstone` must not be interruptible, since it finds out what a lost request did. */
export function createRun(http: Http, nullstone: Nullstone, creation: Creation): Promise<QueuedRun> {
  const { commitSha, isApproved, latestUpdateAt, if: condition = '', isDestroy = false } = creation.request;
  return postOnce<QueuedRun>(http, {
    what: 'the run',
    path: creation.path,
    body: json({
      commitSha,
      isApproved,
      isDestroy,
      destroyDependencies: '',
      // A workspace that never changed has no such time. The official CLI always sends this one.
      latestUpdateAt: latestUpdateAt ?? new Date(Date.now() + 1000).toISOString(),
      if: condition,
    }),
    read: queuedFrom,
    look: async () => (await findLostRun(nullstone, creation)) ?? (isDestroy ? 'unsure' : undefined),
    // An undecided run counts: a second one would block the workspace, and could be approved.
    applies: isApproved !== false,
    signal: creation.signal,
  });
}

function queuedFrom(answer: unknown): QueuedRun | undefined {
  const { skipped, reason, intent, uid } = (answer ?? {}) as Record<string, unknown>;
  if (skipped === true) return { kind: 'skipped', reason: typeof reason === 'string' ? reason : '' };
  if (intent) return { kind: 'workflow', workflow: intentOf(answer as IntentWorkflow) };
  return uid ? { kind: 'run', run: runOf(answer as Run) } : undefined;
}

/** Compares with what existed before the request, so no clock is involved. */
async function findLostRun(
  nullstone: Nullstone,
  { workspace, request, before }: Creation,
): Promise<QueuedRun | undefined | 'unsure'> {
  const now = await nullstone.activity(workspace);
  const known = new Set([...before.runs.map((run) => run.uid), ...(before.workflows ?? []).map(({ id }) => id)]);
  // A list may end at any page, so only what is newer than all of `before` has been added.
  const listed = (now.workflows ?? []).filter(({ id }) => id > (before.environment?.[0]?.id ?? 0) && !known.has(id));
  const workflows = await Promise.all(
    listed.map(async (each) => (await nullstone.intentWorkflow(workspace.stackId, each.id)) ?? each),
  );
  const behind = workflows.flatMap((each) => each.primaryWorkflow?.run ?? []);
  const runs = [
    ...new Map(
      [...behind, ...(before.runsCut ? runsAdded(before.runs, now.runs) : now.runs)].map((run) => [run.uid, run]),
    ).values(),
  ].filter(
    // Someone may have decided an undecided run since.
    (run) =>
      !known.has(run.uid) &&
      !run.isDestroy === !request.isDestroy &&
      (request.isApproved ?? run.isApproved) === run.isApproved,
  );
  const [run, another] = runs.filter(({ commitSha }) => commitSha === request.commitSha);
  if (run) return another ? 'unsure' : { kind: 'run', run };

  const waiting = workflows.filter((each) => !each.primaryWorkflow?.run);
  const [workflow] = waiting.filter((each) => [request.commitSha, ''].includes(each.commitInfo?.commitSha ?? ''));
  if (workflow && waiting.length === 1 && runs.length === 0) {
    return { kind: 'workflow', workflow, expected: request };
  }
  const unlisted = [before, now].some((seen) => seen.runsUnlisted || !seen.workflows);
  return runs.length > 0 || waiting.length > 0 || unlisted ? 'unsure' : undefined;
}

/** Waits until a workflow has its run, or ends without one. */
export async function awaitRun(
  nullstone: Nullstone,
  workspace: WorkspaceRef,
  queued: QueuedRun,
  { signal, timeoutMs, onStatus }: AwaitOptions,
): Promise<StartedRun | undefined> {
  if (queued.kind !== 'workflow') return queued;
  const { stackId } = workspace;
  const limit = deadline(timeoutMs, signal);
  const reader = nullstone.withSignal(limit.signal);
  let intent = queued.workflow;
  let primary = intent.primaryWorkflow;
  /** Whether the server gives the primary workflow by its own route. */
  let direct: boolean | undefined;
  let unread = 0;
  const unreadable = (): Error =>
    new UnknownOutcome(
      `Nullstone took the run, but does not show it. Look at ${nullstone.queuedUrl(workspace, queued)} before you retry.`,
      404,
    );
  try {
    for (let count = 0; ; count++) {
      if (primary?.run) return { kind: 'run', run: checked(primary.run, queued.expected) };
      const ended = [primary, intent].find((each) => each && workflowHasEnded(each));
      if (ended && count > 0 && unread === 0) {
        // An intent's copy of a workflow may leave its run out.
        if (direct === false && ended.status === 'completed') throw unreadable();
        return { kind: 'ended', status: ended.status, message: ended.statusMessage };
      }
      if (count > 0) await pause(pollDelay(count), limit.signal);
      if (count > 1) onStatus?.((primary ?? intent).status);
      // The intent is read first: once it has ended, a workflow read after it has whatever run it will get.
      const readIntent = !primary || direct === false || count % 4 === 3;
      const reread = readIntent ? await reader.intentWorkflow(stackId, intent.id) : undefined;
      const own: WorkspaceWorkflow | undefined = primary ? await reader.workspaceWorkflow(primary) : undefined;
      if (primary) direct = own !== undefined;
      intent = reread ?? intent;
      primary = own ?? reread?.primaryWorkflow ?? primary;
      unread = own || reread ? 0 : unread + 1;
      if (unread > UNREAD_LOOKS) throw unreadable();
    }
  } catch (error) {
    signal.throwIfAborted();
    if (limit.signal.aborted) return undefined;
    throw error;
  } finally {
    limit.end();
  }
}

/** A workflow that was found after a lost answer shows whose it is only once it has a run. */
function checked(run: Run, expected: RunRequest | undefined): Run {
  if (!expected || (run.commitSha === expected.commitSha && (expected.isApproved ?? run.isApproved) === run.isApproved))
    return run;
  throw new UnknownOutcome(
    "Nullstone's answer was lost, and the only new run is someone else's. Look in the dashboard before you retry.",
  );
}

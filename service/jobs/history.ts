import type { DeliveryResult, TargetResult } from '../../src/report/results.js';
import { TARGET_STATES, targetState } from '../../src/report/target-state.js';
import type { Attempt } from '../attempt.js';
import type { RepositoryTask } from '../task.js';
import type { JobContext } from './context.js';
import { HISTORIES, type HistoryEntry } from './ledger.js';

const KEPT_ENTRIES = 10;
const KEPT_WORKSPACES = 20;

/** Notes for the status page how a delivery ended in each of its targets. */
export async function recordHistory(
  { github }: JobContext,
  { journal, service }: Attempt,
  task: RepositoryTask,
  { sha, targets }: DeliveryResult,
): Promise<void> {
  const scrubbed = (text: string | undefined): string | undefined => text && service.scrub(text);
  // A target that is only published to is told no pull requests, and its own is where `apply` is asked for.
  const own = targets.some(({ status }) => status === 'published')
    ? await github.mergedPullRequests(sha).catch(() => [])
    : [];
  const entryOf = ({
    status,
    reason,
    url,
    pullRequests = own.map(({ number }) => number),
    workspaces,
  }: TargetResult): HistoryEntry => ({
    ...{ sha, status, url, pullRequests, at: Date.now(), reason: scrubbed(reason) },
    stop: stopOf({ status, workspaces }),
    by: task.kind === 'command' ? task.author : undefined,
    open: workspaces
      .filter((workspace) => ['needs-approval', 'queued', 'failed', 'skipped'].includes(workspace.status))
      .slice(0, KEPT_WORKSPACES)
      .map(({ block, status, url, violations, reason }) => ({
        block,
        status,
        url,
        reason: scrubbed(violations[0] ?? reason),
      })),
  });
  // A target that was at rest got no sync, so it has no address of one.
  for (const target of targets.filter(({ status, url }) => status !== 'superseded' && (status !== 'synced' || url))) {
    const key = `${HISTORIES}${task.repository}/${target.stack}/${target.env}`;
    const earlier = (await journal.get<HistoryEntry[]>(key)) ?? [];
    // An entry that only waited has nothing to add to a later one of its commit, and none is left waiting for a command.
    const kept = earlier.filter(({ sha: its, status }, index) => {
      const replaced =
        index === 0 && its === sha && (status === target.status || status === 'needs-approval' || status === 'held');
      return status !== 'published' && !replaced;
    });
    await journal.set(key, [entryOf(target), ...kept].slice(0, KEPT_ENTRIES));
  }
}

function stopOf(target: Pick<TargetResult, 'status' | 'workspaces'>): string | undefined {
  const state = targetState(target);
  return state === TARGET_STATES[target.status] ? undefined : state.phrase.toLowerCase();
}

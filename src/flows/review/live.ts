// What a merge changes beyond the pull request's own diff, because a workspace is not as the files last left it.
import pLimit from 'p-limit';
import { listPhrase } from '../../report/phrases.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { readKnownCommit, type Commit } from '../model/commit.js';
import { dependenciesOf } from '../model/launch.js';
import { observeSync } from '../model/observe.js';
import { hasSideEffects, unappliedEdits, type SideEffects } from '../model/side-effects.js';
import type { Session } from '../session.js';
import { compareWithLive, type LiveWorkspace } from '../status/live.js';
import type { Status } from '../status/status.js';
import { isLaunched, placeOf, WORKSPACE_CONCURRENCY, workspacesIn } from '../model/find.js';

export interface Live extends SideEffects, Pick<LiveWorkspace, 'afterSync'> {
  /** The target was never synced, or its last sync failed or was a rollback, so a difference need not be an edit. */
  unexplained: boolean;
  launched: boolean;
  /** What was saved in the dashboard and not applied. It is read only for a workspace that the merge runs. */
  unapplied: string[];
}

interface Merging {
  /** The base branch as it is, and as the merge leaves it. */
  base: Commit;
  head: Commit;
  /** The blocks that the merge changes anyway. */
  changed: Set<string>;
  /** Absent for a target that only publishes. */
  status?: Status;
}

/** By block, each workspace of the merged commit beside its live config. It takes at most two requests for each. */
export async function liveIn(session: Session, target: Target, merging: Merging): Promise<Map<string, Live>> {
  const { base, head, changed, status } = merging;
  const place = await placeOf(session, target);
  const sync = status ? status.syncs[0] : await observeSync(session, target);
  const known = status ?? {
    target,
    place,
    syncs: sync ? [sync] : [],
    found: await workspacesIn(session.connect(), place),
    workspaces: new Map<string, never>(),
    given: await readKnownCommit(session, sync?.sha),
  };
  // A target that was never synced may still be known to run a commit.
  const given = known.given ?? (await readKnownCommit(session, status?.applied?.sha));
  const unexplained = !given || Boolean(sync?.failed || sync?.wentBack);
  const compared = await compareWithLive(session, { ...known, given: given ?? base }, head);
  const running = withDependants(compared, changed);
  const entries = await pLimit(WORKSPACE_CONCURRENCY).map(compared, async ([block, live]) => {
    const { found, desired, set } = live;
    const observed = known.workspaces.get(block);
    const runs = isLaunched(found) && running.has(block);
    const changes = runs && !observed?.pending ? await session.connect().changes(found.ref) : undefined;
    const pending = changes ? [...changes.unapplied, ...changes.outstanding] : runs ? observed!.pending! : [];
    // A sync records a changed capability in the same way, so that is someone's edit only where no sync is unapplied.
    const edits = pending.filter(({ changeType }) => changeType !== 'capability' || isAtRest(status));
    return [
      block,
      { ...live, launched: isLaunched(found), unexplained, unapplied: unappliedEdits(desired, set, edits) },
    ] as const;
  });
  return new Map(entries);
}

/** The blocks that a sync changes, and those that connect to them, which Nullstone runs if they have unapplied changes. */
function withDependants(compared: Map<string, LiveWorkspace>, changed: Set<string>): Set<string> {
  const all = [...compared].map(([block, live]) => ({ block, live, needs: dependenciesOf(live.desired) }));
  const blocks = new Set([...changed, ...all.flatMap(({ block, live }) => (hasSideEffects(live) ? block : []))]);
  for (const reached of blocks) for (const { block, needs } of all) if (needs.includes(reached)) blocks.add(block);
  return blocks;
}

const isAtRest = (status: Status | undefined): boolean =>
  !status?.syncs[0] || status.syncs[0].sha === status.applied?.sha;

const MAY_BE_OURS =
  'That may be an edit made in Nullstone, but also a merge that has not arrived there or the pin of a rollback. ';

/** Adds to a workspace's row what the merge does there that the diff does not show. */
export function withLive(row: WorkspaceResult, live: Live | undefined): WorkspaceResult {
  if (!live) return row;
  const { undoes, lostSecrets, unapplied, unknown, unexplained, afterSync } = live;
  const keep = `nullstone-gitops import --update --stack ${row.stack} --env ${row.env} --block ${row.block}`;
  const lost = [...new Set([...(row.lostCapabilities ?? []), ...live.lostCapabilities])];
  const causes = [
    undoes.length > 0 && `It differs from the files in Nullstone, so the sync ${listPhrase(undoes, 10)}.`,
    lostSecrets.length > 0 && 'It has a secret that the sync deletes.',
  ];
  const notes = [
    undoes.length > 0 &&
      `${unexplained ? MAY_BE_OURS : ''}To keep what it has in Nullstone, run \`${keep}\` on this branch, and push the result.`,
    unapplied.length > 0 &&
      `Someone changed ${listPhrase(unapplied, 5)} in Nullstone and has not applied that. It goes out with the merge's run.`,
    unknown !== undefined && `It could not be compared with its config in Nullstone. ${unknown}`,
  ];
  return {
    ...row,
    causes: [...(row.causes ?? []), ...causes.filter((cause) => cause !== false)],
    notes: [...row.notes, ...notes.filter((note) => note !== false)],
    ...(undoes.length > 0 && { undoes, ...(unexplained && { unexplained }) }),
    ...(unapplied.length > 0 && { unapplied }),
    ...(lostSecrets.length > 0 && { lostSecrets, afterSync }),
    ...(lost.length > 0 && { lostCapabilities: lost }),
  };
}

// A target's status, which is the one answer to "what does this target have?", and what a commit would bring to it.
import type { Target } from '../../settings/settings.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readCommit, readKnownCommit, type Commit } from '../model/commit.js';
import { decideWorkspace, type WorkspaceDecision } from '../model/decide-workspace.js';
import { desiredIn, type Declarations, type Desired } from '../model/desired.js';
import { NO_PROGRESS, type Rules } from '../model/facts.js';
import type { Observed } from '../model/observed.js';
import type { Session } from '../session.js';
import { appliedCommits, type AppliedCommit } from './applied.js';
import { mergesBetween, type Carried } from './carried.js';
import { newBlocks } from './new-blocks.js';
import { viewTarget, type TargetView } from './target.js';

export interface Status extends TargetView {
  /** The last commit that every workspace has applied. Absent where that cannot be told. */
  applied?: AppliedCommit;
  /** The commit of its newest sync. Absent if it was never synced, or the repository no longer has that commit. */
  given?: Commit;
  /** The blocks that the setting `launch` is still to launch, for the commit that it was observed with. */
  launches?: string[];
}

/** `head` names the blocks to read. It is also where the search starts for a target that was never synced. */
export async function observeTarget(session: Session, target: Target, head: string, whole = false): Promise<Status> {
  const commit = await readCommit(session, head);
  const read = await viewTarget(session, target, commit, whole);
  const view = { ...read, launches: await newBlocks(session, read, head, commit) };
  const given = await readKnownCommit(session, view.syncs[0]?.sha);
  for await (const applied of appliedCommits(session, view, head)) return { ...view, given, applied };
  return { ...view, given };
}

/** What a commit brings to a target. */
export interface Arrival {
  carried: Carried;
  /** Against the commit that the target has applied, and the later ones of which it may have applied a part. */
  changes: DesiredChange[];
}

export async function arrivalOf(session: Session, status: Status, sha: string, commit: Declarations): Promise<Arrival> {
  const { applied, syncs, scope, target } = status;
  const later = syncs.filter(({ workflow }) => workflow.id > (applied?.sync?.workflow.id ?? 0));
  const shas = new Set([...later, ...(applied ? [applied] : [])].map((one) => one.sha));
  const commits = await Promise.all([...shas].map((one) => readKnownCommit(session, one)));
  const changes = commits.flatMap((before) => (before ? changesBetween(before, commit, scope) : []));
  const { merges, complete } = await mergesBetween(session, target.branch, sha, applied?.sha);
  return {
    carried: { merges, complete: complete && applied !== undefined },
    changes: [...new Map(changes.map((change) => [change.block, change])).values()],
  };
}

/** What a commit changes against the one that the target was last given. Undefined where that one is not known. */
export const unsyncedChanges = ({ given, scope }: Status, commit: Declarations): DesiredChange[] | undefined =>
  given && changesBetween(given, commit, scope);

export interface WorkspaceStanding extends WorkspaceDecision {
  desired: Desired;
  observed: Observed;
}

/** Where each workspace that was read stands with the commit that the target was last given. `fallback` stands in for that. */
export function standingsIn(status: Status, fallback: Declarations): WorkspaceStanding[] {
  const { target, scope, syncs, given, workspaces } = status;
  const [mode, checked] = [target.onMerge === 'apply' ? 'apply' : 'plan', target.policy !== undefined] as const;
  const rules: Rules = { sha: syncs[0]?.sha ?? '', env: target.env, mode, checked, starts: 'none' };
  return desiredIn(given ?? fallback, scope).flatMap((desired) => {
    const observed = workspaces.get(desired.block);
    if (!observed) return [];
    // A launch is due once the target has been synced with the block.
    const launch = given && status.launches?.includes(desired.block);
    const wanted = { desired, pins: new Map<string, string>(), kept: [], launch };
    return { ...decideWorkspace(wanted, observed, rules, { ...NO_PROGRESS, waited: 'too-long' }), desired, observed };
  });
}

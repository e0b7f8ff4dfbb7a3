// Which blocks are new in a target. Its syncs say when it got a block, and the workspace's runs whether that has run since.
import { isReadable } from '../../config/model.js';
import { readSettings } from '../../settings/load.js';
import { readKnownCommit, type Commit } from '../model/commit.js';
import { blocksIn, desiredIn, type Declarations } from '../model/desired.js';
import type { Launch } from '../model/launch.js';
import { otherOwner } from '../model/observe.js';
import { mayApply, timeOf } from '../model/observed.js';
import { isIn } from '../rules.js';
import type { Session } from '../session.js';
import { isLaunched } from '../model/find.js';
import { pastSyncs } from './history.js';
import type { TargetView } from './target.js';

/** A commit that the target had, or that came before its first sync. */
interface Earlier {
  commit: Commit;
  /** When the target got it. It is not a number where that is not known. */
  at: number;
  /** Its delivery ended with nothing left to launch. */
  isDone?: boolean;
}

const MOST_ANCESTORS = 50;

/** The blocks of a commit that this root could launch in a target. */
export function unlaunchedIn(session: Session, { found, place, scope }: TargetView, commit: Declarations): string[] {
  const launched = new Set(found.filter(isLaunched).map(({ ref }) => ref.block));
  return desiredIn(commit, scope).flatMap(({ block, inBase }) => {
    // The workspace of a block that previews share is in another environment.
    const isElsewhere = scope.preview && place.blocks.some(({ name, isShared }) => name === block && isShared);
    return inBase && !launched.has(block) && !isElsewhere && !otherOwner(session, place, block) ? block : [];
  });
}

/** Newest first. A rollback is passed over, so that a block does not become new by being taken back and delivered again. */
async function* earlierCommits(session: Session, view: TargetView, sha: string): AsyncIterable<Earlier> {
  let next: string | undefined = sha;
  for await (const sync of pastSyncs(session, view)) {
    if (sync.wentBack) continue;
    const commit = await readKnownCommit(session, sync.sha);
    if (!commit) return;
    yield { commit, at: timeOf(sync.workflow), isDone: sync.workflow.id === view.vouched?.workflow.id };
    [next] = await session.history.parents(sync.sha);
  }
  for (let count = 0; next && count < MOST_ANCESTORS; count++, [next] = await session.history.parents(next)) {
    const commit = await readKnownCommit(session, next);
    if (!commit) return;
    yield { commit, at: NaN };
  }
}

/** Whether a commit that the target had, or one shortly before its first sync, declared a block. */
export async function wasDeclared(session: Session, view: TargetView, head: string, block: string): Promise<boolean> {
  for await (const { commit } of earlierCommits(session, view, head))
    if (blocksIn(commit, view.scope).has(block)) return true;
  return false;
}

/** When a workspace was last applied or destroyed. Undefined if it never was, and not a number if no time is given. */
async function lastRunOf(session: Session, { found }: TargetView, block: string): Promise<number | undefined> {
  const own = found.find(({ ref }) => ref.block === block);
  const runs = own ? [...(await session.connect().runs(own.ref)), own.workspace.lastSuccessfulRun] : [];
  const last = runs.find((run) => run?.status === 'completed' && mayApply(run));
  return last ? timeOf(last) : undefined;
}

/** Whether the target got the block after its last run, and `stillCounts` for each commit since. */
async function isNew(
  session: Session,
  { view, sha, block }: { view: TargetView; sha: string; block: string },
  stillCounts: (earlier: Earlier) => Promise<boolean>,
): Promise<boolean> {
  let ranAt: Promise<number | undefined> | undefined;
  for await (const earlier of earlierCommits(session, view, sha)) {
    const { commit, at } = earlier;
    if (!blocksIn(commit, view.scope).get(block)?.inBase) return commit.config.files.every(isReadable);
    if (!(await stillCounts(earlier))) return false;
    const ran = await (ranAt ??= lastRunOf(session, view, block));
    if (ran !== undefined && !(ran < at)) return false;
  }
  return false;
}

/**
 * The blocks that `launch: true` launches with `commit`, which is `sha` or a merge into it. A block stays new until it has
 * run, so a launch that failed is tried again. One that arrived while the setting was off is never new, since no review
 * announced its launch.
 */
export async function newBlocks(
  session: Session,
  view: TargetView,
  sha: string,
  commit: Declarations,
): Promise<string[]> {
  const { target } = view;
  const wasToLaunch = async ({ commit: earlier, at, isDone }: Earlier): Promise<boolean> => {
    if (earlier === commit && Number.isNaN(at)) return true;
    return !isDone && (await readSettings(earlier.root)).settings.targets.find(isIn(target))?.launch === true;
  };
  const blocks = target.launch ? unlaunchedIn(session, view, commit) : [];
  const areNew = await Promise.all(blocks.map((block) => isNew(session, { view, sha, block }, wasToLaunch)));
  return blocks.filter((_, index) => areNew[index]);
}

/** The blocks that a delivery launches: those that a person asked for, and the new ones. A rollback launches none. */
export async function launchesFor(
  session: Session,
  view: TargetView,
  { sha, commit, request }: { sha: string; commit: Declarations; request: { launch?: Launch; rollback?: boolean } },
): Promise<string[]> {
  const { blocks = [], alone } = request.launch ?? {};
  return alone || request.rollback
    ? blocks
    : [...new Set([...blocks, ...(await newBlocks(session, view, sha, commit))])];
}

/** Whether a block that is not launched has run before, and has been in the target's commits ever since. */
export async function wasDestroyed(session: Session, view: TargetView, sha: string, block: string): Promise<boolean> {
  if ((await lastRunOf(session, view, block)) === undefined) return false;
  return !(await isNew(session, { view, sha, block }, async () => true));
}

// Which blocks a merge launches, and what a review says of each block that it adds or removes.
import type { WorkspaceResult } from '../../report/results.js';
import { changeOf, type DesiredChange } from '../model/changes.js';
import { blocksIn, type Declarations } from '../model/desired.js';
import { dependenciesOf, needsDependency, type Where } from '../model/launch.js';
import { commandName } from '../rules.js';
import type { Session } from '../session.js';
import { newBlocks, unlaunchedIn } from '../status/new-blocks.js';
import type { Status } from '../status/status.js';
import type { ReviewedTarget } from './settings.js';

/** By block that the merge's delivery launches, what must happen first. */
export type Launches = Map<string, string | undefined>;

interface Merging {
  status: Status;
  tip: string;
  /** The pull request's side, and what it changes. */
  head: Declarations;
  changes: DesiredChange[];
  /** The base branch's head. */
  merged: Declarations;
}

/** Also gives the changes that name the blocks which earlier merges added, and which are still to be launched. */
export async function launchesOf(
  session: Session,
  { status, tip, head, changes, merged }: Merging,
): Promise<{ launches: Launches; owed: DesiredChange[] }> {
  const earlier = (status.launches ?? []).filter(
    (block) => changeOf(changes, block)?.after ?? !changeOf(changes, block),
  );
  const own = (await newBlocks(session, status, tip, head)).filter((block) => changeOf(changes, block));
  const blocks = [...new Set([...earlier, ...own])];
  const lacking = [head, merged].flatMap((side) => unlaunchedIn(session, status, side));
  const launches = blocks.map((block) => {
    const desired = changeOf(changes, block)?.after ?? blocksIn(merged, status.scope).get(block)!;
    const dependency = dependenciesOf(desired).find((one) => lacking.includes(one) && !blocks.includes(one));
    return [block, dependency && needsDependency(commandName(session.settings, status.target), dependency)] as const;
  });
  const nothing = { config: true, onlyPins: false, modules: [], unpinned: [], lostCapabilities: [] };
  const owed = earlier.map((block) => ({ block, after: blocksIn(merged, status.scope).get(block), ...nothing }));
  return { launches: new Map(launches), owed };
}

type Known = Partial<Pick<Where, 'name' | 'place'>> & {
  target: ReviewedTarget;
  changes: DesiredChange[];
  launches?: Launches;
};

/** Where the target was not observed, the files and the settings alone say what is launched. */
export function whereIn({ target, name = target.env, place, changes, launches }: Known, change: DesiredChange): Where {
  const isLaunched =
    launches?.has(change.block) ?? (target.launch && !target.dropped && !change.before && !change.running);
  const user = changes.find(({ before, after }) => before && after && dependenciesOf(after).includes(change.block));
  return {
    name,
    place,
    usedBy: user?.block,
    launchedBy: !isLaunched ? undefined : target.onMerge === 'publish' ? 'apply' : 'merge',
  };
}

/** A row that says so where the merge launches its block. */
export function withLaunch(row: WorkspaceResult, { launchedBy }: Where, launches?: Launches): WorkspaceResult {
  if (!launchedBy) return row;
  const obstacle = launches?.get(row.block);
  const notes = obstacle ? [...row.notes, `${obstacle} Otherwise the merge's delivery fails here.`] : row.notes;
  return { ...row, status: 'on-merge', launches: true, notes };
}

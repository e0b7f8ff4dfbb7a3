import pLimit from 'p-limit';
import type { Nullstone } from '../../nullstone/api.js';
import type { ModuleResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { sameContent, valuesOf } from '../model/desired.js';
import { otherOwner } from '../model/observe.js';
import { knownWorkspaces } from '../model/target.js';
import { targetLabel } from '../rules.js';
import { allEnded, remembered, type Session } from '../session.js';
import { WORKSPACE_CONCURRENCY, type Place } from '../workspace/find.js';
import { unplannedRows, whenPlanned, type Affected, type Sides } from './affected.js';
import type { Change } from './change.js';
import type { ChangedModule } from './modules.js';
import { planBuild } from './plan-build.js';

interface Plans extends Sides {
  change: Change;
  changed: ChangedModule[];
  builds: ModuleResult[];
}

interface BlockPlan {
  /** As the default branch has it, so that a pull request cannot choose where it is planned. */
  target?: Target;
  place: Place;
  change: DesiredChange;
}

/** Gives every workspace that the merge changes a row: a plan, or why it has none. */
export async function planTargets(
  session: Session,
  nullstone: Nullstone,
  affected: Affected[],
  plans: Plans,
): Promise<WorkspaceResult[]> {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const tasks = affected.flatMap((one) => {
    const { place, changes, backlog } = one;
    const target = session.settings.targets.find(
      (ours) => targetLabel(ours) === targetLabel(one.target) && ours.branch === one.target.branch,
    );
    return unplannedRows(one, '').map((row) =>
      limit(async (): Promise<WorkspaceResult> => {
        const change = changes.find(({ block }) => block === row.block);
        const owner = place && otherOwner(session, place, row.block);
        if (owner) {
          const reason = `It belongs to ${owner}, so this repository can neither plan nor change it. Give the block another name, or deliver to another stack.`;
          return { ...row, status: 'skipped', reason };
        }
        if (!place || !change || row.status === 'skipped') return row;
        const planned = await planBlock(session, nullstone, plans, { target, place, change });
        const reason =
          planned.status === 'on-merge'
            ? `${planned.reason}, so it is planned ${whenPlanned(one.target)}.`
            : planned.reason;
        const late =
          planned.plan && backlog?.changes.some(({ block }) => block === row.block) ? [LEAVES_OUT_BACKLOG] : [];
        return { ...row, ...planned, reason, notes: [...(planned.notes ?? []), ...late] };
      }),
    );
  });
  return allEnded(tasks);
}

const LEAVES_OUT_BACKLOG = 'This plan may leave out config that earlier merges changed.';

async function planBlock(
  session: Session,
  nullstone: Nullstone,
  plans: Plans,
  { target, place, change }: BlockPlan,
): Promise<Partial<WorkspaceResult>> {
  session.signal.throwIfAborted();
  const module = change.after?.own.module ?? '';
  const own = change.modules.includes(module) ? plans.changed.find((one) => one.module.source === module) : undefined;
  const capabilities = change.modules.filter((source) => source !== module);
  if (!own) {
    const reason =
      capabilities.length > 0
        ? `A capability (${capabilities.join(', ')}) cannot be set for one plan`
        : 'A review sends no config';
    return { status: 'on-merge', reason };
  }
  const { version } = plans.builds.find((build) => build.module === module) ?? {};
  const skip = (reason: string): Partial<WorkspaceResult> => ({ status: 'skipped', version, reason });
  if (!target) return { status: 'on-merge', version, reason: 'It becomes a target only with the merge' };
  if (!(target.planPullRequests ?? !place.env.isProd)) {
    return { status: 'on-merge', version, reason: 'This target plans no pull requests (`plan_pull_requests`)' };
  }
  if (!version || !own.interface) return skip('Its module was not published.');
  const all = await knownWorkspaces(session, nullstone, place);
  const found = all.find(({ ref }) => ref.block === change.block);
  if (!found) return skip('The block is not in Nullstone yet. Delivery adds it; launch it in Nullstone after that.');
  if (found.workspace.status !== 'provisioned') {
    return skip(
      'The workspace is not provisioned, and a run could launch its dependencies. Launch it in Nullstone first.',
    );
  }

  session.emit({ type: 'step', message: `Planning ${targetLabel(target)}/${change.block}` });
  const declared = [valuesOf(change.after), valuesOf(change.before)];
  const row = await planBuild(session, nullstone, {
    found,
    target,
    sha: plans.change.sha,
    module,
    version,
    interface: own.interface,
    declared,
  });
  if (!row.plan) return row;
  const notes = [
    change.config && "This plan uses the workspace's present config, not the pull request's config changes.",
    capabilities.length > 0 &&
      `This plan leaves out the change to ${capabilities.join(', ')}, which is planned on merge.`,
    (await isBehind(session, plans, target.branch, module)) &&
      `The branch is behind ${target.branch} on this module, so the merged code will differ. Update the branch.`,
  ];
  return { ...row, notes: notes.filter((note) => typeof note === 'string') };
}

/** Whether the base branch has changed a module too since the pull request left it. */
async function isBehind(session: Session, { base }: Plans, branch: string, module: string): Promise<boolean> {
  const tip = await remembered(session, `head of ${branch} for this review`, () => session.history.branchHead(branch));
  const now = await readKnownCommit(session, tip);
  return now !== undefined && !sameContent(now.contents.get(module), base.contents.get(module));
}

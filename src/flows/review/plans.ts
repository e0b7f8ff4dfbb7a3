import pLimit from 'p-limit';
import { changedBlocksIn } from '../../config/diff.js';
import type { Config } from '../../config/model.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ReviewResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { checksumIn, type ChangedModule } from '../changed-modules.js';
import { declaredIn, scopeOf, type DeclaredBlock } from '../declared.js';
import { planBuild } from './plan-build.js';
import type { Change } from './review.js';
import { rootAt } from '../rules.js';
import { workspaceResult } from '../workspace/run.js';
import { allEnded, type Session } from '../session.js';
import { findPlace, WORKSPACE_CONCURRENCY, workspaceIn, type Place } from '../workspace/find.js';

interface Plans {
  change: Change;
  config: Config;
  baseConfig: Config;
  changed: ChangedModule[];
  targets: Target[];
  result: ReviewResult;
}

/** Gives every block that the change reaches in a target a row in the result: a plan, or why it has none. */
export async function planTargets(session: Session, nullstone: Nullstone, plans: Plans): Promise<void> {
  const { targets, config, baseConfig, changed, result } = plans;
  const places = await Promise.all(
    targets.map(async (target) => ({ target, place: await findPlace(nullstone, target) })),
  );
  const behind = await modulesBehind(session, plans);
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const tasks = places.flatMap(({ target, place }) => {
    const reconfigured = new Set(changedBlocksIn(baseConfig, config, scopeOf(place)));
    const present = new Map(declaredIn(baseConfig, place).map(({ name, values }) => [name, values]));
    return declaredIn(config, place).flatMap((block) => {
      const own = changed.find(({ module }) => module.source === block.module);
      const capabilities = changed
        .map(({ module }) => module.source)
        .filter((source) => block.capabilities.includes(source));
      if (!own && capabilities.length === 0 && !reconfigured.has(block.name)) return [];
      const index =
        result.workspaces.push(
          workspaceResult({ ...target, block: block.name }, 'skipped', {
            module: block.module,
            reason: 'The review ended before this plan.',
          }),
        ) - 1;
      const notes = [
        reconfigured.has(block.name) &&
          "This plan uses the workspace's present config, not the pull request's config changes.",
        capabilities.length > 0 &&
          `This plan leaves out the change to ${capabilities.join(', ')}, which is planned on merge.`,
        block.pin && `The config pins version ${block.pin}, so a merge will not deliver this build here.`,
        own &&
          behind.has(own) &&
          `The branch is behind ${target.branch} on this module, so the merged code will differ. Update the branch.`,
      ].filter((note): note is string => typeof note === 'string');
      return limit(async () => {
        const row = own
          ? await planBlock(session, nullstone, plans, { target, place, block, own, present: present.get(block.name) })
          : onMerge(
              target,
              block,
              capabilities.length > 0
                ? `A capability (${capabilities.join(', ')}) cannot be set for one plan`
                : 'A review sends no config',
            );
        result.workspaces[index] = row.plan ? { ...row, notes } : row;
      });
    });
  });
  await allEnded(tasks);
}

function onMerge(target: Target, block: DeclaredBlock, why: string): WorkspaceResult {
  const when = target.onMerge === 'publish' ? `by \`/nullstone apply ${target.env}\` after the merge` : 'on merge';
  return workspaceResult({ ...target, block: block.name }, 'on-merge', {
    module: block.module,
    reason: `${why}, so it is planned ${when}.`,
  });
}

interface BlockPlan {
  target: Target;
  place: Place;
  block: DeclaredBlock;
  own: ChangedModule;
  /** The block's values before the pull request, which are the ones that the plan uses. */
  present?: DeclaredBlock['values'];
}

async function planBlock(
  session: Session,
  nullstone: Nullstone,
  { change, result }: Plans,
  { target, place, block, own, present = {} }: BlockPlan,
): Promise<WorkspaceResult> {
  session.signal.throwIfAborted();
  const module = own.module.source;
  const { version } = result.modules.find((published) => published.module === module) ?? {};
  const skip = (reason: string): WorkspaceResult =>
    workspaceResult({ ...target, block: block.name }, 'skipped', { module, version, reason });
  if (!(target.planPullRequests ?? !place.env.isProd)) {
    return { ...onMerge(target, block, 'This target plans no pull requests (`plan_pull_requests`)'), version };
  }
  if (!version || !own.interface) return skip('Its module was not published.');
  const found = await workspaceIn(nullstone, place, block.name);
  if (!found) return skip('The block is not in Nullstone yet. Delivery adds it; launch it in Nullstone after that.');
  if (found.workspace.status !== 'provisioned') {
    return skip(
      'The workspace is not provisioned, and a run could launch its dependencies. Launch it in Nullstone first.',
    );
  }
  session.emit({ type: 'step', message: `Planning ${target.stack}/${target.env}/${block.name}` });
  return planBuild(session, nullstone, {
    workspace: found.ref,
    target,
    sha: change.sha,
    module,
    version,
    interface: own.interface,
    declared: [block.values, present],
  });
}

/** The changed modules that the base branch has changed too since the pull request left it. */
async function modulesBehind(session: Session, { change, changed, targets }: Plans): Promise<Set<ChangedModule>> {
  const behind = new Set<ChangedModule>();
  const tip = targets[0] && changed.length > 0 ? await session.history.branchHead(targets[0].branch) : undefined;
  if (!tip || tip === change.baseSha) return behind;
  const now = await rootAt(session, tip);
  for (const one of changed) {
    if ((await checksumIn(now, one.module)) !== one.baseChecksum) behind.add(one);
  }
  return behind;
}

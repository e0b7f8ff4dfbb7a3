// The edits from the dashboard that comparing two configs cannot find. It only reads.
import { moduleOf } from '../../modules/module.js';
import { buildCommit, isBuild } from '../../modules/version.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { usesIn } from '../model/compare.js';
import { usesOf, type Desired } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { timeOf, versionOf, type Observed, type Sync } from '../model/observed.js';
import { remembered, type Session } from '../session.js';

/**
 * The versions that a workspace is set to, of embedded modules whose code differs in `desired`. `sha` is that of the
 * target's newest sync, if the block was in it. A build of a commit outside its history is left out, since that is a
 * hotfix or a review's plan.
 */
export async function otherCode(
  session: Session,
  set: WorkspaceConfig,
  desired: Desired,
  sha?: string,
): Promise<string[]> {
  const found = usesIn(set).map(async (use) => {
    const [module, version] = [moduleOf(use.source), versionOf(use)];
    const content = usesOf(desired).find((one) => one.module === module)?.content;
    const commit = buildCommit(version);
    if (!content || (commit && sha?.startsWith(commit))) return [];
    const registry = await remembered(session, `${module} with ${version}`, () => observeRegistry(session, [module]));
    if (registry.get(module)?.find((one) => one.version === version)?.checksum === content.checksum) return [];
    const isOurs = !sha || !isBuild(version) || (commit && (await session.history.contains(sha, commit)));
    return isOurs ? [`${module}@${version}`] : [];
  });
  return (await Promise.all(found)).flat();
}

/**
 * Nullstone hides the values of secrets, so an edit of one shows only as a change that is not applied, or as a run from
 * the dashboard since the newest sync.
 */
export function mayHaveEditedSecret({ runs, pending = [], set, appliedBy }: Observed, sync: Sync): boolean {
  if (runs.some((run) => !run.commitSha && timeOf(run) > timeOf(sync.workflow))) return true;
  // A sync records the secrets that the files set in the same way, until its run has applied them.
  const isSyncOpen = runs.some(({ commitSha }) => commitSha === sync.sha) && appliedBy?.commitSha !== sync.sha;
  const secrets = Object.entries(set?.variables ?? {}).flatMap(([name, { sensitive }]) => (sensitive ? name : []));
  return !isSyncOpen && pending.some((one) => one.changeType === 'variable' && secrets.includes(one.identifier));
}

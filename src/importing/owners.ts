// Who else may have a block: another repository, or another root of this one.
import { folderFor } from '../config/effective.js';
import { loadConfig } from '../config/load.js';
import type { Config } from '../config/model.js';
import { findRoots } from '../config/roots.js';
import type { Nullstone } from '../nullstone/api.js';
import { syncHasFailed, type Block, type IntentWorkflow } from '../nullstone/model.js';
import { repositoryPath, type Repo } from '../repo/repo.js';
import { readSettings } from '../settings/load.js';

/** `owner` is a block's `owner/name`, or an event's address. `repository` is absent where it is not known. */
export function isRepository(owner: string, repository: string | undefined): boolean {
  const name = `/${owner.replace(/\.git$/, '')}`.toLowerCase();
  return repository !== undefined && name.endsWith(`/${repository.toLowerCase()}`);
}

/** By block, the base file of another root that declares it for this stack. */
export async function declaredElsewhere(root: Repo, stack: string): Promise<Map<string, string>> {
  const others = (await findRoots(root)).filter(({ dir }) => dir !== repositoryPath(root, ''));
  const declared = others.map(async ({ repo, config }) => {
    const { targets } = (await readSettings(repo)).settings;
    const base = targets.some((target) => target.stack === stack) ? folderFor(config, stack)?.base : undefined;
    return base?.blocks.map(({ name }) => [name, repositoryPath(repo, base.path)] as const) ?? [];
  });
  return new Map((await Promise.all(declared)).flat());
}

/** Why this root may not take a block over, and what to do. */
export function whyForeign(
  { name, owningRepo }: Block,
  repository: string | undefined,
  elsewhere: Map<string, string>,
): string | undefined {
  if (elsewhere.has(name)) return `${elsewhere.get(name)} declares it already. Change it in that root.`;
  if (!owningRepo || isRepository(owningRepo, repository)) return undefined;
  const step = repository
    ? 'Change it in that repository.'
    : `If that is this repository, import with --repository ${owningRepo}.`;
  return `It belongs to ${owningRepo}, and a sync from any other repository would fail. ${step}`;
}

/** The commit that this repository last synced to an environment, with its files where the commit is at hand. */
export async function lastSync(
  nullstone: Nullstone,
  { stackId, envId }: { stackId: number; envId: number },
  { repository, rootAt }: { repository?: string; rootAt: (sha: string) => Promise<Repo | undefined> },
): Promise<{ sha: string; config?: Config } | undefined> {
  const isOurs = (workflow: IntentWorkflow): boolean => {
    const from = workflow.commitInfo?.repository;
    const isForeign = from && repository && !isRepository(`${from.owner}/${from.name}`, repository);
    return workflow.intent === 'repo-sync' && !syncHasFailed(workflow) && !isForeign;
  };
  const workflows = await nullstone.intentWorkflows(stackId, envId, (newest) => newest.some(isOurs));
  const sha = workflows.find(isOurs)?.commitInfo?.commitSha;
  const root = sha ? await rootAt(sha) : undefined;
  return sha ? { sha, config: root && (await loadConfig(root)) } : undefined;
}

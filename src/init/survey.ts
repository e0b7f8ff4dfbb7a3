import { loadConfig } from '../config/load.js';
import { findModules } from '../modules/find.js';
import type { Repo } from '../repo/repo.js';
import type { WorkflowOptions } from './workflows.js';

/** What a repository's files say about how it would be delivered. */
export interface Survey {
  /** The organization that all its modules belong to. */
  org?: string;
  /** For each config folder, the environments that have overrides. The top folder does not name its stack. */
  stacks: { stack?: string; envs: string[] }[];
  modules: number;
  engines: WorkflowOptions['engines'];
}

export async function survey(repo: Repo): Promise<Survey> {
  const [{ folders }, { modules }] = await Promise.all([loadConfig(repo), findModules(repo)]);
  const orgs = [...new Set(modules.map(({ manifest }) => manifest.orgName))];
  return {
    org: orgs.length === 1 ? orgs[0] : undefined,
    stacks: folders.map(({ stack, overrides }) => ({
      stack,
      envs: [...overrides.keys()].filter((env) => env !== 'previews'),
    })),
    modules: modules.length,
    engines: [...new Set(modules.map(({ manifest }) => (manifest.toolName === 'opentofu' ? 'opentofu' : 'terraform')))],
  };
}

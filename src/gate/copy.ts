import { join } from 'node:path';
import { isCache } from '../modules/local-artifacts.js';
import { writeFolder } from '../modules/scratch.js';
import { looksUpward } from '../modules/source.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { workingTree } from '../repo/working-tree.js';
import type { Job } from './jobs.js';
import { pathsOf } from './tool-paths.js';
import { jsonLine } from './tool.js';

const TERRAFORM_FILE = /\.(tf|tofu|hcl|tfvars)(\.json)?$|test\.json$/;

interface State {
  resources?: { mode?: string; module?: string; type?: string; name?: string; instances?: unknown[] }[];
}

/**
 * Writes what a job may read into `destination`, laid out as in the repository. That is the whole repository, unless
 * only Terraform will run and nothing in the module's folder points out of it.
 */
export async function writeCopy(job: Job, destination: string): Promise<void> {
  const { repo, dir, tool } = job;
  const onlyTerraform = tool.tool === 'native' || tool.tool === 'terraform-compliance';
  const contained =
    onlyTerraform && !pathsOf(tool).some((path) => path.includes('..')) && !(await pointsOutward(repo, dir));
  const top = contained ? dir : '';
  await writeFolder(repo, top, join(destination, top));
}

async function pointsOutward(repo: Repo, dir: string): Promise<boolean> {
  for (const { name, kind } of await repo.entries(dir)) {
    const path = joinPath(dir, name);
    if (kind === 'symlink') return true;
    if (kind === 'directory' && !isCache(name) && (await pointsOutward(repo, path))) return true;
    if (kind === 'file' && TERRAFORM_FILE.test(name) && looksUpward(String(await repo.read(path)))) return true;
  }
  return false;
}

/** The local state files under `root` that still track resources, with their addresses. */
export async function liveStates(root: string): Promise<Map<string, string[]>> {
  const repo = workingTree(root);
  const states = new Map<string, string[]>();
  const dirs = [''];
  for (const dir of dirs) {
    for (const { name, kind } of await repo.entries(dir)) {
      const path = joinPath(dir, name);
      if (kind === 'directory' && !isCache(name)) dirs.push(path);
      if (kind !== 'file' || !name.endsWith('.tfstate')) continue;
      const { resources } = jsonLine<State>(String(await repo.read(path))) ?? {};
      const addresses = (Array.isArray(resources) ? resources : [])
        .filter(({ mode, instances }) => mode === 'managed' && instances?.length)
        .map((resource) => [resource.module, resource.type, resource.name].filter(Boolean).join('.'));
      if (addresses.length > 0) states.set(path, addresses);
    }
  }
  return states;
}

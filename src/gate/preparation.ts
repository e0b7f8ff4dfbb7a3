// A module is prepared for its tests as it is for a plan. The planner lends the means.
import { cp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../failure.js';
import type { EmbeddedModule } from '../modules/module.js';
import { joinPath, type Entry, type Repo } from '../repo/repo.js';
import { sensitiveOutputsFile } from './child-outputs.js';
import type { Environment } from './environment.js';

export const TEMPLATE_FILE = 'capabilities.tf.tmpl';
const CAPABILITIES = 'capabilities.tf';
const OUTPUTS = 'zz_nullstone_gitops_outputs_override.tf';

export interface Preparation {
  /** `capabilities.tf` for a block without capabilities. Throws where the template cannot be rendered. */
  renderCapabilities: (template: string) => string;
  /**
   * Runs the `init` of the scratch copy in `dir`, with the variables that make it use the job's shared providers.
   * With `initsAgain`, a later plain `init` there keeps those providers.
   */
  install<T extends { ok: boolean }>(
    dir: string,
    init: (env: Environment) => Promise<T>,
    initsAgain?: boolean,
  ): Promise<T>;
  /** Whether the CLI configuration names a plugin cache. */
  configuresCache(): Promise<boolean>;
}

export interface PreparedRepo {
  repo: Repo;
  /** The paths of the files that were made here. They are not the ones that the repository may have there. */
  generated: string[];
  /** Why the capability template could not be rendered. */
  problem?: string;
}

/** The repository with the module in `dir` as Nullstone would run it. Its own `capabilities.tf` is only a placeholder. */
export async function prepareModule(
  repo: Repo,
  dir: string,
  { manifest }: EmbeddedModule,
  render: Preparation['renderCapabilities'],
): Promise<PreparedRepo> {
  const files = new Map<string, string>();
  const template = await repo.read(joinPath(dir, TEMPLATE_FILE));
  let problem: string | undefined;
  try {
    if (template) files.set(CAPABILITIES, render(template.toString()));
  } catch (error) {
    problem = messageOf(error);
  }
  const outputs = manifest.category === 'capability' && (await sensitiveOutputsFile(repo, dir));
  if (outputs) files.set(OUTPUTS, outputs);
  return {
    repo: withFiles(repo, dir, files),
    generated: [...files.keys()].map((name) => joinPath(dir, name)),
    problem,
  };
}

function withFiles(repo: Repo, dir: string, files: Map<string, string>): Repo {
  if (files.size === 0) return repo;
  const byPath = new Map([...files].map(([name, text]) => [joinPath(dir, name), Buffer.from(text)]));
  const added = [...files.keys()].map((name): Entry => ({ name, kind: 'file', executable: false }));
  return {
    read: async (path) => byPath.get(path) ?? repo.read(path),
    async entries(path) {
      const entries = await repo.entries(path);
      if (path !== dir) return entries;
      return [...entries.filter(({ name }) => !files.has(name)), ...added].sort((a, b) => (a.name < b.name ? -1 : 1));
    },
  };
}

/**
 * A tool that runs `init` by itself cannot take turns, and in the user's plugin cache it would rewrite providers that
 * other runs are using. So it gets no cache. Only another folder overrides one that the CLI configuration names.
 */
export async function withoutSharedCache(preparation: Preparation, spare: string): Promise<Environment> {
  return { TF_PLUGIN_CACHE_DIR: (await preparation.configuresCache()) ? spare : undefined };
}

/** The shared providers go when this process ends, so a copy that stays for its teardown needs its own. */
export async function detachProviders(dir: string): Promise<void> {
  const [linked, own] = [join(dir, '.terraform/providers'), join(dir, '.terraform/own-providers')];
  await cp(linked, own, { recursive: true, dereference: true });
  await rm(linked, { recursive: true });
  await rename(own, linked);
}

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import type { PackageFile } from '../modules/module.js';
import { MODULES } from './capabilities.js';
import { fetchModules, type Fetching } from './fetch-modules.js';
import { ACTIVE_FILE, STATE_FILE, VARIABLES_FILE } from './folder.js';
import { LOCK_FILE } from './lock-file.js';
import { localSource, outlinesIn } from './outline.js';
import type { ProviderStore } from './provider-store.js';
import { QUIET, runTool, type Invocation, type Ran } from './tool.js';

/** Makes `tool.cwd`, which holds `files`, ready for a plan. */
export type Installer = (tool: Invocation, files: PackageFile[]) => Promise<Ran>;

/** Runs `init` once for each distinct module. Its other workspaces, and the base's plan, get a copy of the result. */
export function createInstaller(fetching: Fetching, providers: ProviderStore): Installer {
  /** The folders that hold a result. Undefined where `init` failed. */
  const results = new Map<string, Promise<string | undefined>>();

  async function initialize(tool: Invocation, { remote, computed }: Calls): Promise<Ran> {
    // A version of the tool that allows no variable in a module's source may refuse the flag.
    const flags = computed ? [`-var-file=${VARIABLES_FILE}`] : [];
    const fetched = remote ? await fetchModules(fetching, tool, flags) : undefined;
    if (fetched?.ok === false) return fetched;
    return providers.install(tool.cwd, (env) =>
      runTool({ ...tool, env: { ...tool.env, ...env } }, 'init', ...QUIET, ...flags),
    );
  }

  async function save(cwd: string): Promise<string> {
    const folder = await mkdtemp(join(fetching.scratch, 'installed-'));
    await copyResult(cwd, folder);
    return folder;
  }

  return async (tool, files) => {
    const calls = callsIn(files);
    // What is installed then depends on the variables, or leads into the workspace's own folder.
    if (calls.computed || files.some(({ path }) => path.startsWith('terraform.d/'))) return initialize(tool, calls);
    const key = digestOf(tool, files);
    const earlier = results.get(key);
    if (earlier) {
      const folder = await earlier;
      if (!folder) return initialize(tool, calls);
      await copyResult(folder, tool.cwd);
      return { ok: true, stdout: [], lines: [] };
    }
    const ran = initialize(tool, calls);
    const saved = ran.then(({ ok }) => (ok ? save(tool.cwd) : undefined)).catch(() => undefined);
    results.set(key, saved);
    await saved;
    return ran;
  };
}

interface Calls {
  /** Whether a module may have to be downloaded. */
  remote: boolean;
  /** Whether a source or a version is an expression. */
  computed: boolean;
}

function callsIn(files: PackageFile[]): Calls {
  const isLaidOut = (name = ''): boolean => files.some(({ path }) => path.startsWith(`${MODULES}/${name}/`));
  const calls = files
    .filter(({ path, content }) => /\.(tf|tofu)$/.test(path) && content.includes('module'))
    .flatMap(({ content }) => outlinesIn(content, ['module']));
  const inJson = files.some(({ path, content }) => /\.(tf|tofu)\.json$/.test(path) && content.includes('"module"'));
  return {
    remote: inJson || calls.some((call) => !localSource(call) && !isLaidOut(call.labels[0])),
    computed: calls.some(({ values }) =>
      ['source', 'version'].some((name) => /^[^"]|\$\{/.test(values.get(name) ?? '')),
    ),
  };
}

function digestOf({ program }: Invocation, files: PackageFile[]): string {
  const hash = createHash('sha256').update(program);
  for (const { path, content } of files) {
    if (![STATE_FILE, ACTIVE_FILE, VARIABLES_FILE].includes(path)) hash.update(`\0${path}\0`).update(content);
  }
  return hash.digest('hex');
}

/** The providers in it are links into the store. */
async function copyResult(from: string, to: string): Promise<void> {
  for (const name of ['.terraform', LOCK_FILE].filter((each) => existsSync(join(from, each)))) {
    await cp(join(from, name), join(to, name), { recursive: true, verbatimSymlinks: true });
  }
}

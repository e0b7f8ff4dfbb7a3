// The user's own plugin cache. The tool never gets it, because `init` rewrites a provider there that another process
// may be running. Providers are copied out of it, and new ones are added whole.
import { constants, existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Environment } from '../gate/environment.js';

const COPY = { recursive: true, dereference: true, mode: constants.COPYFILE_FICLONE };

/** The folder that `TF_PLUGIN_CACHE_DIR` names, or else `plugin_cache_dir` in the tool's settings. */
export async function userCache(env: Environment): Promise<string | undefined> {
  if (env.TF_PLUGIN_CACHE_DIR) return resolve(env.TF_PLUGIN_CACHE_DIR);
  const inHome = ['.tofurc', '.terraformrc'].flatMap((name) => (env.HOME ? join(env.HOME, name) : []));
  for (const file of env.TF_CLI_CONFIG_FILE ? [env.TF_CLI_CONFIG_FILE] : inHome) {
    const text = await readFile(file, 'utf8').catch(() => '');
    const folder = /^\s*plugin_cache_dir\s*=\s*"([^"]+)"/m.exec(text)?.[1];
    if (folder) return resolve(folder.replace(/\$\{?(\w+)\}?/g, (_, name: string) => env[name] ?? ''));
  }
  return undefined;
}

/** Says whether the cache had a provider at `path`, and it is now at `to`. */
export function copyFromCache(cache: string, path: string, to: string): Promise<boolean> {
  return cp(join(cache, path), to, COPY).then(
    () => true,
    () => false,
  );
}

/** A cache only saves time, so one that is missing, full or read-only is left as it is. */
export async function addToCache(cache: string, path: string, from: string): Promise<void> {
  const to = join(cache, path);
  if (existsSync(to)) return;
  const partial = await mkdtemp(join(cache, '.partial-')).catch(() => undefined);
  if (!partial) return;
  try {
    await cp(from, join(partial, 'provider'), COPY);
    await mkdir(dirname(to), { recursive: true });
    await rename(join(partial, 'provider'), to);
  } catch {
    // Another job may have added it meanwhile.
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}

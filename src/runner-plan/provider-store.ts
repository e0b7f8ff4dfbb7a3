import { existsSync } from 'node:fs';
import { chmod, lstat, mkdir, mkdtemp, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import pLimit from 'p-limit';
import type { Environment } from '../gate/environment.js';
import { covers, filesUnder, folderHash, LOCK_FILE, lockedIn, withoutHashes, type Locked } from './lock-file.js';
import { once, oncePer } from './once.js';
import { addToCache, copyFromCache, userCache } from './plugin-cache.js';
import { processFolder } from './private-folder.js';

/** Holds each provider version once, for all the plans and tests of a job. */
export interface ProviderStore {
  /**
   * Calls `init`, which must run the tool's `init` in `dir` with the given variables added, and gives its result.
   * The providers in `dir` are then links into the store. `dir` must be a scratch copy with no `.terraform/providers`,
   * since its lock file is rewritten. Calls take turns, so that two never download the same provider.
   * `initsAgain` is for a folder where another `init` follows, which takes the links only if the lock file has their checksums.
   */
  install<T extends { ok: boolean }>(
    dir: string,
    init: (env: Environment) => Promise<T>,
    initsAgain?: boolean,
  ): Promise<T>;
}

interface Stored {
  address: string;
  version: string;
  folder: string;
  /** Checksums that it is known to pass. */
  passed: string[];
  hash(): Promise<string>;
}

const GO_NAMES: Record<string, string> = { win32: 'windows', x64: 'amd64', ia32: '386' };
const PLATFORM = [process.platform, process.arch].map((name) => GO_NAMES[name] ?? name).join('_');

const pathOf = ({ address, version }: Pick<Locked, 'address' | 'version'>): string => join(address, version, PLATFORM);

/** The one store of this process. The first caller's `temp` gets its folder, and its `env` names the user's cache. */
export const jobProviders = oncePer<[temp: string, env: Environment], ProviderStore>(() => '', createStore);

/**
 * Each `init` gets a plugin cache of its own, which links to the stored providers that its lock file is sure to accept.
 * The tool takes those as they are, and downloads any other beside them. So it never writes to a provider that is in use,
 * and an `init` that fails leaves nothing half written.
 */
export function createStore(temp: string, env: Environment): ProviderStore {
  const root = once(() => processFolder(temp));
  const usersCache = once(() => userCache(env));
  const stored: Stored[] = [];
  const inTurn = pLimit(1);

  async function keep({ address, version }: Locked, folder: string, passed: string[]): Promise<void> {
    for (const name of await filesUnder(folder)) {
      const file = join(folder, name);
      await chmod(file, (await stat(file)).mode & 0o555);
    }
    stored.push({ address, version, folder, passed, hash: once(() => folderHash(folder)) });
  }

  /** As the tool does, this trusts the user's cache only where the lock file has the checksum of what is in it. */
  async function takeFromCache(locked: Locked): Promise<void> {
    const cache = await usersCache();
    if (!cache || locked.hashes.length === 0 || stored.some((each) => pathOf(each) === pathOf(locked))) return;
    const folder = await mkdtemp(join(await root(), 'cached-'));
    const hash = (await copyFromCache(cache, pathOf(locked), folder)) && (await folderHash(folder));
    if (hash && locked.hashes.includes(hash)) await keep(locked, folder, [hash]);
    else await rm(folder, { recursive: true, force: true });
  }

  async function accepts(locks: Locked[], provider: Stored): Promise<boolean> {
    const { version = provider.version, hashes = [] } = locks.find(({ address }) => address === provider.address) ?? {};
    if (version !== provider.version) return false;
    return hashes.length === 0 || covers(hashes, provider.passed) || hashes.includes(await provider.hash());
  }

  async function install<T extends { ok: boolean }>(
    dir: string,
    init: (env: Environment) => Promise<T>,
    initsAgain = false,
  ): Promise<T> {
    // A provider that comes with the module need not be the registry's of that name and version.
    const isOwn = ({ address }: { address: string }): boolean => existsSync(join(dir, 'terraform.d/plugins', address));
    const locks = lockedIn(await readLock(dir));
    for (const locked of locks) await takeFromCache(locked);
    const cache = await mkdtemp(join(await root(), 'init-'));
    const offered = new Map<string, Stored>();
    for (const provider of stored) {
      if (isOwn(provider) || offered.has(pathOf(provider)) || !(await accepts(locks, provider))) continue;
      const link = join(cache, pathOf(provider));
      await mkdir(dirname(link), { recursive: true });
      await symlink(provider.folder, link, 'junction');
      offered.set(pathOf(provider), provider);
    }
    await dropHashes(dir, (address) => [...offered.values()].some((provider) => provider.address === address));

    const result = await init({ TF_PLUGIN_CACHE_DIR: cache, TF_PLUGIN_CACHE_MAY_BREAK_DEPENDENCY_LOCK_FILE: '1' });
    if (!result.ok) {
      await rm(cache, { recursive: true, force: true });
      return result;
    }
    for (const locked of lockedIn(await readLock(dir))) {
      const folder = join(cache, pathOf(locked));
      // A link was offered, or leads to an unpacked mirror. Neither is a new download.
      if (isOwn(locked) || !(await lstat(folder).catch(() => undefined))?.isDirectory()) continue;
      const users = await usersCache();
      if (users) await addToCache(users, pathOf(locked), folder);
      await keep(locked, folder, locked.hashes);
    }
    // All are checked now. Each later command would read every provider through again, which for AWS is a gigabyte.
    if (!initsAgain) await dropHashes(dir, () => true);
    return result;
  }

  return { install: (...args) => inTurn(() => install(...args)) };
}

function readLock(dir: string): Promise<string> {
  return readFile(join(dir, LOCK_FILE), 'utf8').catch(() => '');
}

async function dropHashes(dir: string, isChecked: (address: string) => boolean): Promise<void> {
  const text = await readLock(dir);
  const shorter = withoutHashes(text, isChecked);
  if (shorter === text) return;
  // The file may be a link, which must be replaced and not written through.
  await rm(join(dir, LOCK_FILE));
  await writeFile(join(dir, LOCK_FILE), shorter);
}

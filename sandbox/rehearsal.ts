import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { readFolder } from './folder.js';
import { unpack } from './nullstone/archive.js';
import { makeUpForChange, type SeededRoot } from './nullstone/seed.js';
import type { StandIns } from './stand-ins.js';

/**
 * Keeps the made-up modules in step with the user's changes. Whenever the registry is read, it first learns what the
 * pushed branches and the working tree in `folder` ask for, so a new module or version is not refused as unknown.
 */
export function followChanges(
  { nullstone, repo }: StandIns,
  folder: string,
  roots: SeededRoot[] = [{ dir: '' }],
): void {
  const git = async (...args: string[]): Promise<Buffer> =>
    (await promisify(execFile)('git', ['--git-dir', repo.gitDir, ...args], { encoding: 'buffer', maxBuffer: Infinity }))
      .stdout;
  const seen = new Set([repo.head()]);
  // Files that cannot be read teach nothing, and the review reports what is wrong with them.
  const learnFrom = (read: () => Promise<Record<string, Buffer>>): Promise<void> =>
    read()
      .then((files) => makeUpForChange(nullstone.store, nullstone.org, files, roots))
      .catch(() => {});
  const learn = async (): Promise<void> => {
    const heads = String(await git('for-each-ref', '--format=%(objectname)', 'refs/heads')).match(/\w+/g) ?? [];
    for (const sha of heads.filter((head) => !seen.has(head))) {
      seen.add(sha);
      await learnFrom(async () => Object.fromEntries(await unpack(await git('archive', '--format=tgz', sha))));
    }
    await learnFrom(async () => readFolder(folder, /\.(tf|ya?ml)$/));
  };
  let learning: Promise<void> | undefined;
  nullstone.store.beforeLookup = () => (learning ??= learn().finally(() => (learning = undefined)));
}

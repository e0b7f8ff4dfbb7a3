import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { cachedParse } from '../modules/parse-cache.js';
import type { Parse } from '../modules/source.js';

/** Parses Terraform files through the user's cache folder, which spares a repeated `lint` the loading of the grammar. */
export function parseWithCache(): Parse | undefined {
  const folder = cacheFolder();
  return folder === undefined ? undefined : cachedParse(join(folder, 'nullstone-gitops', 'terraform'));
}

/** Undefined for a user who has no home folder. */
export function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  try {
    const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
    return [XDG_CACHE_HOME, process.platform === 'win32' ? LOCALAPPDATA : '', usual].find((path) =>
      isAbsolute(path ?? ''),
    );
  } catch {
    return undefined;
  }
}

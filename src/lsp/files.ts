import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CONFIG_DIR } from '../config/load.js';
import { LOCK_FILE } from '../lint/catalog.js';
import { MANIFEST_FILE } from '../modules/module.js';
import { SETTINGS_FILE } from '../settings-file.js';

/** A file that the linter reads. */
export interface FileRole {
  kind: 'config' | 'manifest' | 'settings' | 'terraform' | 'lock';
  /** Absolute. */
  path: string;
  /** For a config file, its root. For any other, a folder from which the root is found. */
  folder: string;
}

/** Undefined for any other file, and for a document that is no file. */
export function roleOf(uri: string): FileRole | undefined {
  const path = pathOf(uri);
  if (path === undefined) return undefined;
  const slashed = path.split(sep).join('/');
  const above = (levels: number): string => join(path, ...Array<string>(levels).fill('..'));
  if (slashed.endsWith(`/${MANIFEST_FILE}`)) return { kind: 'manifest', path, folder: above(2) };
  if (slashed.endsWith(`/${CONFIG_DIR}/active-workspace.yml`)) return undefined;
  const config = /\/\.nullstone\/(stacks\/[^/]+\/)?[^/]*\.ya?ml$/.exec(slashed);
  if (config) return { kind: 'config', path, folder: above(config[1] ? 4 : 2) };
  if (slashed.replace(/\.yaml$/, '.yml').endsWith(`/${SETTINGS_FILE}`))
    return { kind: 'settings', path, folder: above(2) };
  if (slashed.endsWith(`/${LOCK_FILE}`)) return { kind: 'lock', path, folder: above(2) };
  return slashed.endsWith('.tf') ? { kind: 'terraform', path, folder: above(1) } : undefined;
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The path with its symbolic links followed, as far as it exists. */
export function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

export function nearestFolder(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

/** A path as a `Repo` names it. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

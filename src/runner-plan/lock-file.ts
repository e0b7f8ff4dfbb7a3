import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';

export const LOCK_FILE = '.terraform.lock.hcl';

/** One provider in a dependency lock file. */
export interface Locked {
  /** `host/namespace/type`. */
  address: string;
  version: string;
  hashes: string[];
}

/** A lock file's blocks are not nested, and the tool writes no brace into their strings. */
const BLOCK = /\bprovider\s+"([^"]+)"\s*\{[^}]*\}/g;
const HASHES = /\bhashes\s*=\s*\[[^\]]*\]/;
const SAFE_PATH = /^\w[\w.:-]*\/\w[\w-]*\/\w[\w-]*\/\d[\w.+-]*$/;

/** Leaves out an entry that the tool would refuse, so that an address and a version are safe to use as a path. */
export function lockedIn(text: string): Locked[] {
  return [...text.matchAll(BLOCK)]
    .map(([block, address = '']) => ({
      address,
      version: /\bversion\s*=\s*"([^"]*)"/.exec(block)?.[1] ?? '',
      hashes: [...(HASHES.exec(block)?.[0].match(/(?<=")\w+:[^"]+/g) ?? [])],
    }))
    .filter(({ address, version }) => SAFE_PATH.test(`${address}/${version}`));
}

/** The same versions, without the checksums of the providers that `isChecked` names. */
export function withoutHashes(text: string, isChecked: (address: string) => boolean): string {
  return text.replace(BLOCK, (block, address: string) => (isChecked(address) ? block.replace(HASHES, '') : block));
}

/**
 * Whether a package that passed the checksums `passed` is sure to pass `wanted`. A lock file lists those of several
 * platforms and does not say which is whose, so `wanted` must have all of one kind: `h1` of folders, or `zh` of archives.
 */
export function covers(wanted: string[], passed: string[]): boolean {
  return ['h1:', 'zh:'].some((kind) => {
    const ofKind = passed.filter((hash) => hash.startsWith(kind));
    return ofKind.length > 0 && ofKind.every((hash) => wanted.includes(hash));
  });
}

export async function filesUnder(folder: string): Promise<string[]> {
  const files = [];
  for (const name of await readdir(folder, { recursive: true })) {
    if ((await stat(join(folder, name))).isFile()) files.push(name.replaceAll(sep, '/'));
  }
  return files.sort();
}

/** The `h1` checksum of an unpacked provider, which is Go's checksum of a folder. */
export async function folderHash(folder: string): Promise<string> {
  const all = createHash('sha256');
  for (const name of await filesUnder(folder)) {
    const one = createHash('sha256');
    for await (const chunk of createReadStream(join(folder, name), { highWaterMark: 2 ** 20 }))
      one.update(chunk as Buffer);
    all.update(`${one.digest('hex')}  ${name}\n`);
  }
  return `h1:${all.digest('base64')}`;
}

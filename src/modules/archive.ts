import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Header } from 'tar/header';
import { Pax } from 'tar/pax';
import type { PackageFile } from './module.js';

const BLOCK = 512;
const GZIP_OS_BYTE = 9;
const UNKNOWN_OS = 255;

/** A gzipped tar that records nothing of the machine, the user or the time. */
export async function createArchive(files: readonly PackageFile[]): Promise<Buffer> {
  const pieces = files.flatMap(({ path, content, executable }) => {
    const mode = executable ? 0o755 : 0o644;
    const header = new Header({ path, mode, size: content.length, type: 'File', uid: 0, gid: 0, mtime: new Date(0) });
    const block = Buffer.alloc(BLOCK);
    const extension = header.encode(block) ? [new Pax({ path }).encode()] : [];
    return [...extension, block, content, Buffer.alloc(-content.length & (BLOCK - 1))];
  });
  const archive = await promisify(gzip)(Buffer.concat([...pieces, Buffer.alloc(2 * BLOCK)]));
  archive[GZIP_OS_BYTE] = UNKNOWN_OS;
  return archive;
}

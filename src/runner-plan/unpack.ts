import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import type { PackageFile } from '../modules/module.js';

const MAX_FILES = 10_000;
const MAX_BYTES = 100 * 1024 * 1024;
/** The files, and the headers and padding that a tar of the most files needs. */
const MAX_TAR_BYTES = MAX_BYTES + MAX_FILES * 4096;

/**
 * The regular files of a gzipped tar, in memory and sorted bytewise. Nothing is written, so no entry can reach the disk
 * by a link or a path. Throws an error whose message completes "The archive ...".
 */
export async function unpack(archive: Buffer): Promise<PackageFile[]> {
  if (archive[0] !== 0x1f || archive[1] !== 0x8b) throw new Error('is not a gzipped tar');
  const files = new Map<string, PackageFile>();
  let problem: string | undefined;
  let [entries, bytes, tarBytes] = [0, 0, 0];

  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on('error', (error: Error) => (problem ??= `cannot be read (${error.message})`));
  parser.on('entry', (entry: ReadEntry) => {
    const path = entry.path.replace(/^(\.\/)+/, '');
    if (entry.type !== 'Directory') {
      if (!['File', 'OldFile'].includes(entry.type))
        problem ??= `holds ${JSON.stringify(path)}, which is a link or a device`;
      if (!staysInside(path)) problem ??= `holds the path ${JSON.stringify(path)}, which leads outside the module`;
      if (++entries > MAX_FILES) problem ??= 'holds more than 10,000 files, which is the limit';
      if ((bytes += entry.size) > MAX_BYTES) problem ??= 'holds more than 100 MB, which is the limit';
    }
    if (problem || entry.type === 'Directory') return void entry.resume();
    const chunks: Buffer[] = [];
    const executable = ((entry.mode ?? 0) & 0o100) !== 0;
    entry.on('end', () => files.set(path, { path, content: Buffer.concat(chunks), executable }));
    entry.on('data', (chunk) => chunks.push(chunk));
  });

  try {
    for await (const chunk of Readable.from([archive]).pipe(createGunzip()) as AsyncIterable<Buffer>) {
      // The parser would inflate a second layer of gzip, past the count below.
      if (tarBytes === 0 && chunk[0] === 0x1f) problem = 'is not a gzipped tar';
      if ((tarBytes += chunk.length) > MAX_TAR_BYTES) problem ??= 'holds more than 100 MB, which is the limit';
      if (problem) break;
      parser.write(chunk);
    }
  } catch {
    problem ??= 'is damaged';
  }
  if (!problem) parser.end();
  if (problem) throw new Error(problem);
  return [...files.values()].sort((a, b) => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path)));
}

function staysInside(path: string): boolean {
  return !/^[a-z]:|\0/i.test(path) && path.split(/[/\\]/).every((part) => !['', '.', '..'].includes(part));
}

import { createHash } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { messageOf } from '../../src/failure.js';
import type { Files } from './model.js';
import { invalid } from './refusal.js';

const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;

/** The regular files of an uploaded `.tgz`. */
export async function unpack(archive: Buffer): Promise<Files> {
  const { Parser } = await import('tar');
  const files: Files = new Map();
  try {
    const tar = gunzipSync(archive, { maxOutputLength: MAX_UNPACKED_BYTES });
    await new Promise((resolve, reject) => {
      const parser = new Parser({ strict: true }).on('end', resolve).on('error', reject);
      parser.on('entry', (entry: import('tar').ReadEntry) => {
        const chunks: Buffer[] = [];
        entry.on('data', (chunk) => chunks.push(chunk));
        if (!['File', 'OldFile'].includes(entry.type)) return;
        entry.on('end', () => files.set(entry.path, Buffer.concat(chunks)));
      });
      parser.end(tar);
    });
  } catch (error) {
    throw invalid('file', `is not a gzipped tar: ${messageOf(error)}`);
  }
  const outside = [...files.keys()].find((path) => !staysInside(path));
  if (outside !== undefined) throw invalid('file', `holds a path that is not plainly relative: ${outside}`);
  return files;
}

export async function pack(files: Files): Promise<Buffer> {
  const { createArchive } = await import('../../src/modules/archive.js');
  return createArchive([...files].map(([path, content]) => ({ path, content, executable: false })));
}

export function staysInside(path: string): boolean {
  return path.split(/[/\\]/).every((part) => !['', '.', '..'].includes(part));
}

/** Written apart from the product's checksum on purpose: the tests compare the two. */
export function contentChecksum(files: Files): string {
  const digest = createHash('sha256');
  for (const [name, content] of [...files].sort(([a], [b]) => Buffer.from(a).compare(Buffer.from(b)))) {
    digest.update(`${createHash('sha256').update(content).digest('hex')}  ${name}\n`);
  }
  return digest.digest('hex');
}

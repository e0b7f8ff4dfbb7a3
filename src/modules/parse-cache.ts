import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSource, type Parse, type Source } from './source.js';

/** The build defines this as a hash of the parser's code and grammar. */
declare const PARSER_HASH: string | undefined;

/** An entry replaces the one that had its name, so the folder never holds more files than this. */
const ENTRIES = 4096;
const MAX_ENTRY = 256 * 1024;

/**
 * `parseSource`, with its results kept in `folder`. An entry holds the whole key, which is all that the result depends
 * on, so it is never taken for another file's. One that is damaged or cannot be written is done without.
 */
export function cachedParse(folder: string): Parse {
  const parser = typeof PARSER_HASH === 'string' ? PARSER_HASH : 'unbundled';
  return async (file, bytes, wanted) => {
    if (!bytes || bytes.length > MAX_ENTRY) return parseSource(file, bytes, wanted);
    const request = JSON.stringify([parser, file, wanted]);
    const key = request + bytes.toString('base64');
    const path = join(folder, nameOf(Buffer.concat([Buffer.from(request), bytes])));
    const known = readEntry(path, key);
    if (known) return known;
    const source = await parseSource(file, bytes, wanted);
    writeEntry(folder, path, key, source);
    return source;
  };
}

function readEntry(path: string, key: string): Source | undefined {
  try {
    const [stored, json = '', copy] = readFileSync(path, 'utf8').split('\n');
    return stored === key && copy === json ? (JSON.parse(json, fromJson) as Source) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(folder: string, path: string, key: string, source: Source): void {
  const json = JSON.stringify(source, toJson);
  if (key.length + json.length > MAX_ENTRY) return;
  const draft = `${path}.${process.pid}`;
  try {
    // An entry holds the file, which may have a secret in a default.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      // The second copy shows whether the first is damaged, and comparing them is quicker than any checksum.
      writeFileSync(draft, [key, json, json].join('\n'), { mode: 0o600 });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The next run parses the file again.
  }
}

/** JSON has no maps, and no infinity, which is what a number such as 1e999 reads as. */
function toJson(name: string, value: unknown): unknown {
  if (value instanceof Map) return [...value];
  return name === 'value' && typeof value === 'number' ? { number: String(value) } : value;
}

function fromJson(name: string, value: unknown): unknown {
  if (name === 'attributes') return new Map(value as [string, unknown][]);
  return name === 'value' && typeof value === 'object' && value ? Number((value as { number: string }).number) : value;
}

/** The hash only has to spread the names, and loading node:crypto would cost a third of what the cache saves. */
function nameOf(content: Buffer): string {
  const words = new Int32Array(Math.ceil(content.length / 4));
  content.copy(new Uint8Array(words.buffer));
  let hash = 0;
  for (const word of words) hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  return String(Math.floor(((hash >>> 0) / 2 ** 32) * ENTRIES));
}

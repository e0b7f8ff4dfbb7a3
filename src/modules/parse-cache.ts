import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSource, type Parse, type Source } from './source.js';

/** An entry replaces the one that had its name, so the folder never holds more files than this. */
const ENTRIES = 4096;
const MAX_ENTRY = 256 * 1024;

/**
 * `parseSource`, with its results kept in `folder`. An entry holds the whole key, which is all that the result depends
 * on, so it is never taken for another file's. One that is damaged or cannot be written is done without.
 */
export function cachedParse(folder: string): Parse {
  // In a bundle this function's text names the parser's files by the hash of their content.
  const parser = String(parseSource);
  return async (file, bytes, wanted) => {
    if (!bytes || bytes.length > MAX_ENTRY) return parseSource(file, bytes, wanted);
    const key = JSON.stringify([parser, file, wanted, bytes.toString('base64')]);
    const path = join(folder, String(checksum(key) % ENTRIES));
    const known = readEntry(path, key);
    if (known) return known;
    const source = await parseSource(file, bytes, wanted);
    writeEntry(folder, path, key, source);
    return source;
  };
}

function readEntry(path: string, key: string): Source | undefined {
  try {
    const [stored, json = '', check] = readFileSync(path, 'utf8').split('\n');
    return stored === key && check === String(checksum(json)) ? (JSON.parse(json, fromJson) as Source) : undefined;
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
      writeFileSync(draft, [key, json, checksum(json)].join('\n'), { mode: 0o600 });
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

/** FNV-1a. It only has to spread names and notice damage, and loading node:crypto would cost a third of the gain. */
function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

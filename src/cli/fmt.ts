import { setFlagsFromString } from 'node:v8';
import { loadConfig } from '../config/load.js';
import { whyUnreadable } from '../config/model.js';
import type { FileEdit } from '../diagnostic.js';
import { EXIT } from '../failure.js';
import { formatConfig } from '../format/format.js';
import { writeEdits } from '../format/write.js';
import { counted } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import { findRoot } from './root.js';

export interface FmtFlags {
  check?: boolean;
  diff?: boolean;
  format: 'text' | 'json';
}

export async function fmt(dir: string, { check = false, diff = false, format }: FmtFlags): Promise<void> {
  // Each pass reads a file again and drops the reading before it. Left alone, V8 lets the heap grow to four times what
  // is in use before it collects those, and on Node 24 adds well over 100 MB of room for new objects.
  setFlagsFromString('--heap-growing-percent=40');
  setFlagsFromString('--semi-space-growth-factor=1');
  const { repo, path } = findRoot(dir);
  const [settings, config] = await Promise.all([loadSettings(repo), loadConfig(repo)]);
  const { edits } = formatConfig(config, settings.format);
  const errors = config.files.flatMap((file) => whyUnreadable(file) ?? []);
  const written = !check && !diff;
  if (written) await writeEdits(path, edits);
  if (errors.length > 0 || (check && edits.length > 0)) process.exitCode = EXIT.findings;

  const patch = diff ? edits.map((await import('../format/patch.js')).patchOf).join('') : undefined;
  if (format === 'json') {
    const result = { files: edits.map(({ file }) => file), written, patch, errors };
    process.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
    return;
  }
  for (const error of errors) process.stderr.write(`error: ${printable(error)} The file was left alone.\n`);
  process.stdout.write(patch ?? summary(edits, config.files.length - errors.length, written));
  if (config.files.length === 0) process.stderr.write('There are no config files in .nullstone/.\n');
}

function summary(edits: FileEdit[], readable: number, written: boolean): string {
  const lines = edits.map(({ file }) => `${written ? 'Formatted' : 'Not formatted:'} ${printable(file)}\n`);
  if (edits.length > 0) return lines.join('') + (written ? '' : 'Run `nullstone-gitops fmt` to rewrite.\n');
  return readable > 0 ? `${counted(readable, 'file')} already formatted.\n` : '';
}

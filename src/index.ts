// The package's public API. Its types are spelt out in files that import nothing else, so they ship on their own.
import { statSync } from 'node:fs';
import { loadConfig } from './config/load.js';
import type { Diagnostic } from './diagnostic.js';
import { UsageError } from './failure.js';
import { formatConfig } from './format/format.js';
import { lint as lintRepo } from './lint/lint.js';
import { createLogReader } from './plan/log-reader.js';
import { createRedactor } from './plan/redact.js';
import type { PlanSummary } from './plan/summary.js';
import { memoryRepo } from './repo/memory.js';
import type { Repo } from './repo/repo.js';
import { folderInCheckout } from './repo/working-tree.js';
import { loadSettings } from './settings/load.js';

export type { Diagnostic, PlanSummary };

/** The path of the folder that holds `.nullstone/`, or its files' contents by relative path. */
export type Source = string | Record<string, string | Uint8Array>;

/** Lints offline. `unchecked` names the modules whose interface is neither embedded nor in the lock file. */
export async function lint(source: Source): Promise<{ diagnostics: Diagnostic[]; unchecked: string[] }> {
  const { diagnostics, unchecked } = await lintRepo(repoOf(source), { fix: false });
  return { diagnostics, unchecked };
}

/** The config files that normalizing would change, with their new text. Writes nothing. */
export async function format(source: Source): Promise<{ file: string; before: string; after: string }[]> {
  const repo = repoOf(source);
  const [config, settings] = await Promise.all([loadConfig(repo), loadSettings(repo)]);
  return formatConfig(config, settings.format).edits.map(({ file, before, after }) => ({ file, before, after }));
}

/** Summarizes a Terraform or OpenTofu log, given whole or as a stream of UTF-8. */
export async function summarize(log: string | AsyncIterable<string | Uint8Array>): Promise<PlanSummary> {
  const reader = createLogReader({ redactor: createRedactor() });
  const decoder = new TextDecoder();
  for await (const piece of typeof log === 'string' ? [log] : log) {
    reader.write(typeof piece === 'string' ? piece : decoder.decode(piece, { stream: true }));
  }
  return reader.end().summary;
}

function repoOf(source: Source): Repo {
  if (typeof source !== 'string') return memoryRepo(source);
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${source} is not a folder.`);
  return folderInCheckout(source);
}

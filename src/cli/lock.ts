import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EXIT, Failure, messageOf, UsageError } from '../failure.js';
import { writeAtomically } from '../format/write.js';
import { LOCK_FILE, renderLock } from '../lint/catalog.js';
import { lockModules } from '../lint/lock.js';
import { counted } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import { nullstoneFrom, type CredentialFlags } from './credentials.js';
import { findRoot } from './root.js';

export interface LockFlags extends CredentialFlags {
  check?: boolean;
  format: 'text' | 'json';
}

export async function lockCommand(dir: string, flags: LockFlags): Promise<void> {
  const { repo, path } = findRoot(dir);
  const { nullstone } = nullstoneFrom(flags);
  if (!nullstone) throw new UsageError('No API key is set, and lock reads the registry. Set NULLSTONE_API_KEY.');
  const { catalog, missing } = await lockModules(repo, nullstone((await loadSettings(repo)).org));
  const text = renderLock(catalog);
  // Git may have checked the file out with CRLF.
  const changed = (await repo.read(LOCK_FILE))?.toString().replaceAll('\r\n', '\n') !== text;
  if (changed && !flags.check) await write(join(path, LOCK_FILE), text);

  const state = !changed
    ? 'is up to date with'
    : flags.check
      ? 'is out of date. Run `nullstone-gitops lock` for'
      : 'now has';
  const lines = [
    `${LOCK_FILE} ${state} ${counted(catalog.size, 'module')}.`,
    ...missing.map((name) => printable(`error: The registry has no ${name}. Correct the config, and run this again.`)),
  ];
  const json = { file: LOCK_FILE, changed, modules: [...catalog.keys()].sort(), missing };
  process.stdout.write(`${flags.format === 'json' ? JSON.stringify(json, null, 2) : lines.join('\n')}\n`);
  if (missing.length > 0 || (changed && flags.check)) process.exitCode = EXIT.findings;
}

async function write(file: string, text: string): Promise<void> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    await writeAtomically(file, text);
  } catch (error) {
    throw new Failure(`Cannot write ${LOCK_FILE}: ${messageOf(error)}. Fix that, then run this again.`, EXIT.findings);
  }
}

import { fileEdit } from '../config/edit.js';
import { EXIT, UsageError } from '../failure.js';
import { outdated } from '../flows/versions/outdated.js';
import type { VersionsRequest } from '../flows/versions/running.js';
import { planUpgrade } from '../flows/versions/upgrade.js';
import { createFile, writeEdits } from '../format/write.js';
import { LOCK_FILE } from '../lint/catalog.js';
import { readLock } from '../lint/lock-file.js';
import type { Nullstone } from '../nullstone/api.js';
import { createRedactor, type Redactor } from '../plan/redact.js';
import { lossSentence, outdatedMarkdown, outdatedText } from '../versions/report.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import type { UpgradeResult } from '../versions/upgrade.js';
import { nullstoneFrom, type CredentialFlags } from './credentials.js';
import { findRoot } from './root.js';

export interface OutdatedFlags extends CredentialFlags {
  stack?: string;
  format: 'text' | 'json' | 'markdown';
}

export interface UpgradeFlags extends CredentialFlags {
  stack?: string;
  to?: string;
  pin?: boolean;
  format: 'text' | 'json';
}

export async function outdatedCommand(names: string[], flags: OutdatedFlags): Promise<void> {
  const { nullstone, request, redactor } = await open(names, flags);
  const result = redactor.data(await outdated(nullstone, request));
  const render = flags.format === 'markdown' ? outdatedMarkdown : outdatedText;
  process.stdout.write(`${flags.format === 'json' ? JSON.stringify(result, null, 2) : render(result.modules)}\n`);
  if (result.modules.some(({ problem }) => problem)) process.exitCode = EXIT.findings;
}

export async function upgradeCommand(names: string[], flags: UpgradeFlags): Promise<void> {
  const { nullstone, request, redactor, path } = await open(names, flags);
  const { result, files } = await planUpgrade(nullstone, { ...request, to: flags.to, pin: flags.pin });
  await writeEdits(
    path,
    files.flatMap(({ before, after }) => (before ? fileEdit(before, after.text) : [])),
  );
  for (const { before, after } of files) if (!before) await createFile(path, after.path, after.text);
  if (result.written && (await readLock(request.root)).catalog.size > 0)
    result.notes.push(`Run \`nullstone-gitops lock\` to bring ${LOCK_FILE} up to date.`);

  const shown = redactor.data(result);
  const isRefused = !result.written && result.changes.length > 0;
  const lines =
    flags.format === 'json' ? [JSON.stringify(shown, null, 2)] : upgradeLines(shown, isRefused).map(printable);
  process.stdout.write(`${lines.join('\n')}\n`);
  if (isRefused) process.exitCode = EXIT.findings;
}

function upgradeLines({ changes, losses, diagnostics, notes }: UpgradeResult, isRefused: boolean): string[] {
  const findings = diagnostics.map(({ severity, file, line, message }) => `${severity}: ${file}:${line}: ${message}`);
  if (isRefused) {
    const versions = [...new Set(changes.map(({ module, to }) => `${module}@${to}`))].join(', ');
    const next = 'Change what the errors name, then run this again.';
    return [...findings, `Nothing was changed, because the config would not lint with ${versions}. ${next}`];
  }
  return [
    ...changes.map(({ file, block, module, from, to }) => `${file}: ${block}: ${module} ${from} -> ${to}`),
    ...(changes.length === 0 ? ['There is nothing to change.'] : []),
    ...notes,
    ...findings,
    ...losses.map((loss) => `warning: ${lossSentence(loss, String)}`),
  ];
}

async function open(
  names: string[],
  flags: OutdatedFlags,
): Promise<{ nullstone: Nullstone; request: VersionsRequest; redactor: Redactor; path: string }> {
  const { repo, path } = findRoot();
  const { nullstone, secrets } = nullstoneFrom(flags);
  if (!nullstone) throw new UsageError('No API key is set, and this reads the registry. Set NULLSTONE_API_KEY.');
  const settings = await loadSettings(repo);
  return {
    nullstone: nullstone(settings.org),
    request: { root: repo, settings, names, stack: flags.stack },
    redactor: createRedactor({ secrets, patterns: settings.redact }),
    path,
  };
}

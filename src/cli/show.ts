import { effectiveConfig, type EffectiveConfig } from '../config/effective.js';
import { loadConfig } from '../config/load.js';
import { whyUnreadable } from '../config/model.js';
import { interfacesIn } from '../config/module-interfaces.js';
import { createConcealer, REVEALING } from '../config/secrets.js';
import { similarName } from '../config/similar-name.js';
import { listings, toJson, type Listing } from '../config/view.js';
import { EXIT, Failure } from '../failure.js';
import { columns } from '../report/columns.js';
import { listPhrase } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import { chooseFolder, stacksOf } from './config-folder.js';
import { findRoot } from './root.js';
import { sensitiveOffline } from './sensitive.js';

export interface ShowFlags {
  env?: string;
  stack?: string;
  preview?: boolean;
  reveal?: boolean;
  format: 'text' | 'json';
}

/** Longer values push their origin to the right instead of widening the column for all. */
const WIDEST = 72;

export async function show(dir: string, { env, stack: named, preview, reveal, format }: ShowFlags): Promise<void> {
  const { repo } = findRoot(dir);
  const config = await loadConfig(repo);
  const folder = chooseFolder(config, named || undefined);
  const scope = { stack: named || folder.stack, env: env || undefined, preview };
  const effective = effectiveConfig(config, scope);
  const [unreadable] = effective.unreadable;
  if (unreadable) throw new Failure(printable(whyUnreadable(unreadable) ?? ''), EXIT.findings);
  warnOfNearMiss('stack', folder.stack ? undefined : named, stacksOf(config));
  warnOfNearMiss('environment', effective.override || preview ? undefined : env, folder.overrides.keys());

  const concealer = reveal
    ? REVEALING
    : createConcealer(await sensitiveOffline([repo], [await interfacesIn(repo)]), (await loadSettings(repo)).redact);
  const options = { scope, concealer };
  const all = listings(effective, options);
  if (format === 'text') return void process.stdout.write(toText(effective, all));
  const origins = Object.fromEntries(
    all.map(({ name, section, values }) => [
      section === 'events' ? `events.${name}` : name,
      Object.fromEntries(values.map(({ path, file, line }) => [path, { file, line }])),
    ]),
  );
  const result = { stack: scope.stack ?? null, env: scope.env ?? null, ...toJson(effective, options), origins };
  process.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
}

function warnOfNearMiss(noun: string, name: string | undefined, known: Iterable<string>): void {
  const meant = name && similarName(name, known);
  if (meant)
    process.stderr.write(
      `${printable(`warning: The ${noun} ${name} has no files of its own. Did you mean ${meant}?`)}\n`,
    );
}

function toText({ base, override }: EffectiveConfig, all: Listing[]): string {
  const files = [base, override].flatMap((file) => file?.path ?? []);
  const heading =
    files.length > 0 ? `From ${listPhrase(files)}${override ? '' : ', with no overrides'}.` : 'No file applies.';
  const groups = all.map(({ name, section, values }) => {
    const rows = values.map(({ path, text, file, line }) =>
      [`${path}: ${text || '""'}`, `# ${file}:${line}`].map(printable),
    );
    const lines = columns(rows, WIDEST).map((line) => `  ${line}`);
    return [printable(`${section}.${name}`), ...lines].join('\n');
  });
  return `${[printable(heading), ...groups].join('\n\n')}\n`;
}

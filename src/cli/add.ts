import { fileEdit } from '../config/edit.js';
import { CONFIG_DIR, loadConfig } from '../config/load.js';
import type { Config, ConfigFile } from '../config/model.js';
import { readConfigFile } from '../config/read-file.js';
import { readYaml } from '../yaml/read.js';
import { didYouMean } from '../did-you-mean.js';
import { planAddition } from '../editing/add.js';
import { UsageError } from '../failure.js';
import { createFile, writeEdits } from '../format/write.js';
import { quoted, suggest } from '../lint/wording.js';
import { createRedactor } from '../plan/redact.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import { chooseFolder, stacksOf } from './config-folder.js';
import { connect, readCatalog, type SourceFlags } from './module-sources.js';
import { findRoot } from './root.js';

export interface AddFlags extends SourceFlags {
  name?: string;
  to?: string;
  connect?: string[];
  var?: string[];
  namespace?: string;
  dnsTemplate?: string;
  stack?: string;
  format: 'text' | 'json';
}

export async function addCommand(module: string, flags: AddFlags): Promise<void> {
  const request = { ...flags, module, connections: pairs('--connect', flags.connect), vars: pairs('--var', flags.var) };
  const root = findRoot();
  const [settings, loaded] = await Promise.all([loadSettings(root.repo), loadConfig(root.repo)]);
  const base = baseFor(
    loaded,
    flags.stack || undefined,
    settings.targets.map(({ stack }) => stack),
  );
  const created = !loaded.files.includes(base);
  const config = created ? { ...loaded, files: [base, ...loaded.files] } : loaded;
  const sources = { catalog: readCatalog(flags), nullstone: await connect(flags, settings.org) };
  const addition = await planAddition(root.repo, config, base, request, sources);
  await (created
    ? createFile(root.path, base.path, addition.text)
    : writeEdits(root.path, [fileEdit(base, addition.text)]));

  const path = addition.path.join('.');
  const warnings = createRedactor({ patterns: settings.redact }).data(addition.warnings);
  if (flags.format === 'json') {
    const result = { file: base.path, created, path, connections: Object.fromEntries(addition.connections), warnings };
    return void process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  }
  const lines = [
    `Added ${path} to ${base.path}${created ? ', which is new' : ''}.`,
    ...[...addition.connections].map(([name, target]) => `Connected ${name} to ${target}.`),
  ];
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  for (const { file, line, message } of warnings)
    process.stderr.write(`${printable(`warning: ${file}:${line}: ${message}`)}\n`);
}

/** No message quotes what was given, since it may be a secret. */
function pairs(flag: string, given: string[] = []): Map<string, string> {
  const found = new Map<string, string>();
  for (const text of given) {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new UsageError(`${flag} takes a name and a value, as in ${flag} name=value.`);
    if (found.has(name)) throw new UsageError(`${flag} gives ${quoted(name)} twice. Keep one of the two.`);
    found.set(name, value);
  }
  return found;
}

/**
 * The base that serves the stack, or an empty file in its place. A stack never gets a new folder, since that would
 * replace the root folder for it, and so drop all its other blocks.
 */
function baseFor(config: Config, stack: string | undefined, targeted: string[]): ConfigFile {
  const folder = config.folders.length > 0 ? chooseFolder(config, stack) : undefined;
  const near =
    stack && !folder?.stack && !targeted.includes(stack) && didYouMean(stack, [...stacksOf(config), ...targeted]);
  if (near)
    throw new UsageError(
      `The stack ${quoted(stack)} has no folder and no target. ${suggest(near)} Without --stack, the block goes in ${CONFIG_DIR}/.`,
    );
  return (
    folder?.base ?? readConfigFile(readYaml(`${folder?.dir ?? CONFIG_DIR}/config.yml`, ''), { stack: folder?.stack })
  );
}

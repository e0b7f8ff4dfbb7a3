import { lineEnding } from '../config/edit.js';
import { overlay } from '../config/effective.js';
import { withText, withTexts } from '../config/load.js';
import { whyUnreadable, type Config, type ConfigFile } from '../config/model.js';
import type { Diagnostic } from '../diagnostic.js';
import { EXIT, Failure, UsageError } from '../failure.js';
import { withEntry } from '../format/insert.js';
import { lint } from '../lint/lint.js';
import { alternatives, quoted } from '../lint/wording.js';
import { findModules } from '../modules/find.js';
import type { Repo } from '../repo/repo.js';
import { candidatesFor, type Candidate } from './candidates.js';
import { sectionOf } from './describe.js';
import { openLibrary, type FoundModule, type LibrarySources } from './library.js';
import { newEntry, type Choices } from './new-entry.js';

export interface AddRequest extends Choices {
  /** `org/name` or `org/name@version`. */
  module: string;
  /** By default the module's name. */
  name?: string;
  /** The app that a capability is for. */
  to?: string;
  /** The stack that the root folder is for, as in `lint`. */
  stack?: string;
}

export interface Addition {
  /** The base's new text. */
  text: string;
  /** Such as `['apps', 'api', 'capabilities', 'postgres']`. */
  path: string[];
  connections: Map<string, string>;
  /** What the linter has to say now, and did not before. */
  warnings: Diagnostic[];
}

/** Works out the base's text with one more block or capability, and writes nothing. `base` is one of `config`'s files. */
export async function planAddition(
  repo: Repo,
  config: Config,
  base: ConfigFile,
  request: AddRequest,
  given: LibrarySources,
): Promise<Addition> {
  const file = started(base);
  const unreadable = whyUnreadable(file);
  if (unreadable) throw new Failure(`${unreadable} Correct that first.`, EXIT.findings);
  const sources = { ...given, modules: await findModules(repo, { unnamed: true }) };
  const library = await openLibrary(repo, sources);
  const found = await library.find(request.module);
  const path = pathFor(found, request, file, config);

  const others = [...overlay(file, undefined, file.stack).blocks.values()].filter(({ name }) => name !== request.to);
  const candidates = new Map<string, Candidate[]>();
  for (const [name, { contract, optional }] of found.interface.connections) {
    if (!optional) candidates.set(name, await candidatesFor(contract, others, library));
  }
  const { entry, connections } = newEntry(found, request, candidates);
  const text = withEntry(file, path, entry);
  if (text === undefined) {
    const cause = 'it would change other values too, as when an anchor or an alias shares that place';
    throw new Failure(`${path.join('.')} cannot be added to ${file.path}: ${cause}. Add it by hand.`, EXIT.findings);
  }

  const findingsWith = async (baseText: string): Promise<Diagnostic[]> => {
    const changed = withTexts(config, new Map([[file.path, baseText]]));
    return (await lint(repo, { ...sources, config: changed, stack: request.stack, fix: false })).diagnostics;
  };
  const findings = newFindings(...(await Promise.all([findingsWith(file.text), findingsWith(text)])));
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new UsageError(errors.map(({ message }) => message).join(' '));
  return { text, path, connections, warnings: findings };
}

/** A file that has no content yet gets its version, under any comments. */
export function started(file: ConfigFile): ConfigFile {
  if (file.diagnostics[0]?.rule !== 'empty-file') return file;
  const newline = lineEnding(file.text);
  const above = /[^\r\n]$/.test(file.text) ? file.text + newline : file.text;
  return withText(file, `${above}version: "0.1"${newline}`);
}

/** Where the module's category puts it. Refuses a name that is taken, and a flag that is for another category. */
function pathFor(
  { module, kind: { category } }: FoundModule,
  request: AddRequest,
  base: ConfigFile,
  config: Config,
): string[] {
  const { to, name = (module.split('/').at(-1) ?? '').toLowerCase().replace(/[^a-z0-9]+/g, '-') } = request;
  const refuseFlag = (flag: string, value: string | undefined, ...categories: string[]): void => {
    if (value === undefined || categories.includes(category)) return;
    throw new UsageError(
      `${flag} is for a ${categories.join(' or ')}, and ${module} has the category ${category}. Leave it out.`,
    );
  };
  refuseFlag('--to', to, 'capability');
  refuseFlag('--namespace', request.namespace, 'capability');
  refuseFlag('--dns-template', request.dnsTemplate, 'domain', 'subdomain');
  if (name === '') throw new UsageError('--name is empty. Give a name, or leave the flag out.');

  if (category === 'capability') {
    const apps = new Map(base.blocks.filter(({ section }) => section === 'apps').map((app) => [app.name, app]));
    const app = apps.get(to ?? '');
    if (!app) {
      const cause =
        to === undefined
          ? `${module} is a capability, so --to has to name an app of ${base.path}`
          : `${base.path} has no app ${quoted(to)}`;
      throw new UsageError(`${cause}. ${alternatives(to ?? '', apps)}`);
    }
    if (app.capabilities.some((capability) => capability.name === name))
      throw new UsageError(`${quoted(app.name)} already has a capability ${quoted(name)}. Choose another with --name.`);
    return ['apps', app.name, 'capabilities', name];
  }

  const section = sectionOf(category);
  if (!section)
    throw new UsageError(
      `${module} has the category ${quoted(category)}, for which there is no section. Use another module.`,
    );
  // An override without a module declares nothing: it waits for this very block.
  const taken = config.files
    .flatMap(({ stack, blocks }) => (stack === base.stack ? blocks : []))
    .find((block) => block.name === name && (block.file === base.path || block.module));
  if (taken)
    throw new UsageError(
      `The name ${quoted(name)} is taken, at ${taken.file}:${taken.key.line}. Choose another with --name.`,
    );
  return [section, name];
}

/** Lines move when some are added, so findings are told apart by what they say. */
export function newFindings(before: Diagnostic[], after: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ rule, file, message }: Diagnostic): string =>
    JSON.stringify([rule, file, message.replace(/(line |:)\d+/g, '')]);
  const counts = new Map<string, number>();
  for (const key of before.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return after.filter((finding) => {
    const left = counts.get(keyOf(finding)) ?? 0;
    counts.set(keyOf(finding), left - 1);
    return left <= 0;
  });
}

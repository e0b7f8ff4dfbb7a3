// Writes versions into the config's text, and leaves every other byte as it is.
import { isDeepStrictEqual } from 'node:util';
import { targetText } from '../config/connection.js';
import { lineEnding, spliced, type Splice } from '../config/edit.js';
import { effectiveConfig, folderFor, scopesOf, type EnvScope } from '../config/effective.js';
import { quoted, type Expanded } from '../config/expanded.js';
import { blockFacts, capabilitiesOf, eventFacts, type Facts } from '../config/facts.js';
import { configOf, withText } from '../config/load.js';
import { isReadable, type Block, type Capability, type Config, type ConfigFile } from '../config/model.js';
import { readConfigFile } from '../config/read-file.js';
import { EXIT, Failure } from '../failure.js';
import { withEntry } from '../format/insert.js';
import { unquoted } from '../format/print.js';
import { groupedBy } from '../grouped.js';
import { listPhrase } from '../report/phrases.js';
import { readYaml, type MapNode, type Node } from '../yaml/read.js';
import type { Assignment } from './choose.js';
import { isCapability, type RegistryUse } from './uses.js';

/** The config with these versions. Throws where they cannot be written without changing something else too. */
export function withVersions(config: Config, assignments: Assignment[]): Config {
  for (const atAnchors of [true, false]) {
    const edited = edit(config, assignments, atAnchors);
    if (edited && changesOnly(assignments, config, edited)) return edited;
  }
  const wanted = assignments.map(({ use, version, override }) => {
    const where = override ? `the override file ${override}.yml` : use.entry.file;
    return `${version} for ${use.label} in ${where}`;
  });
  throw new Failure(
    `Nothing was changed, because a YAML anchor or a symbolic link shares a place with something that must stay as it is. Write \`module\` and \`module_version\` by hand: ${listPhrase(wanted, 10)}.`,
    EXIT.findings,
  );
}

/** With `atAnchors`, a version that several entries share through an alias is changed once, where it is written. */
function edit(config: Config, assignments: Assignment[], atAnchors: boolean): Config | undefined {
  const own = groupedBy(
    assignments.filter(({ override }) => !override),
    ({ use }) => use.entry.file,
  );
  const files = new Map(
    config.files.map((file) => {
      const splices = (own.get(file.path) ?? []).map(({ use: { entry }, version }) =>
        atAnchors && entry.moduleVersion
          ? replaced(file.text, entry.moduleVersion.node, version)
          : versionSplice(file.text, entry, version),
      );
      return [file.path, withText(file, spliced(file.text, splices))];
    }),
  );
  for (const { use, version, override } of assignments) {
    if (!override) continue;
    const { dir, stack, base, overrides } = folderFor(config, use.scope.stack)!;
    const path = overrides.get(override)?.path ?? `${dir}/${override}.yml`;
    const empty = `version: "0.1"${lineEnding(base?.text ?? '')}`;
    const file = files.get(path) ?? readConfigFile(readYaml(path, empty), { stack, env: override });
    const edited = withOverride(file, use, version);
    if (!edited) return undefined;
    files.set(path, edited);
  }
  return configOf([...files.values()]);
}

/** A version as YAML, between the quotes that `like` has. */
function spelt(version: string, like = ''): string {
  if (!/^v?\d+\.\d+\.[\w.+-]+$/.test(version) || like === '"') return quoted(version);
  return like === "'" ? `'${version}'` : version;
}

function replaced(text: string, { start, end }: Node, version: string): Splice {
  return { start, end, text: start === end ? ` ${spelt(version)}` : spelt(version, text[start]) };
}

/** Sets the entry's own `module_version`, or adds one after its `module`. */
function versionSplice(text: string, entry: Block | Capability, version: string): Splice {
  const { pairs, flow, column } = entry.node as MapNode;
  const old = pairs.find(({ name }) => name === 'module_version');
  if (old) return replaced(text, old.value, version);
  const { end } = (pairs.find(({ name }) => name === 'module') ?? pairs.find(({ name }) => name === '<<'))!.value;
  const written = `module_version: ${spelt(version)}`;
  if (flow) return { start: end, end, text: `, ${written}` };
  const lineEnd = end + text.slice(end).search(/[\r\n]|$/);
  return { start: lineEnd, end: lineEnd, text: lineEnding(text) + ' '.repeat(column - 1) + written };
}

/** Nullstone takes an override's version only beside the module, so the override gets both. */
function withOverride(file: ConfigFile, use: RegistryUse, version: string): ConfigFile | undefined {
  const { block, effective, entry } = use;
  const mapOf = (...pairs: [string, Expanded][]): Expanded => new Map(pairs.map(([key, it]) => [quoted(key), it]));
  const module = quoted(entry.module!.value);
  const path = [block.section, block.name];
  const additions: [string[], Expanded][] = [];
  const known = file.blocks.find(({ name }) => name === block.name);
  const named = isCapability(use) ? known?.capabilities.find(({ name }) => name && name === effective.name) : known;
  const both: [string, Expanded][] = [
    ['module', module],
    ['module_version', spelt(version)],
  ];
  if (named && (named.node as MapNode).pairs?.length) file = withText(file, withModule(file.text, named, use, version));
  else if (!isCapability(use)) additions.push([path, mapOf(...both)]);
  else if (effective.name) additions.push([[...path, 'capabilities', effective.name], mapOf(...both)]);
  else {
    // A capability without a name is known by its module and its connections.
    const targets = [...entry.connections].map(([name, { value }]): [string, Expanded] => [
      name,
      quoted(targetText(value)),
    ]);
    if (targets.length > 0) both.push(['connections', mapOf(...targets)]);
    additions.push([[...path, 'capabilities'], [mapOf(...both)]]);
  }
  // An override that names a block without its classification would clear it.
  if (!known && block.classification)
    additions.push([[...path, 'metadata'], mapOf(['dataclassification', quoted(block.classification.value)])]);
  for (const [at, addition] of additions) {
    const text = withEntry(file, at, addition);
    if (text === undefined) return undefined;
    file = withText(file, text);
  }
  return file;
}

/** Gives an override's entry, which names no module, the module and the version as its first keys. */
function withModule(text: string, named: Block | Capability, { entry }: RegistryUse, version: string): string {
  const { pairs, flow, column } = named.node as MapNode;
  const ignored = pairs.find(({ name }) => name === 'module_version');
  const { start } = (ignored ?? pairs.find(({ name }) => name !== 'name') ?? pairs[0]!).key;
  const lines = [
    `module: ${unquoted(quoted(entry.module!.value))}`,
    ...(ignored ? [] : [`module_version: ${spelt(version)}`]),
  ];
  const gap = flow ? ', ' : lineEnding(text) + ' '.repeat(column - 1);
  const added = { start, end: start, text: lines.map((line) => line + gap).join('') };
  return spliced(text, [added, ...(ignored ? [replaced(text, ignored.value, version)] : [])]);
}

/** Whether every environment gets its assigned versions, and all else as before. */
function changesOnly(assignments: Assignment[], before: Config, after: Config): boolean {
  const sharing = groupedBy(after.files, ({ path, linkTarget }) => linkTarget ?? path);
  if ([...sharing.values()].some((files) => files.some(({ text }) => text !== files[0].text))) return false;
  if (!after.files.every((file) => isReadable(file) || before.files.includes(file))) return false;
  const assigned = groupedBy(assignments, ({ use }) => use.entry.module);
  return scopesOf(after).every((scope) =>
    isDeepStrictEqual(meaningIn(after, scope), meaningIn(before, scope, assigned)),
  );
}

function meaningIn(config: Config, scope: EnvScope, assigned?: Map<unknown, Assignment[]>): unknown {
  const { blocks, events } = effectiveConfig(config, scope);
  const texts = (facts: Facts): unknown =>
    new Map([...facts].flatMap(([key, { path, text }]) => (path[0] === 'module_version' ? [] : [[key, text]])));
  const versions = [...blocks.values()]
    .flatMap((block) => [block, ...capabilitiesOf(block)])
    .map(({ module, version }) => {
      const fitting = assigned?.get(module)?.filter(({ override }) => !override || override === scope.env);
      return (fitting?.find(({ override }) => override) ?? fitting?.[0])?.version ?? version;
    });
  return [
    versions,
    [...blocks.values()].map((block) => texts(blockFacts(block, scope))),
    [...events.values()].map((event) => texts(eventFacts(event))),
  ];
}

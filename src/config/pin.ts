import { EXIT, Failure } from '../failure.js';
import { lineEnding, spliced, type Splice } from './edit.js';
import { folderFor, type EnvScope } from './effective.js';
import { expand, expandedValue, print, quoted, type Expanded } from './expanded.js';
import { isReadable, type Block, type Capability, type Config, type ConfigFile, type Field } from './model.js';
import { entryOf, follow, readYaml, type ListNode, type MapNode, type Node } from '../yaml/read.js';

/** The version of an embedded module for a block, or for a capability of that block. Undefined leaves the use alone. */
export type VersionOf = (source: string, block: string) => string | undefined;

/** More `vars` for a block or a capability, by the `module` entry that it has in a file. */
export type MoreValues = ReadonlyMap<Field<string> | undefined, Map<string, unknown>>;

interface Pin {
  block: Block;
  use: Block | Capability;
  version: string;
}

/**
 * The files that a sync of the stack sends, by root-relative path, with `module_version` set wherever a file names a
 * module and follows `latest`. Like Nullstone's CLI it gives the stack's whole folder, from which the server picks the
 * environment's override. Throws a `Failure` for a file that Nullstone cannot parse.
 */
export function pinModules(
  config: Config,
  { stack }: EnvScope,
  versionOf: VersionOf,
  values: MoreValues = new Map(),
): Record<string, string> {
  const folder = folderFor(config, stack);
  const files = [folder?.base ?? [], ...(folder?.overrides.values() ?? [])].flat();
  return Object.fromEntries(files.map((file) => [file.path, pinFile(file, versionOf, values)]));
}

function pinFile(file: ConfigFile, versionOf: VersionOf, values: MoreValues): string {
  if (!isReadable(file)) fail(file, 'Nullstone cannot parse it. Run `nullstone-gitops lint` for the cause');
  const pins = file.blocks.flatMap((block) =>
    [block, ...block.capabilities].flatMap((use): Pin[] => {
      const followsLatest = (use.moduleVersion?.value || 'latest') === 'latest';
      const version = use.module && followsLatest ? versionOf(use.module.value, block.name) : undefined;
      return version === undefined ? [] : [{ block, use, version }];
    }),
  );
  const amended = file.blocks.flatMap((block) =>
    [block, ...block.capabilities].flatMap((use) => (use.module && values.get(use.module)?.size ? { block, use } : [])),
  );
  if (!file.root || pins.length + amended.length === 0) return file.text;

  const tree = expand(file.root);
  for (const pin of pins) placeIn(tree, pin).set(quoted('module_version'), quoted(pin.version));
  for (const { block, use } of amended) {
    const place = placeIn(tree, { block, use });
    const written = place.get(quoted('vars'));
    const more = [...(values.get(use.module) ?? [])].map(
      ([name, value]) => [quoted(name), expandedValue(value)] as const,
    );
    place.set(quoted('vars'), new Map([...(written instanceof Map ? written : []), ...more]));
  }
  const meant = print(tree, 'sorted');
  const newline = lineEnding(file.text);
  // An edit in place keeps the file as its author knows it, but reaches too far where an anchor shares the map.
  const inPlace = spliced(
    file.text,
    pins.map((pin) => splice(file.text, newline, pin)),
  );
  const pinned = [inPlace, `${print(tree, 'kept')}\n`].find((text) => {
    const { root, diagnostics } = readYaml(file.path, text);
    return root && diagnostics.length === 0 && print(expand(root), 'sorted') === meant;
  });
  return (
    pinned ??
    fail(file, 'its module versions cannot be pinned within the limits. Use fewer aliases, or make it smaller')
  );
}

function placeIn(tree: Expanded, { block, use }: Pick<Pin, 'block' | 'use'>): Map<string, Expanded> {
  const child = (parent: Expanded | undefined, key: string): Expanded | undefined =>
    (parent as Map<string, Expanded>).get(key);
  const spelt = (key: Node): string => expand(follow(key)) as string;
  let place = child(child(tree, quoted(block.section)), spelt(block.key));
  if (use !== block) {
    const all = child(place, quoted('capabilities'));
    const list = follow(entryOf(block.node, 'capabilities')?.value) as ListNode;
    place = Array.isArray(all) ? all[list.items.indexOf(use.key)] : child(all, spelt(use.key));
  }
  return place as Map<string, Expanded>;
}

function splice(text: string, newline: string, { use, version }: Pin): Splice {
  const map = use.node as MapNode;
  const entry = `module_version: ${quoted(version)}`;
  const insert = (at: number, added: string): Splice => ({ start: at, end: at, text: added });
  const own = (name: string): Node | undefined => map.pairs.find((pair) => pair.name === name)?.value;
  const old = own('module_version');
  if (old) return { start: old.start, end: old.end, text: (old.start === old.end ? ' ' : '') + quoted(version) };
  if (map.flow) return insert(map.start + 1, ` ${entry},`);
  const indent = newline + ' '.repeat(map.column - 1);
  const module = own('module');
  if (!module) return insert(map.start, entry + indent);
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = module.end;
  return insert(lineEnd.exec(text)?.index ?? text.length, indent + entry);
}

function fail(file: ConfigFile, cause: string): never {
  throw new Failure(`Cannot sync ${file.path}: ${cause}.`, EXIT.findings);
}

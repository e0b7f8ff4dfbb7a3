import type { Position } from 'vscode-languageserver';
import { entryOf, follow, textOf, type Node } from '../yaml/read.js';
import { declaredBlock } from '../lint/targets.js';
import { isOverride, type Use } from '../lint/uses.js';
import { blocksOf, wordOf, type Block } from '../modules/hcl-body.js';
import { openFolder } from '../modules/links.js';
import { MANIFEST_FILE } from '../modules/module.js';
import { configurationFiles, parseSource } from '../modules/source.js';
import { joinPath, subfolder, type Repo } from '../repo/repo.js';
import { cursorAt, type Cursor, type Path } from './cursor.js';
import type { OpenFile } from './workspace.js';

/** `file` is relative to the root. */
export interface Destination {
  file: string;
  line: number;
  column: number;
}

/** Where the thing at the position is declared. An override's variable has two such places: the base, then the module. */
export async function definitions(open: OpenFile, position: Position): Promise<Destination[]> {
  const cursor = await cursorAt(open, open.document.offsetAt(position));
  if (!cursor) return [];
  const { node, use, onKey } = cursor;
  if (node.kind === 'alias') return [at(open.file, node.target)];
  const target = onKey ? undefined : blockNamed(cursor);
  if (target) return [at(target.file, target.key)];
  // A value that names no block of these files leads nowhere, unless it is the module's name.
  if (!onKey && cursor.within[0] !== 'module') return [];
  return [...(onKey ? inBase(cursor) : []), ...(use ? await inModule(cursor, use) : [])];
}

function at(file: string, { line, column }: Omit<Destination, 'file'>): Destination {
  return { file, line, column };
}

/** The block that a connection or an event names. */
function blockNamed({ scopes, scope, use, within: [field, name], path, node }: Cursor): Use['entry'] | undefined {
  const isWatched = path[0] === 'events' && path[2] === 'blocks';
  const connection = field === 'connections' ? use?.entry.connections.get(String(name))?.value : undefined;
  const target = isWatched ? { block: textOf(node) ?? '' } : connection;
  const block = scope && target && declaredBlock(scopes, scope, target);
  return block?.base ?? block?.override;
}

/** The same key in the base, where the base has it. */
function inBase({ scope, use, within, path }: Cursor): Destination[] {
  const base = scope && isOverride(scope.file) ? scope.folder.base : undefined;
  if (!base || (use && !use.below)) return [];
  // Capabilities may be in another order or form there, so the search starts from the entry that the linter matched.
  const key = use?.below ? keyAt(use.below.node, within, use.below.key) : keyAt(base.root, path);
  return key ? [at(base.path, key)] : [];
}

function keyAt(node: Node | undefined, [part, ...rest]: Path, key?: Node): Node | undefined {
  if (part === undefined) return key;
  const pair = entryOf(follow(node), String(part));
  return pair && keyAt(pair.value, rest, pair.key);
}

async function inModule(
  { library, open, within: [field, name, ...inner] }: Cursor,
  { effective }: Use,
): Promise<Destination[]> {
  const module = (await library.interfaces([])).embedded.get(effective.module?.value ?? '');
  if (!module || inner.length > 0) return [];
  if (field === 'module') return [{ file: joinPath(module.dir, MANIFEST_FILE), line: 1, column: 1 }];
  if (field === 'vars')
    return declarations(open.project.repo, module.dir, 'variable', ({ labels }) => labels[0] === name);
  if (field !== 'connections' || name === undefined) return [];
  const isNamed = ({ labels, attributes }: Block): boolean =>
    labels[0] === 'ns_connection' && wordOf(attributes.get('name')) === name;
  return declarations(open.project.repo, module.dir, 'data', isNamed);
}

async function declarations(
  repo: Repo,
  dir: string,
  type: string,
  matches: (block: Block) => boolean,
): Promise<Destination[]> {
  const folder = openFolder(subfolder(repo, dir));
  const found: Destination[] = [];
  for (const name of await configurationFiles(folder, '')) {
    const source = await parseSource(joinPath(dir, name), await folder.read(name), [type]);
    if ('body' in source)
      found.push(
        ...blocksOf(source.body, type)
          .filter(matches)
          .map((block) => at(source.file, block)),
      );
  }
  return found;
}

// The expressions of a module and of those that it calls. A plan's JSON has them for neither locals nor dynamic
// blocks, so they are read from the files.
import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isConfiguration } from '../../modules/source.js';
import { expressionsIn, nameOf, readOutlines, type Outline } from '../outline.js';

/** An expression, and the module in which its references are to be looked up. */
export interface Code {
  prefix: string;
  text: string;
}

/** A node is named as in `Slot.node`. */
export interface ModuleCode {
  /** Undefined where the code does not set that attribute. Without an attribute, it answers for all of them. */
  of(node: string, attribute?: string): Code[] | undefined;
  /** The variables and outputs that are declared `sensitive`. */
  sensitive: ReadonlySet<string>;
  /** Whether some file of the node's module could not be read. */
  isUnread(node: string): boolean;
  /** Whether some file has this text between quotes. */
  quotes(text: string): boolean;
}

/** The nodes that only hand on the value of their expression. */
export const PASSES_ON = /^(?:module\.[^.]+\.)*(?:(?:local|var|output)\.[^.]+|module\.[^.]+)$/;

/** `cwd` is the root module's folder, after `init`. */
export async function readModuleCode(cwd: string): Promise<ModuleCode> {
  const nodes = new Map<string, Map<string, Code[]>>();
  const [sensitive, read] = [new Set<string>(), new Set<string>()];
  const contents: Buffer[] = [];
  for (const [prefix, dir] of await moduleFolders(cwd)) {
    const files = await configurationIn(dir).catch(() => undefined);
    const outlines = files?.map(([name, content]) => outlinesOf(name, content));
    if (outlines?.every(Boolean)) read.add(prefix);
    contents.push(...(files ?? []).map(([, content]) => content));
    for (const block of outlines?.flatMap((blocks) => blocks ?? []) ?? []) {
      const isMarkable = block.type === 'variable' || block.type === 'output';
      if (isMarkable && (block.values.get('sensitive') ?? 'false') !== 'false') sensitive.add(prefix + nameOf(block));
      for (const [node, attribute, text] of definitionsIn(prefix, block)) {
        const attributes = nodes.get(node) ?? new Map<string, Code[]>();
        nodes.set(node, attributes.set(attribute, [...(attributes.get(attribute) ?? []), { prefix, text }]));
      }
    }
  }
  return {
    of: (node, attribute) =>
      attribute === undefined ? [...(nodes.get(node)?.values() ?? [])].flat() : nodes.get(node)?.get(attribute),
    sensitive,
    isUnread: (node) => !read.has(/^(?:module\.[^.]+\.)*/.exec(`${node}.`)?.[0] ?? ''),
    quotes: (text) => contents.some((content) => content.includes(`"${text}"`)),
  };
}

/** By each module's prefix in addresses, its folder. */
async function moduleFolders(cwd: string): Promise<Map<string, string>> {
  const listed = await readFile(join(cwd, '.terraform/modules/modules.json'), 'utf8')
    .then((text) => (JSON.parse(text) as { Modules: { Key: string; Dir: string }[] }).Modules)
    .catch(() => []);
  const children = listed.filter(({ Key }) => Key);
  return new Map([
    ['', cwd],
    ...children.map(({ Key, Dir }) => [`${Key.replace(/[^.]+/g, 'module.$&')}.`, resolve(cwd, Dir)] as const),
  ]);
}

async function configurationIn(dir: string): Promise<[name: string, content: Buffer][]> {
  const files: [string, Buffer][] = [];
  for (const name of (await readdir(dir)).filter(isConfiguration)) files.push([name, await readFile(join(dir, name))]);
  return files;
}

/** Undefined where the file's references cannot be told. Those in JSON are not followed. */
function outlinesOf(name: string, content: Buffer): Outline[] | undefined {
  if (!name.endsWith('.json')) return readOutlines(content);
  return /[$%]\{/.test(content.toString()) ? undefined : [];
}

/** What a loop runs over counts as a part of each expression that uses its items, so the two are joined in a list. */
function definitionsIn(prefix: string, block: Outline): [node: string, attribute: string, text: string][] {
  const { type, labels, values, blocks } = block;
  const node = prefix + nameOf(block);
  if (type === 'variable') return [];
  if (type === 'locals') return [[node, 'value', expressionsIn(block).join()]];
  if (type === 'output') {
    const own: [string, string, string] = [node, 'value', values.get('value') ?? 'null'];
    // A reference to a module's call counts as one to each of its outputs.
    return prefix ? [own, [prefix.slice(0, -1), 'value', `output.${labels[0]}`]] : [own];
  }
  const joined = (texts: string[]): string => `[${texts.join('\n,')}\n]`;
  const nested = blocks.map((inner) => {
    const attribute = inner.type === 'dynamic' ? (inner.labels[0] ?? '') : inner.type;
    return [attribute, joined(expressionsIn(inner))] as const;
  });
  return [...values, ...nested].map(([attribute, own]) => {
    const text = /\beach\b/.test(own) ? joined([own, values.get('for_each') ?? 'null']) : own;
    const isArgument = type === 'module' && attribute !== 'for_each';
    return isArgument ? [`${node}.var.${attribute}`, 'value', text] : [node, attribute, text];
  });
}

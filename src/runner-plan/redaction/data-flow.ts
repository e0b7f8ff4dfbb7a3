// Which resources and variables an expression takes its value from. A plan's JSON tells that for neither locals nor
// dynamic blocks, so it is read from the code. Whatever looks like a reference counts as one.
import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parsedText, type Block, type Body } from '../../modules/hcl-body.js';
import { readOutline } from '../../modules/hcl-outline.js';
import { isConfiguration } from '../../modules/source.js';

/** Names as in `Slot.node`. The search goes through locals, variables and outputs, and ends at resources. */
export interface Sources {
  all: Set<string>;
  /** Those behind a call of `nonsensitive`. */
  unmarked: Set<string>;
  /** Some of the code could not be read. */
  unknown: boolean;
}

/** Stands for a value that the code itself marks, by `sensitive(...)` or as a module's variable or output. */
export const MARKED_IN_CODE = 'sensitive';

/** Undefined where the code does not set that attribute. Without an attribute, it answers for all of them. */
export type DataFlow = (node: string, attribute?: string) => Sources | undefined;

/** An expression, and the module in which its references are to be looked up. */
interface Code {
  prefix: string;
  text: string;
}

const REFERENCE = /(?<![\w-])(?<![\w\])]\.)((?:data\.|ephemeral\.)?[A-Za-z_][\w-]*)\.([\p{L}_][\p{L}\d_-]*)/gu;
const PASSES_ON = /^(?:module\.[^.]+\.)*(?:(?:local|var|output)\.[^.]+|module\.[^.]+)$/;

/** `cwd` is the root module's folder, after `init`. */
export async function readDataFlow(cwd: string): Promise<DataFlow> {
  const nodes = new Map<string, Map<string, Code[]>>();
  const define = (node: string, attribute: string, code: Code): void => {
    const attributes = nodes.get(node) ?? new Map<string, Code[]>();
    nodes.set(node, attributes.set(attribute, [...(attributes.get(attribute) ?? []), code]));
  };
  const read = new Set<string>();
  for (const [prefix, dir] of await moduleFolders(cwd)) {
    try {
      for (const name of (await readdir(dir)).filter(isConfiguration))
        defineFile(prefix, name, parsedText(await readFile(join(dir, name))), define);
      read.add(prefix);
    } catch {
      // Anything may flow through this module.
    }
  }

  const codeOf = (node: string): Code[] => [...(nodes.get(node)?.values() ?? [])].flat();
  const isUnread = (node: string): boolean => !read.has(/^(?:module\.[^.]+\.)*/.exec(`${node}.`)?.[0] ?? '');
  return (node, attribute) => {
    const own = attribute === undefined ? codeOf(node) : nodes.get(node)?.get(attribute);
    const sources: Sources = { all: new Set(), unmarked: new Set(), unknown: isUnread(node) };
    if (!own) return sources.unknown ? sources : undefined;
    const repeats = own.some(({ text }) => /\beach\./.test(text)) ? (nodes.get(node)?.get('for_each') ?? []) : [];
    const pending = [...own, ...repeats].map((code) => ({ ...code, unmarked: false }));
    for (const { prefix, text, unmarked: already } of pending) {
      const unmarked = already || /\bnonsensitive\s*\(/.test(text);
      if (unmarked && /\bsensitive\s*\(/.test(text)) sources.unmarked.add(MARKED_IN_CODE);
      for (const [, kind, name] of text.matchAll(REFERENCE)) {
        const source = `${prefix}${kind}.${name}`;
        if ((unmarked ? sources.unmarked : sources.all).has(source)) continue;
        sources.all.add(source);
        if (unmarked) sources.unmarked.add(source);
        if (!PASSES_ON.test(source)) continue;
        sources.unknown ||= isUnread(source);
        pending.push(...codeOf(source).map((code) => ({ ...code, unmarked })));
      }
    }
    return sources;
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

/** Throws where the file's references cannot be told. */
function defineFile(
  prefix: string,
  name: string,
  source: string,
  define: (node: string, attribute: string, code: Code) => void,
): void {
  if (name.endsWith('.json')) {
    if (/[$%]\{/.test(source)) throw new Error('References in JSON are not followed.');
    return;
  }
  const { body, assignments } = readOutline(`${source}\n`);
  const written = new Map<Body, [name: string, text: string][]>();
  for (const { body: owner, name, value } of assignments)
    written.set(owner, [...(written.get(owner) ?? []), [name, value.text]]);
  const entriesOf = (block: Block): [string, string][] => [
    ...(written.get(block) ?? []),
    ...block.blocks.flatMap((inner) =>
      entriesOf(inner).map(([, text]): [string, string] => [
        inner.type === 'dynamic' ? (inner.labels[0] ?? '') : inner.type,
        text,
      ]),
    ),
  ];

  for (const block of body.blocks) {
    const { type, labels } = block;
    const kind = type === 'resource' ? [] : [type === 'variable' ? 'var' : type];
    const node = prefix + [...kind, ...labels].join('.');
    const entries = entriesOf(block);
    const repeats = entries.find(([attribute]) => attribute === 'for_each')?.[1] ?? '';
    for (const [attribute, text] of entries) {
      if (type === 'locals') define(`${prefix}local.${attribute}`, 'value', { prefix, text });
      else if (type === 'module') {
        define(`${node}.var.${attribute}`, 'value', {
          prefix,
          text: /\beach\./.test(text) ? `${text} ${repeats}` : text,
        });
        if (attribute === 'for_each') define(node, attribute, { prefix, text });
      } else if (type !== 'variable' && type !== 'output') define(node, attribute, { prefix, text });
      else if (attribute === 'value') define(node, attribute, { prefix, text });
      else if (attribute === 'sensitive' && prefix) define(node, 'value', { prefix, text: 'sensitive()' });
    }
    // A reference to a module's call counts as one to each of its outputs.
    if (type === 'output' && prefix) define(prefix.slice(0, -1), 'value', { prefix, text: `output.${labels[0]}` });
  }
}

import { parsedText, type Block } from '../modules/hcl-body.js';
import { HclError } from '../modules/hcl-extent.js';
import { referencesIn, targetOf } from '../modules/hcl-names.js';
import { readOutline } from '../modules/hcl-outline.js';

/** A block whose values stay source text, so that it can be written out again with parts left out. */
export interface Outline {
  type: string;
  labels: string[];
  values: Map<string, string>;
  blocks: Outline[];
}

const PREFIXES: Record<string, string> = { variable: 'var', locals: 'local' };

/**
 * The top-level blocks of a file in HCL's native syntax, with each local value as a block of its own. Undefined for a
 * broken file.
 */
export function readOutlines(content: Buffer, types?: string[]): Outline[] | undefined {
  try {
    const { body, assignments } = readOutline(`${parsedText(content)}\n`, types);
    const values = new Map<object, Map<string, string>>();
    for (const { body: owner, name, value } of assignments) {
      values.set(owner, (values.get(owner) ?? new Map<string, string>()).set(name, value.text));
    }
    const outline = (block: Block): Outline => ({
      type: block.type,
      labels: block.labels,
      values: values.get(block) ?? new Map<string, string>(),
      blocks: block.blocks.map(outline),
    });
    return body.blocks.map(outline).flatMap(apart);
  } catch (error) {
    if (error instanceof HclError) return undefined;
    throw error;
  }
}

/** As `readOutlines`. A broken file has no blocks, and the tool itself reports it. */
export function outlinesIn(content: Buffer, types?: string[]): Outline[] {
  return readOutlines(content, types) ?? [];
}

function apart(block: Outline): Outline[] {
  return block.type === 'locals' ? [...block.values].map((entry) => ({ ...block, values: new Map([entry]) })) : [block];
}

/** How an expression refers to the block. */
export function nameOf({ type, labels, values }: Outline): string {
  if (type === 'resource') return labels.join('.');
  return [PREFIXES[type] ?? type, ...(type === 'locals' ? values.keys() : labels)].join('.');
}

/** The expressions of a block and of all the blocks in it. */
export function expressionsIn({ values, blocks }: Outline): string[] {
  return [...values.values(), ...blocks.flatMap(expressionsIn)];
}

/** The names, as `nameOf` gives them, that a block refers to. */
export function namesIn(block: Outline): Set<string> {
  const references = expressionsIn(block).flatMap(referencesIn);
  return new Set(references.map((reference) => targetOf(reference).name));
}

export function sourceOf({ type, labels, values, blocks }: Outline): string {
  const lines = [...[...values].map(([name, text]) => `${name} = ${text}\n`), ...blocks.map(sourceOf)];
  return `${[type, ...labels.map((label) => JSON.stringify(label))].join(' ')} {\n${lines.join('')}}\n`;
}

/** The folder that a `module` block calls, where its source is a local path. */
export function localSource({ values }: Outline): string | undefined {
  return /^"(\.\.?\/[^"$]*)"$/.exec(values.get('source') ?? '')?.[1];
}

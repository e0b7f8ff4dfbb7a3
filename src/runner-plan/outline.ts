import { parsedText, type Block } from '../modules/hcl-body.js';
import { HclError } from '../modules/hcl-extent.js';
import { readOutline } from '../modules/hcl-outline.js';

/** A block whose values stay source text, so that it can be written out again with parts left out. */
export interface Outline {
  type: string;
  labels: string[];
  values: Map<string, string>;
  blocks: Outline[];
}

/** The top-level blocks of a file in HCL's native syntax. A broken file has none, and the tool itself reports it. */
export function outlinesIn(content: Buffer, types?: string[]): Outline[] {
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
    return body.blocks.map(outline);
  } catch (error) {
    if (error instanceof HclError) return [];
    throw error;
  }
}

export function sourceOf({ type, labels, values, blocks }: Outline): string {
  const lines = [...[...values].map(([name, text]) => `${name} = ${text}\n`), ...blocks.map(sourceOf)];
  return `${[type, ...labels.map((label) => JSON.stringify(label))].join(' ')} {\n${lines.join('')}}\n`;
}

/** The folder that a `module` block calls, where its source is a local path. */
export function localSource({ values }: Outline): string | undefined {
  return /^"(\.\.?\/[^"$]*)"$/.exec(values.get('source') ?? '')?.[1];
}

import type { Block, Body, Expression } from './hcl-body.js';

/** JSON does not tell blocks from attributes. These are the blocks that we read, with how many labels each takes. */
const TOP_BLOCKS = new Map(
  Object.entries({ resource: 2, data: 2, ephemeral: 2, module: 1, provider: 1, mock_provider: 1, run: 1 }),
);
const INNER_BLOCKS = new Map([['run', new Map([['module', 0]])]]);
const START = { line: 1, column: 1 };

/** The blocks of a `.tf.json` or `.tftest.json` file, without positions. Throws `SyntaxError` where it is not JSON. */
export function parseHclJson(bytes: Buffer): Body {
  return readBody(JSON.parse(bytes.toString()), TOP_BLOCKS);
}

function properties(value: unknown): [string, unknown][] {
  if (Array.isArray(value)) return value.flatMap(properties);
  return typeof value === 'object' && value !== null ? Object.entries(value).filter(([key]) => key !== '//') : [];
}

function readBody(value: unknown, blockTypes?: Map<string, number>): Body {
  const body: Body = { attributes: new Map(), blocks: [] };
  for (const [key, inner] of properties(value)) {
    const labels = blockTypes?.get(key);
    if (labels === undefined) body.attributes.set(key, readExpression(inner));
    else body.blocks.push(...readBlocks(key, [], labels, inner));
  }
  return body;
}

function readBlocks(type: string, labels: string[], count: number, value: unknown): Block[] {
  if (labels.length < count) {
    return properties(value).flatMap(([label, inner]) => readBlocks(type, [...labels, label], count, inner));
  }
  return [value].flat().map((item) => ({ type, labels, ...START, ...readBody(item, INNER_BLOCKS.get(type)) }));
}

function readExpression(value: unknown): Expression {
  const base = { ...START, text: JSON.stringify(value) };
  if (Array.isArray(value)) return { ...base, kind: 'tuple', items: value.map(readExpression) };
  if (typeof value === 'object' && value !== null) {
    return { ...base, kind: 'object', items: properties(value).flat().map(readExpression) };
  }
  return { ...base, kind: 'literal', value: value as string | number | boolean | null };
}

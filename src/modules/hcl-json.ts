import { parsedText, placeFinder, type Block, type Body, type Expression, type Written } from './hcl-body.js';

/** JSON does not tell blocks from attributes. These are the blocks that we read, with how many labels each takes. */
const TOP_BLOCKS = new Map(
  Object.entries({ resource: 2, data: 2, ephemeral: 2, module: 1, provider: 1, mock_provider: 1, run: 1 }),
);
const INNER_BLOCKS = new Map([['run', new Map([['module', 0]])]]);
const START = { line: 1, column: 1, start: 0 };
const PATH_VALUE = /(?<!\$)\$\{(path\.(?:module|root|cwd))\}/g;

/** A string of the file, be it a key or a value. */
type Quoted = Written & { value: string };

/** The blocks of a `.tf.json` or `.tftest.json` file. Only strings have positions. Throws `SyntaxError` where it is not JSON. */
export function parseHclJson(bytes: Buffer): Body {
  const source = parsedText(bytes);
  JSON.parse(source);
  // `JSON.parse` tells no positions, so each string is swapped for its index in a list that has them.
  const strings: Quoted[] = [];
  const placeOf = placeFinder(source);
  const indexed = source.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, (text, start: number) => {
    strings.push({ ...placeOf(start), start, text, value: JSON.parse(text) as string });
    return `"#${strings.length - 1}"`;
  });
  const written = (index: string): Quoted => strings[Number(index.slice(1))] as Quoted;

  function properties(value: unknown): [Quoted, unknown][] {
    if (Array.isArray(value)) return value.flatMap(properties);
    if (typeof value !== 'object' || value === null) return [];
    return Object.entries(value).flatMap(([key, inner]) =>
      written(key).value === '//' ? [] : [[written(key), inner]],
    );
  }

  function readBody(value: unknown, blockTypes?: Map<string, number>): Body {
    const body: Body = { attributes: new Map(), blocks: [] };
    for (const [key, inner] of properties(value)) {
      const labels = blockTypes?.get(key.value);
      if (labels === undefined) body.attributes.set(key.value, readExpression(inner));
      else body.blocks = body.blocks.concat(readBlocks(key, [], labels, inner));
    }
    return body;
  }

  function readBlocks(key: Quoted, labels: string[], count: number, value: unknown): Block[] {
    if (labels.length < count)
      return properties(value).flatMap(([label, inner]) => readBlocks(key, [...labels, label.value], count, inner));
    const { value: type, line, column } = key;
    return [value].flat().map((item) => ({ type, labels, line, column, ...readBody(item, INNER_BLOCKS.get(type)) }));
  }

  function readExpression(value: unknown): Expression {
    if (typeof value === 'string') return readString(written(value));
    if (Array.isArray(value)) return { ...START, text: '[]', kind: 'tuple', items: value.map(readExpression) };
    if (typeof value === 'object' && value !== null) {
      const items = properties(value).flatMap(([key, inner]) => [readString(key), readExpression(inner)]);
      return { ...START, text: '{}', kind: 'object', items };
    }
    return { ...START, text: String(value), kind: 'literal', value: value as number | boolean | null };
  }

  return readBody(JSON.parse(indexed), TOP_BLOCKS);
}

/** Of the templates in a string, only the three that give a folder are told from its text. */
function readString({ value, ...base }: Quoted): Expression {
  const places = [...base.text.matchAll(PATH_VALUE)];
  if (places.length === 0) return { ...base, kind: 'literal', value };
  const parts = value.split(PATH_VALUE).map((text, index): string | Expression => {
    const start = base.start + (places[index >> 1]?.index ?? 0) + '${'.length;
    return index % 2 === 0 ? text : { ...base, start, text, kind: 'other', items: [] };
  });
  return { ...base, kind: 'template', parts };
}

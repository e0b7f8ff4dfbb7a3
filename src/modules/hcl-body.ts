/** A 1-based position. */
export interface Place {
  line: number;
  column: number;
}

/**
 * An expression with its source text, which is at the offset `start` of the file's `parsedText`. What has no kind of
 * its own is `other`, with the expressions inside it.
 */
export type Expression = Place & { text: string; start: number } & (
    | { kind: 'literal'; value: string | number | boolean | null }
    | { kind: 'template'; parts: (string | Expression)[] }
    | { kind: 'tuple' | 'conditional' | 'other'; items: Expression[] }
    /** `items` alternates keys and values. */
    | { kind: 'object'; items: Expression[] }
    | { kind: 'call'; name: string; items: Expression[] }
  );

export interface Body {
  attributes: Map<string, Expression>;
  blocks: Block[];
}

export interface Block extends Body, Place {
  type: string;
  labels: string[];
}

/** A file's text without its byte-order mark, and with `\n` for each line end. */
export function parsedText(bytes: Buffer): string {
  return bytes
    .toString()
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
}

export function blocksOf(body: Body, type: string): Block[] {
  return body.blocks.filter((block) => block.type === type);
}

export function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === 'literal') return [];
  return expression.kind === 'template'
    ? expression.parts.filter((part) => typeof part !== 'string')
    : expression.items;
}

/** An object's entries; a key that is a bare word is that word. */
export function entriesOf(expression: Expression | undefined): [string, Expression][] {
  if (expression?.kind !== 'object') return [];
  const { items } = expression;
  return items.flatMap((key, index): [string, Expression][] => {
    const value = index % 2 === 0 && items[index + 1];
    return value ? [[key.kind === 'literal' ? String(key.value) : key.text, value]] : [];
  });
}

/** An attribute that is a constant string, or a bare word such as `plan` or `aws.west`. */
export function wordOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'literal') return typeof expression.value === 'string' ? expression.value : undefined;
  return expression && /^[\w.-]+$/.test(expression.text) ? expression.text : undefined;
}

/** The value as Nullstone's registry stores it: constants as JSON, and anything to be computed as `${source}`. */
export function jsonOf(expression: Expression): unknown {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'tuple':
      return expression.items.map(jsonOf);
    case 'object':
      return Object.fromEntries(entriesOf(expression).map(([key, value]) => [key, jsonOf(value)]));
    case 'template':
      return expression.parts.map((part) => (typeof part === 'string' ? part : `\${${part.text}}`)).join('');
    default:
      return `\${${expression.text}}`;
  }
}

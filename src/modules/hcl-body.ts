/** A 1-based position. */
export interface Place {
  line: number;
  column: number;
}

/** Why a file, or a value in it, could not be read. `problem` goes on after "because". */
export type Fault = Place & { problem: string };

/** Source text, which is at the offset `start` of its file's `parsedText`. */
export type Written = Place & { text: string; start: number };

/** What has no kind of its own is `other`, with the expressions inside it. */
export type Expression = Written &
  (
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

/** Makes the function that gives an offset's line and column. It must be asked for them in rising order. */
export function placeFinder(source: string): (offset: number) => Place {
  let [line, lineStart, lineEnd] = [1, 0, source.indexOf('\n')];
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = source.indexOf('\n', lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    return { line, column: offset - lineStart + 1 };
  };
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

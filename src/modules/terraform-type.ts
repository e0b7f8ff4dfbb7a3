export type TerraformType =
  | { kind: 'any' | 'string' | 'number' | 'bool' }
  | { kind: 'list' | 'set' | 'map'; element: TerraformType }
  | { kind: 'tuple'; elements: TerraformType[] }
  | { kind: 'object'; attributes: Map<string, { type: TerraformType; optional: boolean }> };

export const ANY: TerraformType = { kind: 'any' };
const MAX_DEPTH = 64;
/** A comment, a string, a word or a sign. Any character past ASCII counts as a letter, since `\p{L}` is slow to compile. */
const TOKEN = /#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\]|\\.)*"?|[\w\x80-\uffff-]+|\S/g;

/**
 * Reads a variable's `type` expression. Where the inside cannot be read, only the outer kind is kept, which is all that
 * Nullstone checks; an unknown outer kind is `any`. So a type that is new to us never makes a valid value an error.
 */
export function parseType(expression: string): TerraformType {
  const tokens = (expression.match(TOKEN) ?? []).filter((token) => !/^(#|\/\/|\/\*)/.test(token));
  const outer = tokens[0];
  tokens.reverse();
  try {
    return readType(tokens, 0);
  } catch {
    if (outer === 'list' || outer === 'set' || outer === 'tuple') return { kind: 'list', element: ANY };
    return outer === 'map' || outer === 'object' ? { kind: 'map', element: ANY } : ANY;
  }
}

/** `tokens` is a stack, with the next one last. */
function readType(tokens: string[], depth: number): TerraformType {
  const kind = tokens.pop();
  if (depth > MAX_DEPTH) throw new SyntaxError('nested too deeply');
  if (kind === 'any' || kind === 'string' || kind === 'number' || kind === 'bool') return { kind };
  expect(tokens, '(');
  let type: TerraformType;
  if (kind === 'list' || kind === 'set' || kind === 'map') type = { kind, element: readType(tokens, depth + 1) };
  else if (kind === 'tuple') type = { kind, elements: readAll(tokens, '[', ']', () => readType(tokens, depth + 1)) };
  else if (kind === 'object') {
    type = { kind, attributes: new Map(readAll(tokens, '{', '}', () => readAttribute(tokens, depth + 1))) };
  } else throw new SyntaxError('unknown type');
  accept(tokens, ',');
  expect(tokens, ')');
  return type;
}

function readAttribute(tokens: string[], depth: number): [string, { type: TerraformType; optional: boolean }] {
  const name = (tokens.pop() ?? '').replace(/^"|"$/g, '');
  if (!accept(tokens, ':')) expect(tokens, '=');
  if (!accept(tokens, 'optional')) return [name, { type: readType(tokens, depth), optional: false }];
  expect(tokens, '(');
  const type = readType(tokens, depth);
  // What follows is the default, which may be any expression.
  for (let open = 1; open > 0;) {
    const token = tokens.pop();
    if (token === undefined) throw new SyntaxError('expected )');
    open += token === '(' ? 1 : token === ')' ? -1 : 0;
  }
  return [name, { type, optional: true }];
}

function readAll<T>(tokens: string[], open: string, close: string, readOne: () => T): T[] {
  const items: T[] = [];
  expect(tokens, open);
  while (!accept(tokens, close)) {
    items.push(readOne());
    accept(tokens, ',');
  }
  return items;
}

function accept(tokens: string[], token: string): boolean {
  return tokens.at(-1) === token && tokens.pop() !== undefined;
}

function expect(tokens: string[], token: string): void {
  if (!accept(tokens, token)) throw new SyntaxError(`expected ${token}`);
}

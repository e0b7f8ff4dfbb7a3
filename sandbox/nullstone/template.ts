// As much of Go's text/template as app modules use. Written apart from the planner's renderer on purpose: the tests
// compare the plans that the two lead to.

interface Scope {
  dot: unknown;
  variables: Record<string, unknown>;
}

type Part = (scope: Scope) => string;

const FUNCTIONS: Record<string, (...values: unknown[]) => unknown> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  not: (value) => !isTrue(value),
  to_json: (value) => JSON.stringify(value ?? null),
  to_json_string: (value) => JSON.stringify(JSON.stringify(value ?? null)),
};

/** Fields and methods are both plain properties of `data`. */
export function fillTemplate(template: string, data: unknown): string {
  // Text and actions alternate.
  const pieces = template.split(/\{\{(.*?)\}\}/s);
  for (let index = 1; index < pieces.length; index += 2) {
    if (/^-\s/.test(pieces[index]!)) pieces[index - 1] = pieces[index - 1]!.trimEnd();
    if (/\s-$/.test(pieces[index]!)) pieces[index + 1] = pieces[index + 1]!.trimStart();
    pieces[index] = pieces[index]!.replace(/^-\s|\s-$/g, '').trim();
  }
  return compile(pieces.reverse()).part({ dot: data, variables: { $: data } });
}

/** Takes pieces off the stack up to an `else` or `end`, and says which of them it met. */
function compile(stack: string[]): { part: Part; closer?: string } {
  const parts: Part[] = [];
  const part: Part = (scope) => parts.map((each) => each(scope)).join('');
  for (;;) {
    const [text = '', action] = [stack.pop(), stack.pop()];
    parts.push(() => text);
    if (action === undefined || action === 'end' || action === 'else') return { part, closer: action };
    if (action.startsWith('/*')) continue;
    const [, keyword, names = '', source = ''] = /^(if|range)\s+(?:([$\w\s,]+):=)?(.*)$/s.exec(action) ?? [];
    if (!keyword) {
      parts.push((scope) => String(evaluate(action, scope)));
      continue;
    }
    const body = compile(stack);
    const otherwise = body.closer === 'else' ? compile(stack).part : () => '';
    parts.push((scope) => {
      const value = evaluate(source, scope);
      if (!isTrue(value)) return otherwise(scope);
      return keyword === 'if' ? body.part(scope) : repeat(body.part, value as object, names, scope);
    });
  }
}

function repeat(body: Part, items: object, names: string, scope: Scope): string {
  const [itemName = '', keyName = ''] = (names.match(/\$\w+/g) ?? []).reverse();
  const entries = Array.isArray(items)
    ? [...items.entries()]
    : Object.entries(items).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries
    .map(([key, dot]: [unknown, unknown]) =>
      body({ dot, variables: { ...scope.variables, [keyName]: key, [itemName]: dot } }),
    )
    .join('');
}

function evaluate(source: string, scope: Scope): unknown {
  const words = (source.match(/"(?:[^"\\]|\\.)*"|[()|]|[^\s()|]+/g) ?? []).reverse();
  const pipeline = (): unknown => {
    let piped: unknown[] = [];
    for (let word: string | undefined = '|'; word === '|';) {
      const call = Object.hasOwn(FUNCTIONS, words.at(-1) ?? '') ? FUNCTIONS[words.pop()!] : undefined;
      const values: unknown[] = [];
      while ((word = words.pop()) !== undefined && word !== '|' && word !== ')') {
        values.push(word === '(' ? pipeline() : valueOf(word, scope));
      }
      piped = [call ? call(...values, ...piped) : values[0]];
    }
    return piped[0];
  };
  return pipeline();
}

function valueOf(word: string, { dot, variables }: Scope): unknown {
  if (/^("|\d|true$|false$)/.test(word)) return JSON.parse(word);
  const [root = '', ...fields] = word.split('.');
  if (root && !Object.hasOwn(variables, root)) throw new Error(`The sandbox cannot render "${word}" in a template.`);
  return fields.filter(Boolean).reduce(
    (value, field) => {
      if (Object.hasOwn(Object(value) as object, field)) return (value as Record<string, unknown>)[field];
      throw new Error(`The template reads ${word}, which has no field ${field}.`);
    },
    root ? variables[root] : dot,
  );
}

function isTrue(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

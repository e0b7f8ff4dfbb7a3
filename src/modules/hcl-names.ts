// Finds what an HCL expression refers to, without loading the parser.
import { endOfExpression, HclError, NAME } from './hcl-extent.js';

/** A name in an expression, with the attributes that are read of it. */
export interface Reference {
  /** `aws_instance.web[0].arn` has the steps `aws_instance`, `web` and `arn`. Indexes and splats are left out. */
  steps: string[];
  /** What is around it, from the outside in: a function's name, or else an opening bracket. */
  within: string[];
}

const TOKEN = new RegExp(
  String.raw`\.\.\.|\.\s*(?:(${NAME})|\*|\d+)|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|(${NAME}(?:::${NAME})*)(\s*\()?|\S`,
  'gu',
);
const KEYWORDS = new Set(['for', 'in', 'if', 'else', 'endif', 'endfor', 'true', 'false', 'null']);

/** Also gives the names that a `for` declares, and the bare keys of objects. */
export function referencesIn(expression: string): Reference[] {
  const found: Reference[] = [];
  /** `indexed` is the reference that goes on after the bracket has closed. */
  const open: { name: string; indexed?: Reference }[] = [];
  let current: Reference | undefined;
  for (const [token, attribute, name = '', call] of codeOf(expression).matchAll(TOKEN)) {
    if (token.startsWith('.') && token !== '...') {
      if (attribute) current?.steps.push(attribute);
      continue;
    }
    const indexed = token === '[' ? current : undefined;
    current = undefined;
    if (call) open.push({ name: KEYWORDS.has(name) ? '(' : name });
    else if ('([{'.includes(token)) open.push({ name: token, indexed });
    else if (')]}'.includes(token)) current = open.pop()?.indexed;
    else if (name && !KEYWORDS.has(name))
      found.push((current = { steps: [name], within: open.map(({ name }) => name) }));
  }
  return found;
}

/** The block or local value that a reference names, such as `var.size` or `data.aws_region.this`, and what it reads of it. */
export function targetOf(reference: Reference): { name: string; attributes: string[] } {
  // `resource.aws_instance.web` is another way to write `aws_instance.web`.
  const steps = reference.steps.slice(reference.steps[0] === 'resource' ? 1 : 0);
  const length = steps[0] === 'data' || steps[0] === 'ephemeral' ? 3 : 2;
  return { name: steps.slice(0, length).join('.'), attributes: steps.slice(length) };
}

/** The expression without its comments and the text of its strings. Of one that is malformed, every word is kept. */
function codeOf(expression: string): string {
  // A value from a JSON file may span several lines.
  const source = `(${expression}\n)`;
  const parts: string[] = [];
  let kept = 1;
  try {
    endOfExpression(source, 0, (from, to) => {
      if (from === to) return;
      parts.push(source.slice(kept, from));
      kept = to;
    });
  } catch (error) {
    if (error instanceof HclError) return expression;
    throw error;
  }
  return [...parts, source.slice(kept, -1)].join(' ');
}

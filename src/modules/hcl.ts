import type { Node } from 'web-tree-sitter';
import { parsedText, type Block, type Body, type Expression, type Place } from './hcl-body.js';
import { hclParser } from './hcl-parser.js';

const MAX_BYTES = 5 * 1024 * 1024;
const MAX_DEPTH = 200;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export class HclError extends Error {
  constructor(
    message: string,
    readonly place: Place = { line: 1, column: 1 },
  ) {
    super(message);
  }
}

/** Reads HCL's native syntax, or throws `HclError`. With `types`, other top-level blocks are checked but left out. */
export async function parseHcl(bytes: Buffer, types?: readonly string[]): Promise<Body> {
  if (bytes.length > MAX_BYTES) throw new HclError('it is larger than 5 MB');
  const source = `${parsedText(bytes)}\n`;
  // The grammar lacks numbers such as 1e3. Text is taken from `source`, so a stand-in of the same length is enough.
  const tree = (await hclParser()).parse(
    source.replace(/(?<![\w.])\d+[eE][-+]?\d+\b/g, (number) => '1'.repeat(number.length)),
  );
  if (!tree) throw new HclError('it is not valid HCL');
  try {
    if (tree.rootNode.hasError) throw new HclError('it is not valid HCL', placeOf(firstError(tree.rootNode)));
    const top = significant(tree.rootNode)[0];
    if (top && top.type !== 'body') throw new HclError('it is not valid HCL', placeOf(top));
    return readBody(top, source, 0, types);
  } finally {
    tree.delete();
  }
}

function firstError(root: Node): Node {
  for (let node = root; ;) {
    const inner = node.children.find((child) => child.hasError);
    if (!inner) return node;
    node = inner;
  }
}

function placeOf({ startPosition }: Node): Place {
  return { line: startPosition.row + 1, column: startPosition.column + 1 };
}

function textOf(node: Node, source: string): string {
  return source.slice(node.startIndex, node.endIndex);
}

function significant(node: Node): Node[] {
  return node.namedChildren.filter(
    ({ type }) => !/^comment$|^(block|tuple|object|quoted_template)_(start|end)$/.test(type),
  );
}

function checkDepth(node: Node, depth: number): void {
  if (depth > MAX_DEPTH) throw new HclError('it is nested too deeply', placeOf(node));
}

function readBody(node: Node | undefined, source: string, depth: number, types?: readonly string[]): Body {
  const body: Body = { attributes: new Map(), blocks: [] };
  for (const item of node ? significant(node) : []) {
    checkDepth(item, depth);
    const [first, ...rest] = significant(item);
    const name = first ? textOf(first, source) : '';
    if (item.type === 'attribute' && rest[0]) {
      if (body.attributes.has(name)) throw new HclError(`it sets "${name}" twice`, placeOf(item));
      body.attributes.set(name, readExpression(rest[0], source, depth));
    } else if (!types || types.includes(name)) {
      const inner = rest.at(-1)?.type === 'body' ? rest.pop() : undefined;
      const labels = rest.map((label) => unescape(textOf(label, source).replace(/^"|"$/g, '')));
      body.blocks.push({ type: name, labels, ...placeOf(item), ...readBody(inner, source, depth + 1) } satisfies Block);
    }
  }
  return body;
}

function readExpression(outer: Node, source: string, depth: number): Expression {
  checkDepth(outer, depth);
  let node = outer;
  let children = significant(node);
  while (children[0] && children.length === 1 && /^(expression|\w+_value|template_expr|operation)$/.test(node.type)) {
    children = significant((node = children[0]));
  }
  const base = { ...placeOf(outer), text: textOf(outer, source), start: outer.startIndex };
  const text = textOf(node, source);
  const inner = (nodes: Node[]): Expression[] => nodes.map((child) => readExpression(child, source, depth + 1));
  const operands = (nodes: Node[]): Expression[] => inner(nodes.filter((child) => child.namedChildCount > 0));
  if (/^(-?\d+(\.\d+)?([eE][-+]?\d+)?)$/.test(text)) return { ...base, kind: 'literal', value: Number(text) };
  switch (node.type) {
    case 'bool_lit':
    case 'null_lit':
      return { ...base, kind: 'literal', value: text === 'null' ? null : text === 'true' };
    case 'string_lit':
      return { ...base, kind: 'literal', value: unescape(text.slice(text.indexOf('"') + 1, -1)) };
    case 'quoted_template':
    case 'heredoc_template': {
      const parts = templateParts(node, source, (child) => {
        const only =
          child.type === 'template_interpolation' && child.namedChildren.find((n) => n.type === 'expression');
        return readExpression(only || child, source, depth + 1);
      });
      const [only] = parts;
      const constant = parts.length === 1 && typeof only === 'string';
      return constant ? { ...base, kind: 'literal', value: only } : { ...base, kind: 'template', parts };
    }
    case 'tuple':
    case 'conditional':
      return { ...base, kind: node.type, items: inner(children) };
    case 'object':
      return { ...base, kind: 'object', items: inner(children.flatMap(significant)) };
    case 'function_call': {
      const items = operands(children.slice(1).flatMap(significant));
      return { ...base, kind: 'call', name: text.replace(/\s*\([^]*/, ''), items };
    }
    default:
      return { ...base, kind: 'other', items: /^[\w.-]+$/.test(text) ? [] : operands(children) };
  }
}

/** The grammar drops the white space around a template's pieces, so the text between its sequences is cut out here. */
function templateParts(node: Node, source: string, read: (sequence: Node) => Expression): (string | Expression)[] {
  const quoted = node.type === 'quoted_template';
  let start = source.indexOf(quoted ? '"' : '\n', node.startIndex) + 1;
  const end = quoted ? node.endIndex - 1 : source.lastIndexOf('\n', node.endIndex - 1) + 1;
  const flush = !quoted && /^\s*<<-/.test(textOf(node, source));
  const indents = flush ? (source.slice(start, end).match(/^[ \t]*(?=\S)/gm) ?? []) : [];
  const indent = indents.reduce((least, { length }) => Math.min(least, length), indents[0]?.length ?? 0);
  const literal = (to: number): string =>
    quoted
      ? unescape(source.slice(start, to))
      : source
          .slice(start - 1, to)
          .replace(new RegExp(`\n[ \t]{${indent}}`, 'g'), '\n')
          .slice(1)
          .replace(/([$%])\1\{/g, '$1{');
  const parts: (string | Expression)[] = [];
  for (const child of node.namedChildren) {
    if (child.type !== 'template_interpolation' && child.type !== 'template_directive') continue;
    parts.push(literal(source.indexOf('{', child.startIndex) - 1), read(child));
    start = child.endIndex;
  }
  return [...parts, literal(end)];
}

function unescape(text: string): string {
  return text.replace(
    /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)|([$%])\2\{/g,
    (_, code?: string, sign?: string) => {
      if (code === undefined) return `${sign}{`;
      return code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
    },
  );
}

import type { Node, Parser } from 'web-tree-sitter';
import type { Expression, Written } from './hcl-body.js';
import { HclError, MAX_DEPTH } from './hcl-extent.js';
import { heredocReader, plainExpression, unescape } from './hcl-text.js';

/** The grammar reads whole files, so an expression is given to it as the value of an attribute. */
const PREFIX = 'x=';

/** The one expression that is being parsed, and the text that the grammar's offsets count in. */
type Piece = Written & { source: string };

/** Undefined where the grammar does not take the expression, which Terraform still may. */
export function parseExpression(parser: Parser, written: Written): Expression | undefined {
  const source = `${PREFIX}${written.text}\n`;
  const tree = parser.parse(withStandIns(source));
  try {
    const body = tree && !tree.rootNode.hasError ? significant(tree.rootNode)[0] : undefined;
    const [attribute, another] = body ? significant(body) : [];
    const value = attribute && !another ? significant(attribute)[1] : undefined;
    return value && readExpression(value, { ...written, source }, 0);
  } catch (error) {
    if (error instanceof HclError) return undefined;
    throw error;
  } finally {
    tree?.delete();
  }
}

/** The grammar lacks `1e3` and `[ * ]`. Text is taken from the source, so a stand-in of the same length is enough. */
function withStandIns(source: string): string {
  return source
    .replace(/(?<![\w.])\d+[eE][-+]?\d+\b/g, (number) => '1'.repeat(number.length))
    .replace(/\[ *\* *\]|\. +\*/g, (splat) => splat.replaceAll(' ', '').padEnd(splat.length));
}

function significant(node: Node): Node[] {
  return node.namedChildren.filter(({ type }) => !/^comment$|^(tuple|object|quoted_template)_(start|end)$/.test(type));
}

function writtenAt({ startIndex, endIndex, startPosition: { row, column } }: Node, piece: Piece): Written {
  return {
    line: piece.line + row,
    column: column + (row === 0 ? piece.column - PREFIX.length : 1),
    start: piece.start + startIndex - PREFIX.length,
    text: piece.source.slice(startIndex, endIndex),
  };
}

function readExpression(outer: Node, piece: Piece, depth: number): Expression {
  if (depth > MAX_DEPTH) throw new HclError('it is nested too deeply');
  const base = writtenAt(outer, piece);
  const plain = plainExpression(base);
  if (plain) return plain;
  let node = outer;
  let children = significant(node);
  while (children[0] && children.length === 1 && /^(expression|\w+_value|template_expr|operation)$/.test(node.type)) {
    children = significant((node = children[0]));
  }
  const text = piece.source.slice(node.startIndex, node.endIndex);
  const inner = (nodes: Node[]): Expression[] => nodes.map((child) => readExpression(child, piece, depth + 1));
  const operands = (nodes: Node[]): Expression[] => inner(nodes.filter((child) => child.namedChildCount > 0));
  switch (node.type) {
    case 'string_lit':
      return { ...base, kind: 'literal', value: unescape(text.slice(text.indexOf('"') + 1, -1)) };
    case 'quoted_template':
    case 'heredoc_template': {
      const parts = templateParts(node, piece.source, (child) => {
        const only =
          child.type === 'template_interpolation' && child.namedChildren.find((n) => n.type === 'expression');
        return readExpression(only || child, piece, depth + 1);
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
      return { ...base, kind: 'call', name: text.slice(0, text.indexOf('(')).trimEnd(), items };
    }
    default: {
      // Without its parentheses it may be a constant after all.
      const bare = plainExpression({ ...base, text });
      return bare ? { ...bare, text: base.text } : { ...base, kind: 'other', items: operands(children) };
    }
  }
}

/** The grammar drops the white space around a template's pieces, so the text between its sequences is cut out here. */
function templateParts(node: Node, source: string, read: (sequence: Node) => Expression): (string | Expression)[] {
  const quoted = node.type === 'quoted_template';
  let start = source.indexOf(quoted ? '"' : '\n', node.startIndex) + 1;
  const end = quoted ? node.endIndex - 1 : source.lastIndexOf('\n', node.endIndex - 1) + 1;
  const literal = quoted
    ? (from: number, to: number): string => unescape(source.slice(from, to))
    : heredocReader(source, start, end, /^\s*<<-/.test(source.slice(node.startIndex, start)));
  const parts: (string | Expression)[] = [];
  for (const child of node.namedChildren) {
    if (child.type !== 'template_interpolation' && child.type !== 'template_directive') continue;
    parts.push(literal(start, source.indexOf('{', child.startIndex) - 1), read(child));
    start = child.endIndex;
  }
  return [...parts, literal(start, end)];
}

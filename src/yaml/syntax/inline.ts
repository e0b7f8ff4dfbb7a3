import type { ListNode, MapNode, Node, Pair, ScalarNode, Span } from '../nodes.js';
import { isBreak, isGap, isSpace, type Cursor } from './cursor.js';
import { plainScalar, quotedScalar } from './scalars.js';
import type { Properties, Tree } from './tree.js';

// The nodes that need no indentation: plain and quoted scalars, aliases, and collections in brackets.

export interface Reader {
  cursor: Cursor;
  tree: Tree;
}

const NAME = /[\w-]*/y;
const TAG = /!(?:<([\w;/?:@&=+$,.!~*'()[\]%-]+)>|[\w;/?:@&=+$,.!~*'()[\]%-]*)/y;

/** The anchor and tag at the cursor, in either order. */
export function readProperties({ cursor, tree }: Reader, inFlow: boolean): Properties | undefined {
  let properties: Properties | undefined;
  for (;;) {
    if (cursor.peek() === '&' && !properties?.anchor) (properties ??= {}).anchor = tree.declare(readName(cursor));
    else if (cursor.peek() === '!' && !properties?.tag) (properties ??= {}).tag = readTag(cursor);
    else return properties;
    if (inFlow) cursor.skip(true);
    else cursor.skipSpaces();
  }
}

export function emptyScalar({ tree }: Reader, at: Span): ScalarNode {
  return tree.scalar(at, at.start, 'plain', '');
}

/** `indent` is that of the enclosing block. */
export function readInline(reader: Reader, indent: number, inFlow: boolean): Node {
  const { cursor, tree } = reader;
  const at = cursor.here();
  const char = cursor.peek();
  if (char === '{' && cursor.peek(1) === '{') return readTemplate(reader, inFlow);
  if (char === '{' || char === '[') return readBrackets(reader, indent);
  if (char === '*') {
    const name = readName(cursor);
    return tree.alias({ ...at, end: cursor.tokenEnd }, name);
  }
  const quoted = char === '"' || char === "'";
  if ('@`%,]}|>&!'.includes(char) || cursor.atIndicator('-') || (inFlow && '?:'.includes(char))) {
    cursor.fail(`A value cannot start with ${char} unless it is quoted. Put it in quotes.`);
  }
  const text = quoted ? quotedScalar(cursor) : plainScalar(cursor, indent, inFlow);
  return tree.scalar(at, cursor.tokenEnd, quoted ? 'quoted' : 'plain', text);
}

/** go-yaml fails on `{{ X }}`, which it takes for a map. Reading it as the text that was meant lets the rest be checked. */
function readTemplate({ cursor, tree }: Reader, inFlow: boolean): ScalarNode {
  const at = cursor.here();
  let open = false;
  for (let char = cursor.peek(); char !== '' && !isBreak(char); char = cursor.peek()) {
    const doubled = char === (open ? '}' : '{') && cursor.peek(1) === char;
    if (doubled) open = !open;
    else if (!open && ((char === '#' && isSpace(cursor.peek(-1))) || (inFlow && ',]}'.includes(char)))) break;
    if (isSpace(char)) cursor.offset++;
    else cursor.take(doubled ? 2 : 1);
  }
  const node = tree.scalar(at, cursor.tokenEnd, 'plain', cursor.text.slice(at.start, cursor.tokenEnd));
  const message = 'YAML reads a value that starts with {{ as a map, so Nullstone rejects the file. Put it in quotes.';
  tree.report({ rule: 'unquoted-template', at: node, message });
  return node;
}

function readBrackets(reader: Reader, indent: number): MapNode | ListNode {
  const { cursor, tree } = reader;
  const at = cursor.here(1);
  const close = cursor.peek() === '{' ? '}' : ']';
  const pairs: Pair[] = [];
  const items: Node[] = [];
  const next = (): string => {
    cursor.skip(true);
    if (cursor.atDocumentEnd) cursor.fail(`This bracket is never closed. Add the closing ${close}.`, at);
    return cursor.peek();
  };
  const node = (required: boolean): Node => {
    next();
    const properties = readProperties(reader, true);
    const empty = (properties ?? !required) && ',:]}'.includes(next());
    return tree.attach(empty ? emptyScalar(reader, cursor.here()) : readInline(reader, indent, true), properties);
  };
  tree.enter(at);
  cursor.take();
  while (next() !== close) {
    const explicit = cursor.peek() === '?';
    if (explicit) cursor.take();
    const { line } = cursor;
    const key = node(!explicit || close === ']');
    const hasValue = next() === ':' && (explicit || cursor.line === line);
    if (hasValue) cursor.take();
    if (close === '}') pairs.push(tree.pair(key, hasValue ? node(false) : emptyScalar(reader, cursor.here())));
    else if (hasValue || explicit) {
      tree.enter(key);
      const pair = tree.pair(key, hasValue ? node(false) : emptyScalar(reader, cursor.here()));
      items.push(tree.leave(mapNode(key, cursor.tokenEnd, true, [pair])));
    } else items.push(key);
    if (next() === ',') cursor.take();
    else if (cursor.peek() !== close) {
      cursor.fail(`Expected a comma, or the ${close} that closes line ${at.line}. Add it, or quote the value.`);
    }
  }
  cursor.take();
  return tree.leave(close === '}' ? mapNode(at, cursor.offset, true, pairs) : listNode(at, cursor.offset, items));
}

// Both copy their arrays, which drops the spare room that pushing left: most collections have a few members.
export function mapNode({ start, line, column }: Span, end: number, flow: boolean, pairs: Pair[]): MapNode {
  return { kind: 'map', start, end, line, column, flow, pairs: pairs.slice() };
}

export function listNode({ start, line, column }: Span, end: number, items: Node[], dashes?: number[]): ListNode {
  return { kind: 'list', start, end, line, column, flow: !dashes, items: items.slice(), dashes: dashes?.slice() ?? [] };
}

function readName(cursor: Cursor): string {
  NAME.lastIndex = cursor.offset + 1;
  const name = NAME.exec(cursor.text)?.[0] ?? '';
  const after = cursor.peek(name.length + 1);
  if (name === '' || !(isGap(after) || '?:,]}%@`'.includes(after))) {
    cursor.fail(
      `${cursor.peek()} starts an anchor's name, of letters, digits, - and _. If this is text, put it in quotes.`,
    );
  }
  cursor.take(name.length + 1);
  return name;
}

function readTag(cursor: Cursor): string {
  TAG.lastIndex = cursor.offset;
  const [written = '', verbatim] = TAG.exec(cursor.text) ?? [];
  if (!isGap(cursor.peek(written.length)) || /^!([\w-]+!|!$)|%(?![\da-f]{2})/i.test(written)) {
    cursor.fail('! starts a YAML tag, and this is not a valid one. If this is text, put it in quotes.');
  }
  cursor.take(written.length);
  return verbatim?.replace('tag:yaml.org,2002:', '!!') ?? written;
}

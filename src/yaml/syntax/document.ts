// A reader of our own, because the file must mean what it means to go-yaml. The `yaml` package follows YAML 1.2, which
// forbids layouts that Nullstone accepts, and it needs seconds and most of a gigabyte to reach the node limit.
import type { ListNode, MapNode, Node, Pair, Span } from '../nodes.js';
import { Cursor, isBreak, type Problem } from './cursor.js';
import { emptyScalar, listNode, mapNode, readInline, readProperties, type Reader } from './inline.js';
import { blockScalar } from './scalars.js';
import { Tree, type Properties } from './tree.js';

export interface Document {
  /** Absent when the text holds no document. */
  root?: Node;
  comments: Span[];
  /** Where the content of a second document starts. */
  nextDocument?: Span;
  problems: Problem[];
}

const LONGEST_KEY = 1024;

/** Reads the first document of `text`. Throws `Unreadable`. */
export function readDocument(text: string): Document {
  const reader = { cursor: new Cursor(text), tree: new Tree() };
  const { cursor, tree } = reader;
  const { comments } = cursor;
  const directives = skipDirectives(cursor);
  const marked = cursor.atDocumentEnd && cursor.peek() === '-';
  if (marked) cursor.take(3);
  else if (directives) cursor.fail('A line with --- must follow a % directive.');
  else if (cursor.atDocumentEnd) return { comments, problems: [] };

  const root = readBlock(reader, -1, marked ? 'key' : 'item');
  cursor.skip();
  if (!cursor.atDocumentEnd) failOnLeftover(cursor);
  while (cursor.atDocumentEnd && cursor.peek() !== '') {
    cursor.take(3);
    cursor.skip(true);
  }
  return { root, comments, nextDocument: cursor.peek() === '' ? undefined : cursor.here(), problems: tree.problems };
}

function skipDirectives(cursor: Cursor): boolean {
  let found = false;
  for (cursor.skip(); cursor.peek() === '%' && cursor.indent === 0; cursor.skip()) {
    const at = cursor.here();
    cursor.skipLine();
    if (!/^%(YAML[ \t]+1\.1\b|TAG[ \t])/.test(cursor.text.slice(at.start, cursor.offset))) {
      cursor.fail('Nullstone does not accept this directive. Remove the line.', at);
    }
    found = true;
  }
  return found;
}

/**
 * The node that follows an indicator in a block indented by `indent`. After a `key`, a map or list must start on a new
 * line, though a list need not be indented; after a list's `item` dash it is the other way round.
 */
function readBlock(reader: Reader, indent: number, after: 'key' | 'item' | 'explicit'): Node {
  const { cursor, tree } = reader;
  let empty = cursor.here();
  while (after !== 'key' && cursor.peek() === ' ') cursor.offset++;
  if (after !== 'key' && cursor.peek() === '\t') cursor.failOnTab();
  const above: Properties[] = [];
  const done = (node: Node): Node => above.reduce((result, properties) => tree.attach(result, properties), node);
  for (;;) {
    cursor.skip();
    const { fresh, indent: column, line } = cursor;
    const isList = cursor.atIndicator('-');
    const levelIsEnough = (isList && after !== 'item') || cursor.peek() === '|' || cursor.peek() === '>';
    if (cursor.atDocumentEnd || (fresh && column < indent + (levelIsEnough ? 0 : 1))) {
      return done(emptyScalar(reader, empty));
    }
    const mayNest = fresh || after !== 'key';
    if (isList && mayNest) return done(readList(reader));
    if (cursor.atIndicator('?') && mayNest) return done(readMap(reader, column));

    const properties = readProperties(reader, false);
    if (properties && atLineEnd(cursor)) {
      if (above.push(properties) > 2) cursor.fail('A value takes one anchor and one tag.');
      empty = { ...cursor.here(), start: cursor.tokenEnd };
      continue;
    }
    if (cursor.peek() === '|' || cursor.peek() === '>') {
      const at = cursor.here();
      const text = blockScalar(cursor, indent);
      return done(tree.attach(tree.scalar(at, cursor.tokenEnd, 'block', text), properties));
    }
    const node = tree.attach(readWord(reader, indent), properties);
    cursor.skipSpaces();
    if (cursor.fresh || !cursor.atIndicator(':')) return done(node);
    if (cursor.line !== line) {
      cursor.fail(`This key continues the value of line ${line}. Check its indentation, and that line's colon.`);
    }
    if (!mayNest)
      cursor.fail('A value with ": " in it reads as another key. Put it in quotes, or on a line of its own.');
    return done(readMap(reader, column, node));
  }
}

function readWord(reader: Reader, indent: number): Node {
  const { cursor } = reader;
  if (cursor.atIndicator(':')) cursor.fail('This colon has no key. Add one, or put the value in quotes.');
  if (cursor.atIndicator('?')) cursor.fail('A value cannot start with ? unless it is quoted. Put it in quotes.');
  return readInline(reader, indent, false);
}

function readMap(reader: Reader, indent: number, firstKey?: Node): MapNode {
  const { cursor, tree } = reader;
  const at = firstKey ?? cursor.here();
  const pairs: Pair[] = [];
  tree.enter(at);
  for (let key = firstKey; ; key = undefined) {
    const pair = !key && cursor.atIndicator('?') ? readExplicitPair(reader, indent) : readPair(reader, indent, key);
    pairs.push(pair);
    if (!continues(cursor, indent)) return tree.leave(mapNode(at, pair.value.end, false, pairs));
    if (cursor.atIndicator('-')) cursor.fail('A list item stands among the keys of a map. Indent it under its key.');
  }
}

function readPair(reader: Reader, indent: number, known: Node | undefined): Pair {
  const { cursor, tree } = reader;
  const properties = known ? undefined : readProperties(reader, false);
  if (properties && atLineEnd(cursor)) cursor.fail('This anchor or tag has no value. Move it after its key.');
  const key = known ?? tree.attach(readWord(reader, indent), properties);
  cursor.skipSpaces();
  if (!cursor.atIndicator(':') || cursor.line !== key.line || cursor.offset - key.start > LONGEST_KEY) {
    cursor.fail('Expected `key: value`. Add the colon, with a space after it.', { ...key, end: key.start });
  }
  cursor.take();
  return tree.pair(key, readBlock(reader, indent, 'key'));
}

function readExplicitPair(reader: Reader, indent: number): Pair {
  const { cursor, tree } = reader;
  cursor.take();
  const key = readBlock(reader, indent, 'explicit');
  if (!continues(cursor, indent) || !cursor.atIndicator(':')) {
    return tree.pair(key, emptyScalar(reader, { ...key, start: key.end }));
  }
  cursor.take();
  return tree.pair(key, readBlock(reader, indent, 'explicit'));
}

function readList(reader: Reader): ListNode {
  const { cursor, tree } = reader;
  const { indent } = cursor;
  const at = cursor.here();
  const items: Node[] = [];
  const dashes: number[] = [];
  tree.enter(at);
  do {
    dashes.push(cursor.offset);
    cursor.take();
    items.push(readBlock(reader, indent, 'item'));
  } while (continues(cursor, indent) && cursor.atIndicator('-'));
  return tree.leave(listNode(at, items.at(-1)?.end ?? at.end, items, dashes));
}

/** Whether the next token is another member of the block indented by `indent`. */
function continues(cursor: Cursor, indent: number): boolean {
  cursor.skip();
  if (cursor.atDocumentEnd) return false;
  if (!cursor.fresh || cursor.indent > indent) failOnLeftover(cursor);
  return cursor.indent === indent;
}

function atLineEnd(cursor: Cursor): boolean {
  return cursor.peek() === '' || cursor.peek() === '#' || isBreak(cursor.peek());
}

function failOnLeftover(cursor: Cursor): never {
  return cursor.fail(
    cursor.fresh
      ? 'The indentation of this line matches no key above it. Line it up with its neighbours.'
      : 'Text follows a complete value. Put the whole value in quotes.',
  );
}

import { isMerge, mergedMaps, follow } from '../nodes.js';
import type { AliasNode, MapNode, Node, Pair, ScalarNode, Span, ValueNode } from '../nodes.js';
import { readPlain, readTagged } from '../scalar-type.js';
import { Unreadable, type Problem } from './cursor.js';

export const LIMITS = { bytes: 5 * 1024 * 1024, depth: 64, nodes: 1_000_000, expandedText: 50 * 1024 * 1024 } as const;
const MOST_PROBLEMS = 1000;

/** An anchor, with what each use of it adds to the totals. Until its node is complete, they are the totals before it. */
interface Anchor {
  name: string;
  node?: ValueNode;
  nodes: number;
  characters: number;
}

export interface Properties {
  anchor?: Anchor;
  tag?: string;
}

/** Makes the nodes of one document, and refuses it as soon as it passes a limit with its aliases expanded. */
export class Tree {
  readonly problems: Problem[] = [];
  private readonly anchors = new Map<string, Anchor>();
  private readonly heights = new WeakMap<Node, number>();
  private nodes = 0;
  private characters = 0;
  private depth = 0;

  report(problem: Problem): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(problem);
  }

  scalar({ start, line, column }: Span, end: number, style: ScalarNode['style'], text: string): ScalarNode {
    const { type, value } = style === 'plain' ? readPlain(text) : ({ type: 'string', value: text } as const);
    const node: ScalarNode = { kind: 'scalar', start, end, line, column, style, text, type, value };
    this.count(node, 1, text.length);
    return node;
  }

  enter(at: Span): void {
    this.count(at, 1, 0);
    this.checkDepth(at, ++this.depth);
  }

  leave<T extends ValueNode>(node: T): T {
    this.depth--;
    if (node.kind === 'map') this.checkKeys(node);
    return node;
  }

  pair(key: Node, value: Node): Pair {
    const name = follow(key);
    if (name.kind !== 'scalar') throw new Unreadable('yaml-syntax', key, 'A key must be text, not a map or a list.');
    const pair = { name: name.text, key: key as Pair['key'], value };
    if (isMerge(pair) && mergedMaps(pair).some((source) => source.kind !== 'map')) {
      throw new Unreadable(
        'yaml-syntax',
        key,
        '`<<` merges a map or a list of maps. Give it one, such as `*defaults`.',
      );
    }
    return pair;
  }

  declare(name: string): Anchor {
    const anchor = { name, nodes: this.nodes, characters: this.characters };
    this.anchors.set(name, anchor);
    return anchor;
  }

  alias(at: Span, name: string): AliasNode {
    const anchor = this.anchors.get(name);
    if (!anchor?.node) {
      const cause = anchor
        ? 'is inside the value that it names'
        : 'has no anchor before it. Define one, or quote the value';
      throw new Unreadable('yaml-syntax', at, `This alias ${cause}.`);
    }
    this.count(at, anchor.nodes, anchor.characters);
    this.checkDepth(at, this.depth + this.heightOf(anchor.node));
    return { kind: 'alias', start: at.start, end: at.end, line: at.line, column: at.column, name, target: anchor.node };
  }

  /** Gives a complete node the anchor and tag that were written before it. */
  attach<T extends Node>(node: T, properties: Properties | undefined): T {
    if (!properties) return node;
    const { anchor, tag } = properties;
    if (node.kind === 'alias' || (anchor && node.anchor) || (tag && node.tag)) {
      throw new Unreadable('yaml-syntax', node, 'A value takes one anchor and one tag, and an alias takes neither.');
    }
    if (anchor) {
      [node.anchor, anchor.node] = [anchor.name, node];
      [anchor.nodes, anchor.characters] = [this.nodes - anchor.nodes, this.characters - anchor.characters];
    }
    if (!tag || tag === '!') return node;
    node.tag = tag;
    if (node.kind !== 'scalar') return node;
    const reading = readTagged(tag, node.text);
    if (!reading) throw new Unreadable('yaml-syntax', node, `This value does not fit its tag ${tag}. Remove the tag.`);
    return Object.assign(node, reading, tag === '!!binary' ? { text: reading.value } : {});
  }

  private heightOf(written: Node): number {
    const node = follow(written);
    if (node.kind === 'scalar') return 0;
    let height = this.heights.get(node);
    if (height === undefined) {
      const children = node.kind === 'list' ? node.items : node.pairs.map((pair) => pair.value);
      height = 1 + children.reduce((most, child) => Math.max(most, this.heightOf(child)), 0);
      if (node.anchor) this.heights.set(node, height);
    }
    return height;
  }

  private checkKeys({ pairs }: MapNode): void {
    if (pairs.length < 2) return;
    const lines = new Map<string, number>();
    for (const { name, key } of pairs) {
      const first = lines.get(name);
      if (first === undefined) lines.set(name, key.line);
      else {
        const message = `The key \`${name.slice(0, 100)}\` is already on line ${first}. Keep one of the two.`;
        this.report({ rule: 'duplicate-key', at: key, message });
      }
    }
  }

  private checkDepth(at: Span, depth: number): void {
    if (depth > LIMITS.depth) refuse(at, `is nested deeper than the limit of ${LIMITS.depth} levels. Flatten it`);
  }

  private count(at: Span, nodes: number, characters: number): void {
    if ((this.nodes += nodes) > LIMITS.nodes) {
      refuse(at, 'passes the limit of 1,000,000 nodes, counted with its aliases expanded. Make it smaller');
    }
    if ((this.characters += characters) > LIMITS.expandedText) {
      refuse(at, 'passes the limit of 50 MB of text, counted with its aliases expanded. Make it smaller');
    }
  }
}

function refuse(at: Span, cause: string): never {
  throw new Unreadable('yaml-limit', at, `The file ${cause}.`);
}

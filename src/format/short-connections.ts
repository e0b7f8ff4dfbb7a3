import { shortestTarget, targetText } from '../config/connection.js';
import { quoted } from '../config/expanded.js';
import type { ConnectionTarget, Field } from '../config/model.js';
import { readPlain } from '../yaml/scalar-type.js';
import { walk, type MapNode } from '../yaml/read.js';
import type { Layout } from './layout.js';
import { once, usesIn, type Draft, type Pass, type Rewrite } from './rewrite.js';

const PARTS = new Set(['block_name', 'env_name', 'stack_name']);

export const shortConnections: Pass = ({ file, layout, scope }) => {
  const connections = usesIn(file).flatMap((use) => {
    // A target's environment, spelt out or not, is part of an unnamed capability's identity.
    const own = use.name === undefined ? { stack: scope.stack } : scope;
    return [...use.connections.values()].map((field) => ({ field, own }));
  });
  return once(connections, ({ field }) => field.pair).flatMap(({ field, own }) => shorten(layout, field, own));
};

function shorten(layout: Layout, { pair, value }: Field<ConnectionTarget>, scope: Draft['scope']): Rewrite[] {
  const node = pair.value;
  if (node.kind === 'alias' || node.kind === 'list' || node.anchor || node.tag) return [];
  const shortest = shortestTarget(value, scope);
  // Alone, `global` reads as a stack that was mistaken for an environment.
  const target = shortest.env === 'global' ? value : shortest;
  const hasString =
    target.block !== '' && !(target.stack && !target.env) && !Object.values(target).join('').includes('.');
  if (!hasString) return [];
  const text = targetText(target);
  if (node.kind === 'map') return isPlainObject(node) ? collapse(layout, pair, node, spell(text, '')) : [];
  if (node.text === text || node.style === 'block') return [];
  return [[{ start: node.start, end: node.end, text: spell(text, layout.text.charAt(node.start)) }]];
}

/** Whether it holds nothing but the parts of a target, so that a string loses nothing. */
function isPlainObject(node: MapNode): boolean {
  let plain = node.pairs.every(({ name }) => PARTS.has(name));
  walk(node, (child) => (plain &&= child.kind !== 'alias' && !child.anchor));
  return plain;
}

/** The object's comments move above its key, in their order. One on the key's line or the last line stays beside it. */
function collapse(layout: Layout, pair: Field<unknown>['pair'], node: MapNode, text: string): Rewrite[] {
  const start = layout.afterColon(pair);
  const comments = layout.commentsIn(start, node.end);
  if (comments.length === 0) return [[{ start, end: node.end, text: ` ${text}` }]];
  const indent = layout.prefix(pair.key.start);
  if (indent.trim() !== '') return [];
  const lastIsFree = layout.text.slice(node.end, layout.lineEnd(node.end)).trim() === '';
  const beside = lastIsFree && comments[0]?.line === pair.key.line ? comments.shift() : undefined;
  const above = comments.map((comment) => layout.text.slice(comment.start, comment.end) + layout.newline + indent);
  return [
    [
      { start: pair.key.start, end: pair.key.start, text: above.join('') },
      { start, end: node.end, text: ` ${text}${beside ? ` ${layout.text.slice(beside.start, beside.end)}` : ''}` },
    ],
  ];
}

/** In the quotes that it had, which `first` shows, and in double quotes where it would not read as text without. */
function spell(text: string, first: string): string {
  if (first === '"' || !/^\w[\w.-]*$/.test(text)) return quoted(text);
  if (first === "'") return `'${text}'`;
  return readPlain(text).type === 'string' ? text : quoted(text);
}

import { groupedBy } from '../../grouped.js';
import type { ConfigDiff } from '../../config/change.js';
import { clip } from '../../plan/excerpt.js';
import { counted } from '../phrases.js';

const MAX_NODES = 20;
const MAX_EDGES = 40;
const STYLES = { added: '#2da44e', removed: '#cf222e', changed: '#bf8700' };

/** Mermaid reads statements, Markdown and HTML even between quotes, so all but letters, digits and hyphens is a code. */
function label(name: string): string {
  return clip(name, 40).replace(/^-|[^A-Za-z0-9-]/gu, (character) => `#${character.codePointAt(0)};`) || '#32;';
}

/** The changed blocks and those that depend on them, nearest first. Nothing when no block depends on a changed one. */
export function dependantsGraph({ groups, edges }: ConfigDiff): string {
  const changes = new Map(groups.flatMap((group) => group.blocks).map(({ block, change }) => [block, change]));
  const dependants = groupedBy(edges, ({ to }) => to);

  const ids = new Map<string, string>();
  const add = (name: string): void => void (ids.has(name) || ids.size >= MAX_NODES || ids.set(name, `b${ids.size}`));
  const roots = [...changes.keys()].filter((name) => dependants.has(name));
  roots.slice(0, MAX_NODES / 2).forEach(add);
  // A map's iterator goes on to the keys that are added meanwhile.
  for (const name of ids.keys()) dependants.get(name)?.forEach(({ from }) => add(from));
  [...roots, ...changes.keys()].forEach(add);

  const arrows = edges
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .map(({ from, to }) => `${ids.get(to)} --> ${ids.get(from)}`);
  if (arrows.length === 0) return '';
  const nodes = [...ids].map(([name, id]) => {
    const change = changes.get(name);
    return change ? `${id}["${label(name)} #40;${change}#41;"]:::${change}` : `${id}["${label(name)}"]`;
  });
  const styles = Object.entries(STYLES)
    .filter(([change]) => nodes.some((node) => node.endsWith(change)))
    .map(([change, colour]) => `classDef ${change} stroke:${colour},stroke-width:3px`);
  const missing = new Set([...changes.keys(), ...edges.flatMap(({ from, to }) => [from, to])]).size - ids.size;
  const statements = [...nodes, ...[...new Set(arrows)].slice(0, MAX_EDGES), ...styles];
  const caption = `An arrow leads from a block to one that depends on it.${missing > 0 ? ` Not drawn: ${counted(missing, 'more block')}.` : ''}`;
  return [
    '```mermaid',
    'flowchart LR',
    ...statements.map((statement) => `  ${statement}`),
    '```',
    '',
    `<sub>${caption}</sub>`,
  ].join('\n');
}

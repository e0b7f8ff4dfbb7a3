import { isMerge, isNull, type Node, type Pair } from '../yaml/read.js';
import { membersOf, type Layout, type Member } from './layout.js';
import { isRemovable, removal } from './remove.js';
import { findRepeats, type Repeats } from './repeats.js';
import type { Pass, Rewrite } from './rewrite.js';

interface Pruned {
  /** Whether the node says nothing that the base does not. */
  spent: boolean;
  /** What to take out of it, should it stay. */
  rewrites: Rewrite[];
}

export const minimalOverrides: Pass = ({ file, layout, base, scope }) =>
  base && file.root ? prune(layout, findRepeats(base, file, scope), file.root).rewrites : [];

function prune(layout: Layout, repeats: Repeats, node: Node, owner?: Member): Pruned {
  if (node.kind === 'alias' || node.kind === 'scalar') return { spent: isNull(node), rewrites: [] };
  // Taking from an anchor takes from its aliases, and taking from beside a merge uncovers what it brings.
  if (node.anchor || node.tag || (node.kind === 'map' && node.pairs.some(isMerge)))
    return { spent: false, rewrites: [] };

  const members = membersOf(node);
  const inner = new Map<Pair | Node, Rewrite[]>();
  const free = new Set<Pair | Node>();
  for (const member of members) {
    const role = repeats.roles.get(member.of);
    // A block that must stay can still lose what is inside it.
    const below = role === 'repeat' || role === 'needed' ? undefined : prune(layout, repeats, member.value, member);
    inner.set(member.of, below?.rewrites ?? []);
    if (role && (below?.spent ?? true) && isRemovable(layout, node, member)) free.add(member.of);
  }
  const goes = (member: Pair | Node): boolean =>
    free.has(member) && free.has(repeats.partners.get(member) ?? member) && repeats.roles.get(member) !== 'needed';
  const gone = new Set(members.map(({ of }) => of).filter(goes));
  // Nullstone rejects an empty file, and a list has no place for an empty item.
  const pair = owner && 'key' in owner.of ? owner.of : undefined;
  if (!pair && members[0] && gone.size === members.length) gone.delete(members[0].of);

  const rewrites = members.flatMap(({ of }) => (gone.has(of) ? [] : (inner.get(of) ?? [])));
  if (gone.size > 0) rewrites.push(removal(layout, node, gone, pair));
  return { spent: free.size === members.length, rewrites };
}

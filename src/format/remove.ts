import type { Splice } from '../config/edit.js';
import { walk, type ListNode, type MapNode, type Node, type Pair } from '../yaml/read.js';
import { membersOf, type Layout, type Member } from './layout.js';
import type { Rewrite } from './rewrite.js';

type Collection = MapNode | ListNode;

export function hasAnchor(node: Node): boolean {
  let found = false;
  walk(node, (child) => (found ||= child.kind !== 'alias' && child.anchor !== undefined));
  return found;
}

/** Whether a member can go without an anchor or a comment losing its place. */
export function isRemovable(layout: Layout, parent: Collection, member: Member): boolean {
  if (hasAnchor(member.value) || ('key' in member.of && hasAnchor(member.of.key))) return false;
  if (parent.flow) return !layout.hasComment(parent.start, parent.end);
  const prefix = layout.prefix(member.start);
  if (!/^[ -]*$/.test(prefix)) return false;
  if (!prefix.includes('-')) return !layout.hasComment(layout.top(member.start), layout.bottom(member));
  // The next key moves up to the dash, which it cannot do past a comment.
  return !layout.hasComment(member.start, layout.nextContent(layout.lineEnd(member.end)) + 1);
}

/** Takes members out of a collection. One that loses them all becomes `{}` or `[]`, for which it needs its `owner`. */
export function removal(layout: Layout, parent: Collection, gone: ReadonlySet<Pair | Node>, owner?: Pair): Rewrite {
  const members = membersOf(parent);
  const firstKept = members.findIndex((member) => !gone.has(member.of));
  const cut = (start: number, end: number, text = ''): Splice => ({ start, end, text });
  const empty = parent.kind === 'map' ? '{}' : '[]';
  if (firstKept < 0 && parent.flow) return [cut(parent.start, parent.end, empty)];

  // A member goes with the gap before it, and the leading ones with the gap after, so the spacing around them stays.
  const splices = members.flatMap((member, index) => {
    if (!gone.has(member.of)) return [];
    const next = members[index + 1]?.start ?? member.end;
    if (parent.flow)
      return [index < firstKept ? cut(member.start, next) : cut(members[index - 1]?.end ?? 0, member.end)];
    const end = layout.lineEnd(member.end);
    if (index >= firstKept) return [cut(layout.lineEnd(layout.previousContent(member.start)), end)];
    if (layout.prefix(parent.start).includes('-')) return [cut(member.start, next)];
    return [cut(layout.lineStart(member.start), layout.lineStart(layout.nextContent(end)))];
  });
  if (firstKept >= 0) return splices;
  return owner ? [cut(layout.afterColon(owner), layout.afterColon(owner), ` ${empty}`), ...splices] : [];
}

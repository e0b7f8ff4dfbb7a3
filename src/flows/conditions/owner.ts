import { desiredIn } from '../model/desired.js';
import { otherOwner } from '../model/observe.js';
import type { Rule } from './rule.js';

/** Nullstone refuses a sync that names a block of another repository. */
export const owner: Rule<string[]> = {
  type: 'owner',
  passedBy: [],
  read: async (session, { commit, status }) =>
    desiredIn(commit, status.scope).flatMap(({ block, inBase }) => {
      const other = inBase && otherOwner(session, status.place, block);
      return other ? `\`${block}\` belongs to ${other}` : [];
    }),
  judge(foreign) {
    if (foreign.length === 0) return undefined;
    const message = `Nothing can be synced, because ${foreign.slice(0, 5).join(', ')}. Give the blocks other names, or deliver to another stack.`;
    return { reason: 'other-repository', message };
  },
};

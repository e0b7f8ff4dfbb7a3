import { changeOf, changesBetween } from '../model/changes.js';
import { readCommit } from '../model/commit.js';
import { differInOurs } from '../status/carried.js';
import { quoted, waits, type Rule } from './rule.js';

/** An older commit goes in place of a head that soaks only if the head has no fix for it. */
export const overtaken: Rule<string[]> = {
  type: 'overtaken',
  passedBy: [],
  async read(session, { sha, head, commit, status }) {
    if (!head || !(await differInOurs(session, sha, head))) return undefined;
    return changesBetween(commit, await readCommit(session, head), status.scope).map(({ block }) => block);
  },
  judge(later, { status, changes, target }) {
    // What a rollback took back has soaked too, and its fix may be in any block.
    if (status.syncs[0]?.wentBack)
      return waits('rolled-back', `${target.env} was taken back, so it waits for the head of \`${target.branch}\`.`);
    const blocks = later.filter((block) => changeOf(changes, block));
    const message = `A later commit changes ${quoted(blocks)} again, so ${target.env} waits for that one.`;
    return blocks.length > 0 ? waits('changed-again', message) : undefined;
  },
};

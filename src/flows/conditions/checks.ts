import type { Target } from '../../settings/settings.js';
import { CHECKS } from '../command-syntax.js';
import { ask, type Known } from '../record/known.js';
import { quoted, waits, type Rule } from './rule.js';

/** The delivery's own check cannot pass before the delivery has, so ours are never waited for. */
const isOurs = (name: string): boolean =>
  Object.values(CHECKS).some((check) => name === check || [' (', ': '].some((mark) => name.startsWith(check + mark)));

const requiredIn = ({ require }: Target): string[] => require?.checks?.filter((name) => !isOurs(name)) ?? [];

/** The checks that `require.checks` names must have passed on the commit. */
export const checks: Rule<Known<{ name: string; state: string }[]>> = {
  type: 'checks',
  passedBy: ['rollback'],
  async read(session, { target, sha, proposal }) {
    const names = requiredIn(target);
    if (names.length === 0) return undefined;
    if (proposal) return { value: [] };
    return ask(session, 'checks: read" and "statuses: read', (github) => github.checks(sha, names));
  },
  judge({ value, unread }, { target, proposal }) {
    if (!value) return { reason: 'unread', message: `The required checks cannot be read. ${unread}` };
    const names = requiredIn(target);
    const statesOf = (name: string): string[] => value.filter((one) => one.name === name).map(({ state }) => state);
    const failed = names.filter((name) => statesOf(name).some((state) => state !== 'success' && state !== 'pending'));
    if (failed.length > 0) {
      const message = `The required check ${quoted(failed)} did not pass on this commit. Run it again, or merge a fix.`;
      return { reason: 'failed', message };
    }
    const open = names.filter((name) => statesOf(name).length === 0 || statesOf(name).includes('pending'));
    const state = proposal ? 'must first pass on the merged commit' : 'has not passed on this commit yet';
    return open.length > 0 ? waits('pending', `The required check ${quoted(open)} ${state}.`) : undefined;
  },
};

import { abilitiesOf } from '../context.js';
import type { Session } from '../session.js';
import { unsyncedChanges } from '../status/status.js';
import { appliersOf, short, waits, type Question, type Rule } from './rule.js';

interface Facts {
  /** A commit that the target has and the one in question lacks. */
  other: string;
  /** `newer`: the branch has it. `left`: a forced push dropped it, or it came from another branch. `unknown`: a checkout cannot tell. */
  place: 'newer' | 'left' | 'unknown';
}

/** The syncs of two jobs can cross, so the one before the newest may be of the newer commit. */
const CROSSING_SYNCS = 5;

async function read(session: Session, { status, sha, commit, target }: Question): Promise<Facts | undefined> {
  const { history } = session;
  const recent = status.syncs.slice(0, CROSSING_SYNCS);
  const [newest] = recent;
  const isLacking = newest && !(await history.contains(sha, newest.sha));
  if (!abilitiesOf(session).seesBranches) return isLacking ? { other: newest.sha, place: 'unknown' } : undefined;
  const tip = recent.some((sync) => sync.sha !== sha) && (await history.branchHead(target.branch));
  for (const sync of tip && tip !== sha ? recent : []) {
    const isNewer = !(await history.contains(sha, sync.sha)) && (await history.contains(tip as string, sync.sha));
    if (isNewer) return { other: sync.sha, place: 'newer' };
    if (sync.wentBack) break;
  }
  const isSame = unsyncedChanges(status, commit)?.length === 0;
  return isLacking && !isSame ? { other: newest.sha, place: 'left' } : undefined;
}

/** Nothing goes back unasked, so a commit must include the one that the target has. */
export const history: Rule<Facts> = {
  type: 'history',
  passedBy: ['force', 'rollback'],
  read,
  judge({ other, place }, { target, name, request }) {
    const has = `It already has ${short(other)}, which this commit does not include.`;
    if (place === 'unknown')
      return { reason: 'newer', message: `${has} Pull it first, or pass --force to deliver this commit over it.` };
    if (place === 'newer')
      return waits('newer', request.exact ? `${has} Comment on the newest merged pull request instead.` : has);
    if (request.asked) return undefined;
    const message =
      `${target.env} has ${short(other)}, which is not on \`${target.branch}\`, so this delivery would undo what that commit changed. ` +
      `If that is meant, ${appliersOf(target)} can comment \`/nullstone retry ${name}\`.`;
    return waits('left-branch', message);
  },
};

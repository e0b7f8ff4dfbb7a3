import type { Target } from '../../settings/settings.js';
import { sameDeclared } from '../model/compare.js';
import { runWithConfig } from '../model/observe.js';
import type { LinkedRun } from '../model/observed.js';
import { readFreeze } from '../record/freezes.js';
import { commandName, targetLabel, targetsBefore } from '../rules.js';
import type { Session } from '../session.js';
import { pastRuns } from '../status/history.js';
import { observeTarget, standingsIn, type Status } from '../status/status.js';
import { newestMerge, waits, type Finding, type Passage, type Question, type Rule } from './rule.js';
import { troubleIn, troublePhrase } from './run.js';

/** What is known of one earlier target. Only one that this delivery does not itself go through has a `status`. */
interface Earlier {
  target: Target;
  name: string;
  passage?: Passage;
  status?: Status;
  hasCommit?: boolean;
  /** A rollback has taken a part of the commit back there, or is about to. */
  tookBack?: boolean;
  /** The last run for the commit there, if it was not applied and a later commit has taken its place. */
  mended?: { block: string; run: LinkedRun };
}

async function readOne(session: Session, question: Question, target: Target): Promise<Earlier> {
  const { history } = session;
  const [sha, passage] = [newestMerge(question), question.passed.get(targetLabel(target))];
  const known = { target, passage, name: commandName(session.settings, target) };
  if (passage === 'stops') return known;
  const goal = (await readFreeze(session, target)).value?.rollback;
  const isRollingBack = goal !== undefined && (question.proposal !== undefined || !(await history.contains(goal, sha)));
  if (passage) return { ...known, tookBack: isRollingBack };

  let status = await observeTarget(session, target, question.sha);
  const [newest] = status.syncs;
  if (!newest) return { ...known, status };
  const hasCommit = !question.proposal && (await history.contains(newest.sha, sha));
  const undone = newest.wentBack && status.syncs.find((sync) => sync.sha !== newest.sha);
  const part = undone && (await history.mergeBase(undone.sha, question.sha));
  const tookBack = isRollingBack || (!hasCommit && Boolean(part && !(await history.contains(newest.sha, part))));
  if (await history.contains(question.sha, newest.sha)) return { ...known, status, hasCommit, tookBack };
  status = await observeTarget(session, target, question.sha, true);
  return { ...known, status, hasCommit, tookBack, mended: await neverApplied(session, status, question) };
}

/** A target may be well again only because a later commit fixed what this one broke. */
async function neverApplied(session: Session, status: Status, { sha, commit }: Question): Promise<Earlier['mended']> {
  const shas = status.syncs.map((sync) => sync.sha);
  const included = await Promise.all(shas.map((one) => session.history.contains(sha, one)));
  const synced = shas[included.indexOf(true)] ?? sha;
  for (const { desired, observed } of standingsIn(status, commit)) {
    const last = observed.runs.find(({ commitSha }) => commitSha === synced);
    if (!last || !['failed', 'cancelled', 'disapproved'].includes(last.status)) continue;
    const { config } = await runWithConfig(session, observed.ref.stackId, last);
    let isApplied = false;
    for await (const run of pastRuns(session, observed)) {
      isApplied =
        run.status === 'completed' && Boolean(config && run.config && sameDeclared(desired, run.config, config));
      const isOlder = observed.runs.findIndex(({ uid }) => uid === run.uid) > observed.runs.indexOf(last);
      if (isApplied || isOlder) break;
    }
    if (!isApplied) return { block: desired.block, run: last };
  }
  return undefined;
}

function judgeOne(earlier: Earlier, { request, commit }: Question): Finding | undefined {
  const { target, name, passage, status, hasCommit, tookBack, mended } = earlier;
  const first = `${targetLabel(target)} comes first, and`;
  const fails = (reason: string, problem: string): Finding => ({ reason, message: `${first} ${problem}` });
  const lacks = `${first} does not have this commit yet.`;
  if (passage === 'stops') return waits('stopped', lacks);
  if (tookBack) {
    const advice = `Revert or fix the change, then comment \`/nullstone unfreeze ${name}\`, so that ${target.env} gets it first.`;
    return waits('rolled-back', `${first} a rollback took a part of this commit back there. ${advice}`);
  }
  if (!status) return undefined;
  if (target.onMerge !== 'publish' && !hasCommit) {
    if (!request.asked) return waits('not-delivered', `${lacks} Run this job after the one that delivers there.`);
    const unchecked = 'it does not have this commit yet, so its policy has not checked it.';
    if (target.policy) return fails('not-checked', `${unchecked} Deliver the commit there first.`);
  }
  const [newest] = status.syncs;
  const advice = `Fix that, comment \`/nullstone retry ${name}\`, and then ask again.`;
  const trouble = newest && troubleIn(status, commit);
  const unapplied = trouble && `\`${trouble.desired.block}\` is not applied there. ${troublePhrase(trouble)}`;
  if (unapplied) return fails('not-applied', `${unapplied} ${advice}`);
  const hasRun = [...status.workspaces.values()].some(({ runs }) => runs.some((run) => run.commitSha === newest?.sha));
  if (newest?.failed && !hasRun && status.applied?.sha !== newest.sha)
    return fails('sync-failed', `its last sync failed. ${advice}`);
  const never = `\`${mended?.block}\` never applied this commit there: ${mended?.run.url}`;
  return mended && fails('never-applied', `${never} Ask on the pull request that fixed it.`);
}

/** A commit reaches the targets in order, and one that failed or was taken back stops the later ones. */
export const earlier: Rule<Earlier[]> = {
  type: 'earlier',
  passedBy: ['override', 'force', 'rollback'],
  read: (session, question) =>
    Promise.all(targetsBefore(session.settings, question.target).map((target) => readOne(session, question, target))),
  judge: (facts, question) => facts.map((one) => judgeOne(one, question)).find(Boolean),
};

// What each target has, what it lacks and why. It only reads.
import { messageOf } from '../../failure.js';
import { HOW_TO_KEEP_SECRETS, listPhrase } from '../../report/phrases.js';
import type { StatusResult, TargetStatus } from '../../report/status.js';
import { OF_THE_TARGET } from '../conditions/conditions.js';
import { observeHotfix } from '../conditions/hotfix.js';
import { outlookOf, outlooksOf, type Outlook } from '../conditions/outlook.js';
import { conditionOf, lacksNothing, messagesOf, quoted, short } from '../conditions/rule.js';
import { troublePhrase } from '../conditions/run.js';
import { departures } from '../model/compare.js';
import { versionOf } from '../model/observed.js';
import { blocksIn } from '../model/desired.js';
import { lostEnvironment } from '../model/side-effects.js';
import { targetLabel, targetsOn } from '../rules.js';
import { throwIfFatal, type Session } from '../session.js';
import { numbersOf } from '../status/carried.js';
import { otherCode } from '../status/edits.js';
import { observeTarget, standingsIn, type Status, type WorkspaceStanding } from '../status/status.js';
import { orphansOf } from './orphans.js';

/** From the state that most needs a person. */
const PRESSING = ['failed', 'forbidden', 'waiting', 'blocked', 'running', 'ahead', 'behind', 'edited'];

/** Without `whole`, `workspaces` leaves out those that nothing has touched since their delivery. */
export async function status(session: Session, whole = true): Promise<StatusResult> {
  const { targets } = session.settings;
  const outlooks = new Map<string, Outlook | Error>();
  for (const branch of new Set(targets.map((target) => target.branch))) {
    const head = await session.history.branchHead(branch);
    if (!head) continue;
    const walk = { targets: targetsOn(session.settings, branch), head, headOnly: true };
    const found = await outlooksOf(session, walk, async (target, course) => {
      // A target that only publishes is asked about as `/nullstone apply` would ask.
      const request = { resumes: true, asked: target.onMerge === 'publish' ? {} : undefined };
      return outlookOf(
        session,
        await observeTarget(session, target, head, whole && targets.includes(target)),
        course,
        request,
      );
    });
    for (const [label, outlook] of found) outlooks.set(`${branch} ${label}`, outlook);
  }
  const rows = targets.map(async (target): Promise<TargetStatus> => {
    const { stack, env, branch } = target;
    const outlook = outlooks.get(`${branch} ${targetLabel(target)}`) ?? new Error(`There is no branch ${branch}.`);
    if (!(outlook instanceof Error)) return rowOf(session, outlook);
    throwIfFatal(session, outlook);
    const nothing = { sha: null, applied: null, conditions: [], orphans: [], behind: [], workspaces: [] };
    return { stack, env, branch, state: 'unknown', reason: messageOf(outlook), ...nothing };
  });
  return session.redactor.data({ targets: await Promise.all(rows), warnings: session.warnings });
}

async function rowOf(session: Session, { question, unmet: all, instead }: Outlook): Promise<TargetStatus> {
  const { target, name, status, sha, commit, carried } = question;
  const { stack, env, branch } = target;
  const workspaces = await Promise.all(
    standingsIn(status, commit).map(async (standing) => {
      const { desired, observed, state } = standing;
      const hotfix =
        state === 'current' && (await observeHotfix(session, observed, status.syncs, status.syncs[0]?.sha ?? sha));
      const trouble = state === 'current' || state === 'not-launched' ? undefined : troublePhrase(standing);
      const version = observed.applied ? versionOf(observed.applied) : null;
      const row = { block: desired.block, version, state, reason: trouble };
      if (hotfix)
        return { ...row, state: 'ahead', reason: `It runs ${hotfix.version}, which was applied outside a delivery.` };
      const edit = await whyEdited(session, status, standing);
      return edit ? { ...row, state: 'edited', reason: edit } : row;
    }),
  );
  const orphans = await orphansOf(session, status, question.head ?? sha);
  const lacks = !lacksNothing(question);
  const [worst] = PRESSING.flatMap((state) => workspaces.filter((one) => one.state === state));
  const isBehind = lacks || worst?.state === 'behind';
  const unmet = all.filter(({ type }) => isBehind || OF_THE_TARGET.some((rule) => rule.type === type));
  const isFrozen = unmet.some(({ type, waits }) => type === 'freeze' && waits);
  const isSaid = unmet.some(({ type }) => type === 'run' || (type === 'hotfix' && worst?.state === 'ahead'));
  const reasons = [
    worst && !isSaid && `\`${worst.block}\`: ${worst.reason}`,
    messagesOf(unmet),
    instead && !lacksNothing(instead) && `${short(instead.sha)} is ready, and the next delivery brings it.`,
    !carried.complete && 'The commits that it lacks could not all be listed.',
  ];
  const asking = `Comment \`/nullstone apply ${name}\` on a merged pull request to deliver it.`;
  const way = target.onMerge === 'publish' ? asking : 'The next delivery brings what it lacks.';
  const waitsFor = isFrozen ? 'frozen' : unmet.some(({ type }) => type !== 'run') ? 'held' : undefined;
  return {
    stack,
    env,
    branch,
    workspaces,
    sha: status.syncs[0]?.sha ?? status.applied?.sha ?? null,
    applied: status.applied?.sha ?? null,
    conditions: unmet.map(conditionOf),
    orphans: orphans.map(({ block }) => block),
    ...(orphans.length > 0 && { toDestroy: orphans }),
    state:
      worst && !['behind', 'edited'].includes(worst.state)
        ? worst.state
        : (waitsFor ?? (lacks ? 'behind' : (worst?.state ?? 'current'))),
    reason: reasons.filter(Boolean).join(' ') || (lacks ? way : `It has every change of \`${branch}\`.`),
    behind: carried.merges.map((merge) => merge.sha),
    pullRequests: session.github && numbersOf(carried),
  };
}

/** How the dashboard has changed a workspace since its sync, in what the next sync will undo. */
async function whyEdited(session: Session, status: Status, standing: WorkspaceStanding): Promise<string | undefined> {
  const { target, given, syncs, applied, scope } = status;
  const { state, desired, observed } = standing;
  const isRecorded = given && (!syncs[0]?.failed || syncs[0].sha === applied?.sha);
  if (!isRecorded || !observed.set || observed.open.length > 0 || !['current', 'behind'].includes(state))
    return undefined;
  // Where a run of the target's commit is still owed, that matters more.
  if (state === 'behind' && syncs[0]?.sha !== applied?.sha) return undefined;
  const [parts, secrets] = [departures(desired, observed.set), lostEnvironment(desired, observed.set)];
  const keep = `nullstone-gitops import --update --stack ${target.stack} --env ${target.env} --block ${desired.block}`;
  const synced = syncs[0]?.wentBack || observed.borrowed ? undefined : blocksIn(given, scope).get(desired.block);
  const older = synced ? await otherCode(session, observed.set, synced, syncs[0]?.sha) : [];
  const sentences = [
    older.length > 0 &&
      `Someone set it to ${quoted(older)} in Nullstone, and the next sync brings the repository's code back. To keep the older code, revert the change.`,
    parts.length > 0 &&
      `Someone edited its ${listPhrase(parts, 5)} in Nullstone, and the next sync sets that back. To keep it, run \`${keep}\` and merge the result.`,
    secrets.length > 0 && `The next sync deletes the value of ${quoted(secrets)}. ${HOW_TO_KEEP_SECRETS}`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

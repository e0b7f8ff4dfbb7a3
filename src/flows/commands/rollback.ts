import { EXIT } from '../../failure.js';
import { listPhrase, pullRequestsPhrase } from '../../report/phrases.js';
import type { DeliveryResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { quoted, short, type Asked } from '../conditions/rule.js';
import { shownFor } from '../conditions/shown.js';
import { withBranch } from '../deliver/deliver.js';
import { targetResult } from '../deliver/outcome.js';
import { noteShown } from '../deliver/records.js';
import { deliverCommit, newDelivery } from '../deliver/steps.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { blocksIn, desiredIn, usesOf } from '../model/desired.js';
import { observeRegistry } from '../model/observe.js';
import { restorationOf, type Restoration } from '../model/restore.js';
import { marksOf } from '../model/shown.js';
import { latestAfterRollback } from '../release/forecast.js';
import { commandName } from '../rules.js';
import { finished, type Session } from '../session.js';
import { mergesBetween, numbersOf } from '../status/carried.js';
import { compareWithLive } from '../status/live.js';
import { viewTarget } from '../status/target.js';
import { workspaceResult } from '../workspace/run.js';
import { freeze, requireApplier } from './freeze.js';
import { wayBack, type WayBack } from './way-back.js';

/** Restores what a target ran before, and freezes it so that no delivery undoes that. */
export async function rollBack(session: Session, target: Target, asked: Asked, to?: string): Promise<DeliveryResult> {
  await requireApplier(session, target, asked.login);
  const way = await wayBack(session, target, asked, to);
  const { branch } = target;
  const { sha } = way.goal;
  // The freeze comes before the wait for the branch, so that a delivery under way stops at its next step.
  if (session.github)
    await freeze(session, target, { ...asked, reason: `for a rollback to ${short(sha)}`, rollback: sha });
  return withBranch(session, branch, async () => {
    const { restorations, edits, afterSync } = await restorationsOf(session, target, way);
    const losses = [...restorations].flatMap(([block, { lostSecrets }]) =>
      lostSecrets.length > 0 ? workspaceResult({ ...target, block }, 'needs-approval', { lostSecrets, afterSync }) : [],
    );
    const targets = [{ ...target, onMerge: 'apply' as const }];
    const result =
      (await stopForSecrets(session, target, { asked, sha, losses })) ??
      (await deliverCommit(session, { branch, sha, asked, targets, exact: true, rollback: true, restorations })).result;
    const undone = numbersOf(await mergesBetween(session, branch, way.present, sha));
    const name = commandName(session.settings, target);
    const named = (part: 'values' | 'lostSecrets'): string[] =>
      [...restorations].flatMap(([block, one]) => one[part].map((key) => `${block}.${key}`));
    const [row] = result.targets;
    const applied = row?.workspaces.filter(({ status }) => status === 'applied').map(({ block }) => block) ?? [];
    const notes = [
      losses.length > 0 &&
        `Going back deletes the value of ${quoted(named('lostSecrets'))}. Set it again in Nullstone once the change is back.`,
      row?.status !== 'synced' &&
        (applied.length > 0 ? `Only ${quoted(applied)} went back.` : 'No workspace went back in this attempt.'),
      `It goes from ${short(way.present)} back to ${short(sha)}.`,
      undone.length > 0 && `That takes back ${pullRequestsPhrase(undone)}.`,
      named('values').length > 0 && `It sets back values that the older config leaves out: ${quoted(named('values'))}.`,
      ...edits,
      ...way.caveats,
      ...(await latestAfterRollback(session, sha, way.present)),
      'Going back cannot undo everything. What was destroyed or replaced comes back empty. Data, deployed app versions and the values of other secrets stay as they are.',
      session.github
        ? `${target.env} is frozen, so that the next merge does not undo this. Revert or fix the change on \`${branch}\`, then comment \`/nullstone unfreeze ${name}\`.`
        : `Without GITHUB_TOKEN, ${target.env} could not be frozen, so the next delivery of \`${branch}\` undoes this.`,
    ];
    return finished(session, { ...result, rollback: notes.filter((note) => note !== false) });
  });
}

interface Restorations {
  restorations: Map<string, Restoration>;
  /** What going back undoes of the dashboard's edits, a sentence for each workspace. */
  edits: string[];
  afterSync?: number;
}

async function restorationsOf(session: Session, target: Target, way: WayBack): Promise<Restorations> {
  const [commit, later] = await Promise.all([readCommit(session, way.goal.sha), readKnownCommit(session, way.present)]);
  const view = await viewTarget(session, target, commit, true);
  const { scope, workspaces, syncs } = view;
  const live = later ? await compareWithLive(session, { ...view, given: later }, later) : new Map<string, never>();
  const edits = [...live].flatMap(([block, { undoes }]) =>
    undoes.length > 0 && !syncs[0]?.wentBack
      ? `\`${block}\` was edited in Nullstone. A sync of the files ${listPhrase(undoes, 10)}.`
      : [],
  );
  const modules = desiredIn(commit, scope).flatMap((desired) => usesOf(desired).flatMap(({ module }) => module ?? []));
  const registry = await observeRegistry(session, modules);
  const restorations = [...workspaces].map(([block, observed]) => {
    const [desired, undone] = [blocksIn(commit, scope).get(block)!, later && blocksIn(later, scope).get(block)];
    const revision = way.goal.revisions.get(block)?.config;
    const restoration = restorationOf({ desired, undone, observed, revision }, registry);
    // The comparison also knows of a secret that the files set and the dashboard may have replaced.
    const lostSecrets = [...new Set([...restoration.lostSecrets, ...(live.get(block)?.lostSecrets ?? [])])];
    return [block, { ...restoration, lostSecrets }] as const;
  });
  return { restorations: new Map(restorations), edits, afterSync: syncs[0]?.workflow.id };
}

/** A secret's value cannot be read back, so a rollback deletes one only after an earlier answer has named it. */
async function stopForSecrets(
  session: Session,
  target: Target,
  { asked, sha, losses }: { asked: Asked; sha: string; losses: WorkspaceResult[] },
): Promise<DeliveryResult | undefined> {
  const shown = losses.length > 0 ? await shownFor(session, target, [], asked) : new Set();
  const wereShown = (rows: WorkspaceResult[]): boolean =>
    marksOf(rows, (mark) => mark).every((mark) => shown.has(mark));
  // The answers of earlier releases name no sync.
  if (wereShown(losses) || wereShown(losses.map((row) => ({ ...row, afterSync: undefined })))) return undefined;
  // Without GitHub nothing remembers what was shown, so a reason has to do.
  if (asked.override && !session.github) return undefined;
  await noteShown(session, target, sha, losses);
  const names = quoted(losses.flatMap(({ block, lostSecrets = [] }) => lostSecrets.map((key) => `${block}.${key}`)));
  const again = session.github ? 'ask for the same rollback again' : 'run it again with `--override <reason>`';
  const message = `Nothing was changed, because going back deletes the value of ${names}, which cannot be read back. Make sure that you have it elsewhere, then ${again}.`;
  const conditions = [{ type: 'shown', reason: 'deletes-secret', message }];
  const targets = [targetResult(target, 'held', { reason: message, conditions, workspaces: losses })];
  return { ...newDelivery(target.branch, sha), status: 'failed', exitCode: EXIT.planFailed, targets };
}

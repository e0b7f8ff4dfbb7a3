import { EXIT, Failure } from '../../failure.js';
import { listPhrase, pullRequestsPhrase } from '../../report/phrases.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { scopeOf } from '../declared.js';
import { deliverCommit } from '../deliver/steps.js';
import { mergesBetween, numbersOf } from '../model/carried.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { usesOf } from '../model/desired.js';
import { observeSyncs } from '../model/observe.js';
import type { Sync } from '../model/observed.js';
import { placeOf } from '../model/target.js';
import { readDeliveries, type DeliveryEntry, type Recorded } from '../require/ledger.js';
import type { Asked } from '../require/standing.js';
import { connect, finished, type Session } from '../session.js';
import { freeze, notAnApplier, refusal, type Said } from './freeze.js';

/** The commits that a target has applied in full, newest first. Syncs stand in for the time before the first record. */
function deliveredCommits(entries: Recorded<DeliveryEntry>[], syncs: Sync[]): string[] {
  const recorded = entries.flatMap(({ sha, status }) => (status === 'synced' ? sha : []));
  // Only the first delivery could still see what the target ran before it.
  const before = entries.at(-1)?.from ?? [];
  const unrecorded = syncs.filter(
    ({ sha, failed, workflow }) =>
      !failed && workflow.status !== 'running' && !entries.some((entry) => entry.sha === sha),
  );
  return [...new Set([...recorded, ...unrecorded.map(({ sha }) => sha)].concat(before))];
}

/** The commits that an earlier rollback took back. They were bad then, so only naming one goes back to it. */
async function takenBack({ history }: Session, syncs: Sync[]): Promise<Set<string>> {
  const left = new Set<string>();
  for (const [index, back] of syncs.entries()) {
    for (const { sha } of back.wentBack ? syncs.slice(index + 1) : []) {
      if (await history.contains(back.sha, sha)) break;
      left.add(sha);
    }
  }
  return left;
}

/** Delivers a commit that the target had before, and freezes the target so that the next merge does not undo that. */
export async function rollBack(
  session: Session,
  target: Target,
  asked: Asked,
  to?: string,
): Promise<DeliveryResult | Said> {
  const { history } = session;
  const { env, branch } = target;
  const refused = await notAnApplier(session, target, asked.login);
  if (refused) return refused;
  const nullstone = connect(session);
  const place = await placeOf(session, nullstone, target);
  const [syncs, recorded] = await Promise.all([
    observeSyncs(session, nullstone, place),
    readDeliveries(session, target),
  ]);
  if (recorded.unread && session.github)
    return refusal(`A rollback freezes ${env}, and a freeze is kept as a GitHub Deployment. ${recorded.unread}`);
  const entries = recorded.value ?? [];
  const [[newest], [last]] = [syncs, entries];
  if (!newest) return refusal(`Nothing was ever delivered to ${env} from here, so there is no commit to go back to.`);

  // A rollback that stopped or was cut off has sent its sync. Asking again goes on with it, and not further back.
  const finishedBefore =
    last?.sha === newest.sha &&
    last.status === 'synced' &&
    (last.command === undefined || last.command !== asked.comment?.id);
  const unfinished = newest.wentBack && last !== undefined && !finishedBefore;
  const present = (unfinished ? syncs.find(({ sha }) => sha !== newest.sha) : undefined)?.sha ?? newest.sha;
  const changesTo = async (sha: string): Promise<DesiredChange[]> => {
    const [now, then] = await Promise.all([readKnownCommit(session, present), readKnownCommit(session, sha)]);
    return now && then ? changesBetween(now, then, scopeOf(place)) : [];
  };
  const delivered = deliveredCommits(entries, syncs);
  const isEarlier = async (sha: string): Promise<boolean> => sha !== present && history.contains(present, sha);
  let sha = to ? delivered.find((one) => one.startsWith(to.toLowerCase())) : unfinished ? newest.sha : undefined;
  const bad = await takenBack(session, syncs);
  for (const candidate of to || sha ? [] : delivered.filter((one) => !bad.has(one))) {
    const closer = !sha || (await history.contains(candidate, sha));
    if (closer && (await isEarlier(candidate)) && (await changesTo(candidate)).length > 0) sha = candidate;
  }
  if (!sha || !(await isEarlier(sha))) {
    const known =
      listPhrase(
        delivered.filter((one) => one !== present).map((one) => one.slice(0, 7)),
        10,
      ) || 'none';
    const problem = to
      ? `\`${to}\` is not a commit that ${env} had before ${present.slice(0, 7)}.`
      : `No earlier delivery to ${env} differs from what it has.`;
    return refusal(
      `${problem} Its other delivered commits: ${known}. To undo a change in another way, merge its revert.`,
    );
  }

  const reason = `rolled back to ${sha.slice(0, 7)}`;
  let frozen: Promise<Said> | undefined;
  const begin = async (): Promise<void> => {
    const { done, text } = await (frozen ??= freeze(session, target, asked, reason));
    if (!done && session.github) throw new Failure(text, EXIT.planFailed);
  };
  const versions = entries.find((entry) => entry.sha === sha && entry.status === 'synced')?.versions ?? {};
  const order = {
    branch,
    sha,
    asked,
    force: true,
    targets: [{ ...target, onMerge: 'apply' as const }],
    rollback: { versions, begin },
  };
  const { result } = await deliverCommit(session, order);
  const undone = numbersOf(await mergesBetween(session, branch, sha, present));
  const notes = rollbackNotes(target, await changesTo(sha), undone, frozen && (await frozen).done);
  return finished(session, {
    ...result,
    rollback: [`It goes from ${present.slice(0, 7)} back to ${sha.slice(0, 7)}.`, ...notes],
  });
}

/** `frozen` is undefined where the rollback was refused before it changed anything. */
function rollbackNotes(
  { env, branch }: Target,
  changes: DesiredChange[],
  undone: number[],
  frozen: boolean | undefined,
): string[] {
  const kept = changes.flatMap(({ block, before, after }) => {
    const names = (['variables', 'connections'] as const).flatMap((part) =>
      [...(before?.own[part].keys() ?? [])].filter((name) => after && !after.own[part].has(name)),
    );
    return names.map((name) => `\`${block}.${name}\``);
  });
  const unpinned = changes.flatMap(({ block, before, after }) => {
    const pinned = (before ? usesOf(before) : []).flatMap(({ module, pin }) => (pin ? module : []));
    return after && usesOf(after).some(({ module, pin, content }) => !pin && !content && pinned.includes(module))
      ? `\`${block}\``
      : [];
  });
  const freezing = frozen
    ? `${env} is frozen, so that the next merge does not undo this. Revert or fix the change on \`${branch}\`, then comment \`/nullstone unfreeze ${env}\`.`
    : `Without GITHUB_TOKEN, ${env} could not be frozen, so the next delivery of \`${branch}\` undoes this.`;
  return [
    ...(undone.length > 0 ? [`That takes back ${pullRequestsPhrase(undone)}.`] : []),
    'Going back cannot undo everything. What was destroyed or replaced comes back empty, and data, secrets and deployed app versions stay as they are.',
    ...(kept.length > 0
      ? [`Nullstone keeps the value of an entry that the older config lacks: ${listPhrase(kept, 10)}.`]
      : []),
    ...(unpinned.length > 0
      ? [
          `The older config has no \`module_version\` for ${listPhrase(unpinned, 10)}, so the rollback uses the newest release, which may not be the one that ran then. To go back there, merge the version that you want.`,
        ]
      : []),
    ...(frozen === undefined ? [] : [freezing]),
  ];
}

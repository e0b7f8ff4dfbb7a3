// Which commit a rollback goes back to. It only reads.
import { buildCommit, isBuild } from '../../modules/version.js';
import { listPhrase } from '../../report/phrases.js';
import type { Target } from '../../settings/settings.js';
import { quoted, short, type Asked } from '../conditions/rule.js';
import { changesBetween, type DesiredChange } from '../model/changes.js';
import { readCommit, readKnownCommit } from '../model/commit.js';
import { desiredIn, followedBy, type Desired } from '../model/desired.js';
import { observeRegistry, observeSync } from '../model/observe.js';
import { versionOf, type Sync } from '../model/observed.js';
import { readFreeze } from '../record/freezes.js';
import type { Session } from '../session.js';
import { appliedCommits, type AppliedCommit } from '../status/applied.js';
import { pastSyncs } from '../status/history.js';
import { observeTarget } from '../status/status.js';
import { Refusal } from './freeze.js';

export interface WayBack {
  /** The commit that is taken back. */
  present: string;
  goal: AppliedCommit;
  /** What going back cannot restore, a sentence each. */
  caveats: string[];
}

/** The last commit that the target applied in full before its present one, and that differs from it. Or the one that `to` names. */
export async function wayBack(session: Session, target: Target, { comment }: Asked, to?: string): Promise<WayBack> {
  const [{ history }, { env }] = [session, target];
  const newest = await observeSync(session, target);
  if (!newest)
    throw new Refusal(`Nothing was ever delivered to ${env} from here, so there is no commit to go back to.`);
  const head = (await history.resolve(newest.sha)) ?? (await session.rulesSha());
  const status = await observeTarget(session, target, head, true);

  // A rollback that stopped or was cut off has sent its sync. Asking again goes on with it, and not further back.
  const { value: frozen } = await readFreeze(session, target);
  const isRepeated = comment !== undefined && frozen?.command === comment.id && frozen.rollback === newest.sha;
  let left: Sync | undefined;
  if (newest.wentBack && (isRepeated || status.applied?.sync?.workflow.id !== newest.workflow.id))
    for await (const sync of pastSyncs(session, status)) if ((left = sync).sha !== newest.sha) break;
  const goesOn = left && left.sha !== newest.sha && (await history.contains(left.sha, newest.sha));
  const present = (goesOn && left) || newest;
  const wanted = to?.toLowerCase() ?? (goesOn ? newest.sha : undefined);

  const now = await readKnownCommit(session, present.sha);
  const others = new Set<string>();
  for await (const goal of appliedCommits(session, status, head)) {
    const isEarlier = goal.sha !== present.sha && (goal.sync?.workflow.id ?? 0) < present.workflow.id;
    if (!isEarlier || !(await history.contains(present.sha, goal.sha))) continue;
    const commit = await readCommit(session, goal.sha);
    const changes = now ? changesBetween(now, commit, status.scope) : [];
    if (wanted ? goal.sha.startsWith(wanted) : changes.length > 0)
      return {
        present: present.sha,
        goal,
        caveats: await caveatsOf(session, changes, desiredIn(commit, status.scope), goal),
      };
    others.add(short(goal.sha));
  }
  const problem = to
    ? `\`${to}\` is not a commit that ${env} had before ${short(present.sha)}.`
    : `No earlier delivery to ${env} differs from what it has.`;
  const delivered = `Its other delivered commits: ${listPhrase([...others], 10) || 'none'}.`;
  throw new Refusal(`${problem} ${delivered} To undo a change in another way, merge its revert.`);
}

async function caveatsOf(
  session: Session,
  changes: DesiredChange[],
  blocks: Desired[],
  { revisions }: AppliedCommit,
): Promise<string[]> {
  const connections = changes.flatMap(({ block, before, after }) =>
    [...(before?.own.connections.keys() ?? [])].flatMap((name) =>
      after && !after.own.connections.has(name) ? `${block}.${name}` : [],
    ),
  );
  const unknown = blocks.filter(({ block }) => revisions.has(block) && !revisions.get(block)?.config);
  const registry = await observeRegistry(session, unknown.flatMap(followedBy));
  const unpinned = unknown
    .filter((desired) => followedBy(desired).some((module) => registry.get(module)!.length > 1))
    .map(({ block }) => block);
  const isDirty = (version: string): boolean => isBuild(version) && !buildCommit(version);
  const hotfixes = [...revisions].flatMap(([block, { config }]) => (config && isDirty(versionOf(config)) ? block : []));
  return [
    hotfixes.length > 0 &&
      `${quoted(hotfixes)} ran a hotfix then, with code that no commit has, and goes back to that hotfix.`,
    connections.length > 0 &&
      `A sync cannot remove a connection, so ${quoted(connections)} stays. Remove it in Nullstone.`,
    unpinned.length > 0 &&
      `Nullstone lists no run of ${quoted(unpinned)} from that time, and the older config has no \`module_version\`, so the rollback cannot tell which release it ran, and may leave it on a newer one. To go back to a release, merge the version that you want.`,
  ].filter((caveat) => caveat !== false);
}

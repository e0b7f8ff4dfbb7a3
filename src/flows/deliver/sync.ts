import { effectiveConfig } from '../../config/effective.js';
import { pinModules } from '../../config/pin.js';
import { moduleOf } from '../../modules/module.js';
import type { CommitInfo, IntentWorkflow } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { scopeOf } from '../declared.js';
import type { TargetFacts } from '../model/decide-target.js';
import { desiredIn, usesOf } from '../model/desired.js';
import type { Sync } from '../model/observed.js';
import { targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import type { TargetView } from '../status/target.js';
import { lockWorkspace } from '../workspace/lock.js';
import type { Place } from '../workspace/find.js';
import type { Shipment } from './order.js';

/** Written before a sync is sent. A stored format. */
interface SyncRecord {
  sha: string;
  /** The id of the environment's newest sync before this one. */
  after: number;
}

const keyOf = (session: Session, { stack, env }: Place): string => `${session.scope}sync/${stack.id}/${env.id}`;

/** The id of the newest sync, if this delivery sent it, perhaps before a crash. */
export async function resumedSync(
  session: Session,
  place: Place,
  [newest]: Sync[],
  sha: string,
): Promise<number | undefined> {
  const record = await session.journal.get<SyncRecord>(keyOf(session, place));
  return newest?.sha === sha && record?.sha === sha && newest.workflow.id > record.after
    ? newest.workflow.id
    : undefined;
}

/** The commit of a sync that an interrupted try sent, if the branch has moved on since. */
export async function interruptedAt(session: Session, place: Place, sha: string): Promise<string | undefined> {
  const record = await session.journal.get<SyncRecord>(keyOf(session, place));
  return record?.sha === sha ? undefined : record?.sha;
}

interface Sending {
  target: Target;
  place: Place;
  facts: TargetFacts;
  startsRuns: boolean;
  again: boolean;
}

/** Sends the commit's files with every embedded module pinned. */
export async function sendSync(
  session: Session,
  shipment: Shipment,
  { target, place, facts, startsRuns, again }: Sending,
): Promise<IntentWorkflow> {
  const { nullstone, commit, versions, sha } = shipment;
  const wanted = new Map(facts.blocks.map((block) => [block.wanted.desired.block, block.wanted]));
  for (const [block, { kept, pins }] of wanted) {
    for (const module of kept) {
      const message = `${module} is not in this repository, so ${block} stays on ${pins.get(module)} in ${target.env}. Set its module_version in the config.`;
      session.emit({ type: 'warning', message });
    }
  }
  // The other environments' files are sent too, and must be valid with some version of the module.
  const pinOf = (source: string, block: string): string | undefined =>
    wanted.get(block)?.pins.get(moduleOf(source)) ?? versions.get(source)?.[0];
  const values = [...effectiveConfig(commit.config, scopeOf(place)).blocks.values()].flatMap((block) => {
    const restored = shipment.restorations?.get(block.name)?.desired;
    return [block, ...block.capabilities].map(({ module, vars }, index) => {
      const all = [...((restored && usesOf(restored)[index]?.variables) ?? [])];
      return [module, new Map(all.filter(([name]) => !vars.has(name)))] as const;
    });
  });
  const request = {
    autoPlan: startsRuns,
    autoApply: startsRuns && target.onMerge === 'apply',
    commitInfo: await commitInfo(session, shipment),
    yamlConfigFiles: pinModules(commit.config, scopeOf(place), pinOf, new Map(values)),
    automationTool: session.automationTool,
  };
  const why = again ? ' again, because something changed it since that sync' : '';
  session.emit({ type: 'step', message: `Syncing ${targetLabel(target)}${why}` });
  session.signal.throwIfAborted();
  await session.journal.set(keyOf(session, place), {
    sha,
    after: facts.syncs[0]?.workflow.id ?? 0,
  } satisfies SyncRecord);
  return nullstone.sync(place.stack.id, place.env.id, request);
}

async function commitInfo(session: Session, { branch, sha, force, rollback }: Shipment): Promise<CommitInfo> {
  const { owner, name, url } = session.repository;
  return {
    // This is how a later delivery tells that the environment was taken back on purpose.
    type: force || rollback ? 'branch' : 'push',
    repository: { provider: 'github', host: new URL(url).host, owner, name, url },
    branchName: branch,
    commitSha: sha,
    // Two roots of a repository may sync one commit to one environment, and nothing else tells their syncs apart.
    commitUrl: `${url}/commit/${sha}${session.root === '' ? '' : `#${encodeURI(session.root)}`}`,
    commitMessage: await session.history.message(sha),
  };
}

export interface Locks {
  /** Gives up the locks of all other blocks. */
  keepOnly(blockIds: number[]): Promise<void>;
}

/** Keeps reviews from borrowing the commit's workspaces while a sync could start a run on them. */
export async function lockWorkspaces(
  session: Session,
  { nullstone, commit }: Shipment,
  { place, found: all }: TargetView,
): Promise<Locks> {
  const blocks = new Set(desiredIn(commit, scopeOf(place)).map(({ block }) => block));
  const held = new Map<number, () => Promise<void>>();
  const keepOnly = async (kept: number[]): Promise<void> => {
    for (const [blockId, unlock] of held) if (!kept.includes(blockId)) await unlock();
  };
  try {
    // Always in one order, so that two deliveries cannot wait for each other.
    for (const { ref } of all
      .filter(({ ref }) => blocks.has(ref.block))
      .sort((a, b) => a.ref.blockId - b.ref.blockId)) {
      held.set(ref.blockId, await lockWorkspace(session, nullstone, ref, session.settings.timeouts.run));
    }
  } catch (error) {
    await keepOnly([]);
    throw error;
  }
  return { keepOnly };
}

export async function warnOfBuiltInGitOps(
  session: Session,
  { nullstone, versions }: Shipment,
  target: Target,
  { stack, env }: Place,
): Promise<void> {
  if (
    versions.size === 0 ||
    !(await nullstone.builtInGitOps(stack.id, env.id)).some(({ branch }) => branch === target.branch)
  )
    return;
  const risk = `Nullstone's built-in GitOps follows ${target.branch} for ${targetLabel(target)}, and its syncs undo the pinned versions.`;
  session.emit({
    type: 'warning',
    message: `${risk} If it follows this repository, turn it off for that environment.`,
  });
}

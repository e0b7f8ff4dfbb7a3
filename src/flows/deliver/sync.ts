// Sends a commit's files to Nullstone, while no review may borrow the workspaces that they change.
import { pinModules } from '../../config/pin.js';
import { moduleOf } from '../../modules/module.js';
import type { CommitInfo, IntentWorkflow } from '../../nullstone/model.js';
import { blocksIn, usesOf } from '../model/desired.js';
import type { Session } from '../session.js';
import type { TargetView } from '../status/target.js';
import { lockWorkspace, type Unlock } from '../workspace/lock.js';
import { syncKey, type Look, type SyncRecord } from './look.js';
import type { Shipment } from './ship.js';

/** Sends the commit's files with every embedded module pinned. */
export async function sendSync(session: Session, look: Look, startsRuns: boolean): Promise<IntentWorkflow> {
  const { shipment, question, facts } = look;
  const { commit, versions, sha } = shipment;
  const { target, place, scope } = question.status;
  const wanted = new Map(facts.blocks.map((block) => [block.wanted.desired.block, block.wanted]));
  for (const [block, { kept, pins }] of wanted) {
    const stays = (module: string): string => `so ${block} stays on ${pins.get(module)} in ${target.env}`;
    for (const module of kept)
      session.warn(`${module} is not in this repository, ${stays(module)}. Set its module_version in the config.`);
  }
  // The other environments' files are sent too, and must be valid with some version of the module.
  const pinOf = (source: string, block: string): string | undefined =>
    wanted.get(block)?.pins.get(moduleOf(source)) ?? versions.get(source)?.[0];
  // A rollback wants values that the files leave out.
  const values = [...wanted.values()].flatMap(({ desired }) =>
    [desired.declared, ...desired.declared.capabilities].map(({ module, vars }, index) => {
      return [module, new Map([...usesOf(desired)[index]!.variables].filter(([name]) => !vars.has(name)))] as const;
    }),
  );
  const request = {
    autoPlan: startsRuns,
    autoApply: startsRuns && target.onMerge === 'apply',
    commitInfo: await commitInfo(session, shipment),
    yamlConfigFiles: pinModules(commit.config, scope, pinOf, new Map(values)),
    automationTool: session.automationTool,
  };
  session.signal.throwIfAborted();
  const record: SyncRecord = { sha, after: facts.syncs[0]?.workflow.id ?? 0 };
  await session.journal.set(syncKey(session, place), record);
  return session.connect().sync(place.stack.id, place.env.id, request);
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
export async function lockWorkspaces(session: Session, { commit }: Shipment, view: TargetView): Promise<Locks> {
  const refs = view.found.map(({ ref }) => ref).filter(({ block }) => blocksIn(commit, view.scope).has(block));
  const held = new Map<number, Unlock>();
  const keepOnly = async (kept: number[]): Promise<void> => {
    for (const [blockId, unlock] of held) if (!kept.includes(blockId)) await unlock();
  };
  try {
    // Always in one order, so that two deliveries cannot wait for each other.
    for (const ref of refs.sort((a, b) => a.blockId - b.blockId))
      held.set(ref.blockId, await lockWorkspace(session, ref, session.settings.timeouts.run));
  } catch (error) {
    await keepOnly([]);
    throw error;
  }
  return { keepOnly };
}

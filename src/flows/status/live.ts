// Lays a commit's files over each workspace's live config, as a sync would. It only reads.
import pLimit from 'p-limit';
import { capabilityName, keysIn, partsOf, type Parts, type Revision } from '../../importing/parts.js';
import { moduleOf } from '../../modules/module.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { createDirectory } from '../../runner-plan/directory.js';
import { NotPlanned } from '../../runner-plan/not-planned.js';
import { registryOf, withEmbedded, type Packages } from '../../runner-plan/packages.js';
import { storedUse, type BlockUse, type Use } from '../../runner-plan/stored-config.js';
import { wantedConfig, type Sources } from '../../runner-plan/wanted-config.js';
import { changeOf, changesBetween } from '../model/changes.js';
import type { Commit } from '../model/commit.js';
import { usesIn } from '../model/compare.js';
import { blocksIn, type Desired } from '../model/desired.js';
import { otherOwner } from '../model/observe.js';
import { versionOf, type Observed } from '../model/observed.js';
import { lostEnvironment, sideEffectsOf, type Comparison, type SideEffects } from '../model/side-effects.js';
import { wantedOf } from '../model/wanted.js';
import { remembered, type Session } from '../session.js';
import { WORKSPACE_CONCURRENCY, type FoundWorkspace } from '../model/find.js';
import { mayHaveEditedSecret, otherCode } from './edits.js';
import type { Status } from './status.js';

/** What is known of a target. Its `workspaces` may be few or none. */
export type Known = Pick<Status, 'target' | 'place' | 'syncs' | 'found' | 'workspaces' | 'given'>;

export interface LiveWorkspace extends SideEffects {
  found: FoundWorkspace;
  desired: Desired;
  set: WorkspaceConfig;
  /** The target's newest sync, where every sync deletes one of `lostSecrets`. */
  afterSync?: number;
}

/** Several commits may be asked about one look at a target, and they share the configs that had to be read for it. */
const configs = new WeakMap<FoundWorkspace, Promise<WorkspaceConfig | undefined>>();

/** By block, the workspaces of a commit that have a config. It takes at most one request for each. */
export async function compareWithLive(
  session: Session,
  target: Known,
  commit: Commit,
): Promise<Map<string, LiveWorkspace>> {
  const { place, given } = target;
  const [newest] = target.syncs;
  const [blocks, changes] = [blocksIn(commit, place.scope), given && changesBetween(given, commit, place.scope)];
  const ours = target.found.filter(({ ref }) => blocks.has(ref.block) && !otherOwner(session, place, ref.block));
  const compared = await pLimit(WORKSPACE_CONCURRENCY).map(ours, async (found) => {
    const [desired, observed] = [blocks.get(found.ref.block)!, target.workspaces.get(found.ref.block)];
    const known = observed?.unread ? undefined : observed?.set;
    if (!known && !configs.has(found)) configs.set(found, session.connect().config(found.ref, 'effective'));
    const set = known ?? (await configs.get(found));
    if (!set?.source) return [];
    const live = { found, desired, set };
    const change = changeOf(changes, desired.block);
    // A target that waits for a soak is pinned to the release that soaked, and never falls back to `latest`.
    const soaked = target.target.require?.after ? set : undefined;
    const choice = { versions: new Map(), org: session.connect().org, change, changed: change !== undefined, soaked };
    // The sync that a delivery sends keeps some pins that the files do not have.
    const { pins } = wantedOf(desired, { applied: set, ...observed, set } as Observed, choice);
    const hiddenEdit = Boolean(newest && observed && mayHaveEditedSecret(observed, newest));
    const files = { commit, given: change ? given : undefined, pins, hiddenEdit };
    const effects = await effectsOn(session, live, files).catch((error: unknown) => {
      if (!(error instanceof NotPlanned)) throw error;
      return { undoes: [], lostCapabilities: [], lostSecrets: lostEnvironment(desired, set), unknown: error.message };
    });
    // A block gets the repository's code, although no commit changes that code, when the files take it over or when
    // someone has set it to an older version.
    const isTakenOver = change !== undefined && !change.before;
    const isSynced = newest && !newest.failed && !newest.wentBack && !observed?.borrowed;
    const older =
      isTakenOver || isSynced
        ? await otherCode(session, set, change?.before ?? desired, isTakenOver ? undefined : newest?.sha)
        : [];
    const undoes = [
      ...effects.undoes,
      ...older.map((module) => `changes the module \`${module}\` to the repository's code`),
    ];
    const afterSync = hiddenEdit || lostEnvironment(desired, set).length > 0 ? newest?.workflow.id : undefined;
    return [[desired.block, { ...live, ...effects, undoes, afterSync }] as const];
  });
  return new Map(compared.flat());
}

interface Files extends Pick<Comparison, 'hiddenEdit'> {
  commit: Commit;
  /** The commit that the target was last given, where the block differs in it. */
  given?: Commit;
  pins: Map<string, string>;
}

async function effectsOn(
  session: Session,
  live: Omit<LiveWorkspace, keyof SideEffects>,
  files: Files,
): Promise<SideEffects> {
  const [{ found, desired, set }, { commit, given, pins, hiddenEdit }] = [live, files];
  const { stack, scope } = found.place;
  const { directory, registry } = await remembered(session, 'directory and registry', async () => ({
    directory: createDirectory(session.connect()),
    registry: registryOf(session.connect()).packages,
  }));
  const address = await directory.find(found.ref);
  const stored = await storedUse(set, { directory, address });
  const earlier = given && blocksIn(given, scope).get(desired.block);
  const isEmbedded = (source: string): boolean => [commit, given].some((one) => one?.contents.has(source));
  const partsAfter = async (side: Commit, { declared: block }: Desired): Promise<Parts> => {
    const own = packagesOf(side, registry);
    const declared: Packages = (source, constraint) =>
      own(source, (constraint === 'latest' && !side.contents.has(source) && pins.get(moduleOf(source))) || constraint);
    const sources: Sources = { directory, address, registry, declared };
    const laid = await wantedConfig(stored, block, sources);
    return partsIn(laid, (use) => (use.constraint === 'latest' && pins.get(moduleOf(use.source))) || use.constraint);
  };
  /** The version of an embedded module is no part of this. The review names its new content, and a hotfix is a condition. */
  const partsIn = (config: Omit<BlockUse, 'attached'>, constraintOf: (use: Use) => string): Parts => {
    const revision = (use: Use): Revision => {
      const [source, version] = [moduleOf(use.source), constraintOf(use).replace(/^v/, '')];
      return { source, version, followsLatest: false, identity: isEmbedded(source) ? source : `${source}@${version}` };
    };
    const capabilities = config.capabilities.map((use) => {
      const known = stored.capabilities.find(({ tfId }) => tfId === use.tfId) ?? use;
      return { ...use, known: capabilityName(known, stack.name), revision: revision(use) };
    });
    return partsOf({ ...config, revision: revision(config), capabilities }, stack.name);
  };
  const declared = (given ? earlier : desired)?.declared;
  return sideEffectsOf({
    live: partsIn(stored, (use) => use.constraint),
    running: new Set(usesIn(set).map((use) => `${moduleOf(use.source)}@${versionOf(use)}`)),
    hiddenEdit,
    next: await partsAfter(commit, desired),
    given: earlier && (await partsAfter(given, earlier)),
    written: new Set([declared?.base, declared?.override].flatMap((entry) => [...keysIn(entry, stack.name)])),
  });
}

const packages = new WeakMap<Commit, Packages>();

/** The registry, with a commit's embedded modules in the place of their `latest`. */
function packagesOf(commit: Commit, registry: Packages): Packages {
  const found =
    packages.get(commit) ??
    withEmbedded(registry, { repo: commit.root, modules: commit.found.modules, version: 'latest' });
  packages.set(commit, found);
  return found;
}

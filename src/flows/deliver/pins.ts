import pLimit from 'p-limit';
import type { Config } from '../../config/model.js';
import { pinModules } from '../../config/pin.js';
import { moduleOf } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import { isForeignBuild } from '../workspace/availability.js';
import { syncsOfBuild } from '../workspace/hold.js';
import { declaredIn, scopeOf, type DeclaredBlock } from '../declared.js';
import type { Versions } from './versions.js';
import { pause, type Session } from '../session.js';
import { constraintOf, versionOf, WORKSPACE_CONCURRENCY, workspacesIn, type Place } from '../workspace/find.js';

/** A declared block that has a workspace in the target. */
export interface Managed {
  block: DeclaredBlock;
  ref: WorkspaceRef;
  provisioned: boolean;
  config?: WorkspaceConfig;
  /** The version that its own module is to be on, where that module is embedded. */
  version?: string;
  /** This delivery's sync was seen to change it. Looked at only where the sync runs nothing. */
  changed?: boolean;
}

/** How long a delivery lets a review end its hold. Past that the sync goes ahead, and the review leaves it alone. */
const HOLD_LOOKS = 15;

export async function managedWorkspaces(nullstone: Nullstone, config: Config, place: Place): Promise<Managed[]> {
  const byName = new Map((await workspacesIn(nullstone, place)).map((found) => [found.ref.block, found]));
  return declaredIn(config, place).flatMap((block) => {
    const found = byName.get(block.name);
    return found ? [{ block, ref: found.ref, provisioned: found.workspace.status === 'provisioned' }] : [];
  });
}

/** Reads each workspace's config into `config`, once no review holds it. */
export async function readSteady(
  session: Session,
  nullstone: Nullstone,
  branch: string,
  managed: Managed[],
): Promise<void> {
  const deadline = Date.now() + session.settings.timeouts.workspace * 1000;
  await pLimit(WORKSPACE_CONCURRENCY).map(managed, async (one) => {
    for (let look = 0; ; look++) {
      one.config = await nullstone.config(one.ref, 'effective');
      const version = one.config && constraintOf(one.config);
      if (!version || version === one.block.pin || look === HOLD_LOOKS || Date.now() > deadline) return;
      if (!(await isForeignBuild(session, branch, version))) return;
      // A build that a sync delivered, and that a forced push then took off the branch, is no review's hold.
      if ((await syncsOfBuild(nullstone, one.ref, version)).length > 0) return;
      await pause(session);
    }
  });
}

/** The files to sync, with every embedded module pinned; a workspace keeps its version where that has the right content. */
export function pinnedFiles(
  config: Config,
  place: Place,
  managed: Managed[],
  versions: Versions,
): Record<string, string> {
  const byName = new Map(managed.map((one) => [one.block.name, one]));
  const choose = (source: string, block: string): string | undefined => {
    const present = usesOf(byName.get(block)?.config)
      .filter((use) => moduleOf(use.source) === source)
      .map(versionOf);
    const usable = versions.get(source);
    return usable?.find((version) => present.includes(version)) ?? usable?.[0];
  };
  for (const one of managed) {
    const { name, module, pin } = one.block;
    if (module && versions.has(module)) one.version = pin ?? choose(module, name);
  }
  return pinModules(config, scopeOf(place), choose);
}

/** Why a workspace is not on what the sync pinned; undefined when it is. */
export function offPin({ block, config, version }: Managed): string | undefined {
  if (!config) return undefined;
  if (version && constraintOf(config) !== version)
    return `${block.name} is on ${constraintOf(config)} instead of ${version}`;
  return undefined;
}

/** An embedded capability on `latest` shows that the sync which set it had no pins. */
export function hasUnpinnedCapability({ config }: Managed, versions: Versions): boolean {
  return (config?.capabilities ?? []).some(
    (use) => versions.has(moduleOf(use.source)) && constraintOf(use) === 'latest',
  );
}

function usesOf(config: WorkspaceConfig | undefined): WorkspaceConfig['capabilities'] {
  return config ? [config, ...config.capabilities] : [];
}

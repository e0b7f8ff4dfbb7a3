// A desired workspace with the exact versions that a delivery pins for it. Nothing here reads a file or a server.
import { moduleOf } from '../../modules/module.js';
import { isBuild, latestVersion } from '../../modules/version.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import type { DesiredChange } from './changes.js';
import { usesIn, type ConfigUse } from './compare.js';
import { usesOf, type Desired } from './desired.js';
import { constraintOf, versionOf, type Observed } from './observed.js';
import type { Restoration } from './restore.js';

/** By embedded module, the registry's versions that have its content. The first is for a workspace that is on none. */
export type Versions = Map<string, string[]>;

export interface Wanted {
  desired: Desired;
  /** By module, the version to pin wherever the config has none. */
  pins: Map<string, string>;
  /** The organization's modules among those that are not embedded, and whose version is kept as it is. */
  kept: string[];
  /** How it differs from the commit that the target had before. */
  change?: DesiredChange;
  /** It gets a run although it is not launched. */
  launch?: boolean;
}

interface Choice extends Pick<Wanted, 'change'> {
  versions: Versions;
  org: string;
  /** Let a module that is not embedded go back to `latest`. */
  force?: boolean;
  /** The commit changes the block, against what the target has applied. */
  changed?: boolean;
  /** What the block has run in the target that this one waits for. */
  soaked?: WorkspaceConfig;
  restoration?: Restoration;
}

export function wantedOf(given: Desired, observed: Observed | undefined, choice: Choice): Wanted {
  const { restoration, change } = choice;
  const desired = restoration?.desired ?? given;
  const usesOfModule = (module: string, ...configs: (WorkspaceConfig | undefined)[]): ConfigUse[] =>
    configs.flatMap(usesIn).filter(({ source }) => moduleOf(source) === module);
  const pins = new Map(restoration?.pins);
  const kept: string[] = [];
  for (const { module, pin, content } of usesOf(desired)) {
    if (!module || pin || pins.has(module) || (restoration && !content)) continue;
    const uses = usesOfModule(module, observed?.borrowed ? undefined : observed?.set, observed?.applied);
    const usable = content && choice.versions.get(module);
    if (usable?.[0]) {
      pins.set(module, uses.map(versionOf).find((version) => usable.includes(version)) ?? usable[0]);
      continue;
    }
    const [constraint = 'latest', applied] = uses.map(constraintOf);
    const pinRemoved = change?.before && usesOf(change.before).some((use) => use.module === module && use.pin);
    const [soaked] = isBuild(constraint) ? [] : usesOfModule(module, choice.soaked).map(versionOf);
    if (soaked) {
      // A workspace that already runs a newer release does not go back to the one that soaked.
      const running = pinRemoved ? [] : usesOfModule(module, observed?.applied).map(versionOf);
      pins.set(module, latestVersion([soaked, ...running]) ?? soaked);
      continue;
    }
    if (constraint === 'latest' || pinRemoved || choice.force) continue;
    // A module of this organization may have been embedded once. Unpinned, its workspace would fall back to `latest`.
    const wasOurs = isBuild(constraint) || (module.startsWith(`${choice.org}/`) && applied !== 'latest');
    // Any other pin, such as one from a rollback or a soak, lasts until a commit changes the block.
    if (wasOurs || (!choice.changed && applied !== 'latest')) pins.set(module, constraint);
    if (wasOurs && (choice.changed || isBuild(constraint))) kept.push(module);
  }
  return { desired, pins, kept, change };
}

/** The version that the block's own module is to be on, where it has one. */
export function ownVersion({ desired: { own }, pins }: Wanted): string | undefined {
  return own.pin ?? pins.get(own.module ?? '');
}

/** How a config departs from the pins, as a sentence without its end. Undefined when it has them all. */
export function offPin(wanted: Wanted, config: WorkspaceConfig): string | undefined {
  const { desired, pins } = wanted;
  const bare = (version: string): string => version.replace(/^v/, '');
  const own = ownVersion(wanted);
  if (own && bare(constraintOf(config)) !== bare(own))
    return `${desired.block} is on ${constraintOf(config)} instead of ${own}`;
  for (const { module = '', pin } of desired.capabilities) {
    const version = pin ? undefined : pins.get(module);
    const uses = config.capabilities.filter(({ source }) => moduleOf(source) === module);
    if (version && !uses.some((use) => constraintOf(use) === version))
      return `the capability ${module} of ${desired.block} is not on ${version}`;
  }
  return undefined;
}

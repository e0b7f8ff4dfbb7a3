// What the newest release of a registry module would change. Nothing here reads a file or a server.
import type { InterfaceChange } from '../modules/module.js';
import type { RegistryVersion } from '../nullstone/model.js';
import { changelogBetween } from './changelog.js';
import { compareInterfaces } from '../modules/compare.js';
import { findVersion, isOlder, toolOf } from './number.js';
import { manifestBeside, type Published } from './published.js';
import type { RunningUse } from './uses.js';

export interface OutdatedResult {
  /** Every registry module of the config, outdated or not. */
  modules: OutdatedModule[];
}

export interface OutdatedModule extends Changes {
  module: string;
  /** Absent where the registry has no such module, or no release of it. */
  newest?: string;
  /** An environment runs an older version than `newest` or than the `latest` that it follows, or the config pins one. */
  outdated: boolean;
  /** Why nothing can be said about it. */
  problem?: string;
  uses: ModuleInUse[];
  /** Where a use follows `latest` and that is not `newest`, as with a prerelease: what it is, and what it changes. */
  latest?: Changes & { version: string };
}

/** What a newer version changes. */
export interface Changes {
  /** For each older version in use, oldest first: what going from there changes. */
  upgrades: VersionChange[];
  /** The part of its changelog after the oldest of those. It is the module's own text. */
  changelog?: string;
  /** Its package could not be read, so its changelog is unknown. */
  packageUnread?: true;
}

export interface ModuleInUse extends Losses {
  stack: string;
  env: string;
  /** A block, or `block.capability`. */
  block: string;
  /** Absent where it follows `latest`. */
  pin?: string;
  /** The version of its last completed apply. Absent where it is not launched. */
  runs?: string;
  /** The version that its next run takes, where that is the module's `latest` and not its newest release. */
  takes?: string;
}

/** The values that a workspace has stored, and that the new version has no place for. */
export interface Losses {
  /** Such as `variable cpu` or `connection network`. */
  deletes: string[];
  /** Those of `deletes` that are sensitive. Nullstone shows neither their values, nor whether they have one. */
  deletesSecrets: string[];
}

export interface VersionChange {
  from: string;
  /** Absent where the registry does not have `from`, which leaves the change unknown. */
  interface?: InterfaceChange[];
  /** Something is removed or retyped, or something new is required. */
  breaking?: boolean;
  /** Where the versions run on different tools: `terraform` or `opentofu`. */
  tool?: { from: string; to: string };
}

/** The versions in use that are older than `newest`, oldest first. */
export function versionsBehind(uses: { pin?: string; runs?: string }[], newest: string): string[] {
  const used = uses.flatMap(({ pin, runs }) => [pin, runs]).flatMap((version) => version?.replace(/^v/, '') ?? []);
  return [...new Set(used)].filter((version) => isOlder(version, newest)).sort((a, b) => (isOlder(a, b) ? -1 : 1));
}

/** A version that some uses go to. */
export interface Goal {
  entry: RegistryVersion;
  behind: string[];
  /** Absent where nothing is behind it. */
  published?: Published;
}

export interface ModuleFacts {
  module: string;
  /** Absent where the registry has no such module. */
  versions?: RegistryVersion[];
  newest?: Goal;
  /** Absent where it is the newest release, or nothing follows it. */
  latest?: Goal;
  running: (RunningUse & Losses & Pick<ModuleInUse, 'takes'>)[];
}

export function outdatedModule({ module, versions, newest, latest, running }: ModuleFacts): OutdatedModule {
  const uses = running.map(({ scope: { stack, env }, label, pin, runs, takes, deletes, deletesSecrets }) => ({
    stack,
    env,
    block: label,
    pin,
    runs,
    takes,
    deletes,
    deletesSecrets,
  }));
  const outdated = [newest, latest].some((goal) => goal && goal.behind.length > 0);
  const known = { module, newest: newest?.entry.version, outdated, uses, upgrades: [] };
  if (!versions) return { ...known, problem: 'The registry has no such module, or the API key may not read it.' };
  return {
    ...known,
    ...(newest && changesTo(newest, versions)),
    ...(latest && { latest: { version: latest.entry.version, ...changesTo(latest, versions) } }),
  };
}

function changesTo({ entry, behind, published }: Goal, versions: RegistryVersion[]): Changes {
  if (!published || !behind[0]) return { upgrades: [] };
  const upgrades = behind.map((from): VersionChange => {
    const old = findVersion(versions, from);
    if (!old) return { from };
    const { changes, impact } = compareInterfaces(manifestBeside(old, published.interface), published.interface);
    const tool = toolOf(old) === toolOf(entry) ? undefined : { from: toolOf(old), to: toolOf(entry) };
    return { from, interface: changes, breaking: impact === 'breaking', tool };
  });
  if (!published.files) return { upgrades, packageUnread: true };
  return { upgrades, changelog: changelogBetween(published.files, behind[0], entry.version) };
}

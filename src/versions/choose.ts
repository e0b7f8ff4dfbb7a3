// Which version each entry of the config is to get. Nothing here reads a file or a server.
import { PREVIEWS } from '../config/model.js';
import { UsageError } from '../failure.js';
import { groupedBy } from '../grouped.js';
import { listed } from '../lint/wording.js';
import { isBuild } from '../modules/version.js';
import type { RegistryVersion } from '../nullstone/model.js';
import { listPhrase } from '../report/phrases.js';
import { findVersion, isOlder, latestRelease, newestRelease } from './number.js';
import type { RegistryUse, RunningUse } from './uses.js';

export interface Assignment {
  use: RegistryUse;
  version: string;
  /** The override file, by its name, that is to differ from the base. Absent: the version goes to the use's own entry. */
  override?: string;
}

export interface Choice {
  assignments: Assignment[];
  /** What was left as it is, and why, a sentence each. */
  notes: string[];
}

const byAge = (a: string, b: string): number => Number(isOlder(b, a)) - Number(isOlder(a, b));

const labelsOf = (uses: RegistryUse[]): string => listPhrase([...new Set(uses.map(({ label }) => label))], 5);

/** Moves one module's pins to its newest release. It lowers none, and adds none. */
export function toNewest(module: string, uses: RegistryUse[], versions: RegistryVersion[]): Choice {
  const version = newestRelease(versions)?.version;
  if (!version) return { assignments: [], notes: [`${module} has no release to upgrade to.`] };
  const following = uses.filter(({ pin }) => !pin);
  // A build's number says nothing of its age, so the newest release may lack its code.
  const onBuild = uses.filter(({ pin }) => pin && isBuild(pin));
  const behind = uses.filter((use) => use.pin && isOlder(use.pin, version) && !onBuild.includes(use));
  const latest = latestRelease(versions)?.version;
  const taken = latest === version ? 'the newest release' : `the prerelease ${latest}`;
  const notes = [
    following.length > 0 &&
      `${module} has no pin in ${labelsOf(following)}, so each run there takes ${taken}. \`nullstone-gitops upgrade --pin\` writes what runs now.`,
    onBuild.length > 0 &&
      `${module} is pinned to a build in ${labelsOf(onBuild)}, which may be newer than any release. To leave it, run \`nullstone-gitops upgrade ${module} --to ${version}\`.`,
  ];
  return { assignments: behind.map((use) => ({ use, version })), notes: notes.filter((note) => note !== false) };
}

/** Gives one module's uses the version that a person named, also where that is lower or there was no pin. */
export function toVersion(module: string, uses: RegistryUse[], versions: RegistryVersion[], wanted: string): Choice {
  const found = findVersion(versions, wanted);
  if (found) {
    const others = uses.filter(({ pin }) => !pin || findVersion(versions, pin) !== found);
    return { assignments: others.map((use) => ({ use, version: found.version })), notes: [] };
  }
  const highest = versions.map(({ version }) => version).sort(byAge);
  const advice = highest.length > 0 ? ` Its highest are ${listed(highest.slice(-5).reverse())}.` : '';
  throw new UsageError(`The registry has no version ${JSON.stringify(wanted)} of ${module}.${advice}`);
}

/**
 * Pins what follows `latest` to what it runs. The base gets the version that most environments run, or the oldest of
 * those, and each other environment gets an override.
 */
export function toRunning(written: RegistryUse[], running: RunningUse[]): Choice {
  const choice: Choice = { assignments: [], notes: [] };
  const launched = groupedBy(
    running.filter(({ runs }) => runs),
    ({ entry }) => entry,
  );
  const unpinned = written.filter(({ pin }) => !pin);
  for (const use of unpinned) {
    const files = groupedBy(launched.get(use.entry) ?? [], ({ scope }) => (scope.preview ? PREVIEWS : scope.env));
    const wishes = [...files].map(([file, uses]) => ({ file, use: uses[0], version: versionFor(uses, choice.notes) }));
    const shares = [...groupedBy(wishes, ({ version }) => version)];
    const [common] = shares.sort(([a, some], [b, others]) => others.length - some.length || byAge(a, b))[0] ?? [];
    if (common === undefined) continue;
    choice.assignments.push({ use, version: common });
    for (const { file, use, version } of wishes)
      if (version !== common) choice.assignments.push({ use, version, override: file });
  }
  const idle = unpinned.filter(({ entry }) => !launched.has(entry));
  for (const [file, uses] of groupedBy(idle, ({ entry }) => entry.file))
    choice.notes.push(`No environment runs ${labelsOf(uses)} as ${file} has it, so there is no version to pin.`);
  return choice;
}

/** The one version for the environments that read the same override file. */
function versionFor(uses: [RunningUse, ...RunningUse[]], notes: string[]): string {
  const [{ label, scope }] = uses;
  const versions = [...new Set(uses.map(({ runs }) => runs!))].sort(byAge);
  const newest = versions.at(-1)!;
  if (versions.length === 1) return newest;
  if (!scope.preview) {
    const where = listPhrase(uses.map(({ scope: { stack, env }, runs }) => `${runs} in ${stack}/${env}`));
    throw new UsageError(
      `Nothing was changed, because ${label} runs ${where}, and those read the same files. Apply it where it is behind, or name the other blocks.`,
    );
  }
  notes.push(`The previews run ${listPhrase(versions)} of ${label}, and share one file, so all of them get ${newest}.`);
  return newest;
}

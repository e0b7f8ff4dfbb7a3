// What a version in the registry takes and gives, and the number of the release that would follow it.
import { ModuleError, readInterface } from '../modules/interface.js';
import type { ModuleInterface, PackageFile } from '../modules/module.js';
import type { Nullstone } from '../nullstone/api.js';
import type { RegistryVersion } from '../nullstone/model.js';
import { memoryRepo } from '../repo/memory.js';
import { listPhrase } from '../report/phrases.js';
import { compareInterfaces, NO_INTERFACE, type Comparison } from '../modules/compare.js';
import { latestRelease, releaseNumber } from './number.js';

type Downloads = Pick<Nullstone, 'downloadVersion'>;

export interface Published {
  interface: ModuleInterface;
  /** Absent where the registry has no package of the version that can be read. */
  files?: PackageFile[];
}

/**
 * The registry's manifest does not tell a required variable from one with `default = null`, and it leaves out the
 * outputs `env` and `secrets`. So the version's own files fill that in.
 */
export async function readPublished(nullstone: Downloads, source: string, entry: RegistryVersion): Promise<Published> {
  const { manifest } = entry;
  const archive = await nullstone.downloadVersion(source, entry.version);
  const { unpack } = await import('../runner-plan/unpack.js');
  const files = archive && (await unpack(archive).catch(() => undefined));
  const own = files && (await interfaceOfFiles(files).catch(unlessUnreadable));
  if (!own) return { interface: manifest, files };
  const variables = Object.entries(manifest.variables).map(
    ([name, variable]) => [name, { ...variable, required: own.variables[name]?.required }] as const,
  );
  const outputs = { ...manifest.outputs, ...own.outputs };
  return { interface: { ...manifest, variables: Object.fromEntries(variables), outputs }, files };
}

/** The manifest alone, for a comparison with `other`. It is given the outputs that the registry may have left out. */
export function manifestBeside({ manifest }: RegistryVersion, other: ModuleInterface): ModuleInterface {
  const unlisted = Object.entries(other.outputs ?? {}).filter(([name]) => name === 'env' || name === 'secrets');
  return { ...manifest, outputs: manifest.outputs && { ...Object.fromEntries(unlisted), ...manifest.outputs } };
}

export function interfaceOfFiles(files: readonly PackageFile[]): Promise<ModuleInterface> {
  return readInterface(memoryRepo(Object.fromEntries(files.map(({ path, content }) => [path, content]))), '');
}

function unlessUnreadable(error: unknown): undefined {
  if (!(error instanceof ModuleError)) throw error;
  return undefined;
}

export interface NextRelease extends Comparison {
  version: string;
  /** The release that it is compared with. Absent for a module's first. */
  after?: string;
}

/** The release that a module with this interface would get now. */
export async function nextRelease(
  nullstone: Downloads,
  source: string,
  versions: readonly RegistryVersion[],
  next: ModuleInterface,
): Promise<NextRelease> {
  const latest = latestRelease(versions);
  const published = latest && (await readPublished(nullstone, source, latest));
  const before = published?.files ? published.interface : latest ? manifestBeside(latest, next) : NO_INTERFACE;
  const comparison = compareInterfaces(before, next);
  return { ...comparison, version: releaseNumber(latest?.version, comparison.impact), after: latest?.version };
}

/** The release that `next` would get once each of the `earlier` interfaces, oldest first, has had its own. */
export async function releaseAfter(
  nullstone: Downloads,
  source: string,
  versions: readonly RegistryVersion[],
  [earlier, next]: [ModuleInterface[], ModuleInterface],
): Promise<NextRelease> {
  const last = earlier.at(-1);
  if (!last) return nextRelease(nullstone, source, versions, next);
  const { version: after } = await releaseAfter(nullstone, source, versions, [earlier.slice(0, -1), last]);
  const comparison = compareInterfaces(last, next);
  return { ...comparison, version: releaseNumber(after, comparison.impact), after };
}

/** Completes "..., because". */
export function whyThatNumber({ after, impact, breaking }: NextRelease): string {
  if (after === undefined) return 'it is the first release';
  if (impact === 'none') return `it takes nothing from the interface of ${after}, and adds nothing`;
  if (impact === 'additive') return `it only adds to the interface of ${after}`;
  const verbs = { added: 'requires', removed: 'removes', changed: 'changes' };
  const causes = breaking.map(({ change, kind, name }) => `${verbs[change]} ${kind} \`${name}\``);
  return `it breaks the interface of ${after}: it ${listPhrase(causes, 3)}`;
}

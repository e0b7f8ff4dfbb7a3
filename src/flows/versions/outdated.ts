import pLimit from 'p-limit';
import { isOutage, RemoteError } from '../../failure.js';
import { groupedBy } from '../../grouped.js';
import { latestVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import { isOlder, newestRelease } from '../../versions/number.js';
import { outdatedModule, versionsBehind, type Goal, type OutdatedResult } from '../../versions/outdated.js';
import { readPublished } from '../../versions/published.js';
import { selection, writtenUses } from '../../versions/uses.js';
import { constraintOf } from '../model/observed.js';
import { lossesOf, observeUses, readDeclared, type ObservedUse, type VersionsRequest } from './running.js';

const DOWNLOADS_AT_ONCE = 8;

type Use = Pick<ObservedUse, 'pin' | 'runs' | 'stored'>;

/** A workspace follows `latest` until its pin is delivered. */
const follows = ({ pin, stored }: Use): boolean => !pin || (stored !== undefined && constraintOf(stored) === 'latest');

/** What each environment runs of each registry module, and what the newest release would change. It only reads. */
export async function outdated(nullstone: Nullstone, request: VersionsRequest): Promise<OutdatedResult> {
  const declared = await readDeclared(request.root);
  const written = writtenUses(declared.config, declared.embedded);
  const isWanted = selection(request.names, written);
  const observed = groupedBy(await observeUses(nullstone, request, declared, isWanted), ({ module }) => module);
  const wanted = [...groupedBy(written.filter(isWanted), ({ module }) => module)].sort(([a], [b]) => (a < b ? -1 : 1));
  const downloads: Pick<Nullstone, 'downloadVersion'> = {
    downloadVersion: (...version) => nullstone.downloadVersion(...version).catch(unlessRefused),
  };
  const modules = await pLimit(DOWNLOADS_AT_ONCE).map(wanted, async ([module, entries]) => {
    const uses = observed.get(module) ?? [];
    const versions = (await nullstone.module(module))?.versions;
    const goal = async (entry: RegistryVersion, among: Use[]): Promise<Goal> => {
      const behind = versionsBehind(among, entry.version);
      return {
        entry,
        behind,
        published: behind.length > 0 ? await readPublished(downloads, module, entry) : undefined,
      };
    };
    const all: Use[] = [...entries, ...uses];
    const release = versions && newestRelease(versions);
    // An upgrade passes over prereleases and builds, but `latest` does not.
    const resolved = latestVersion(versions?.map(({ version }) => version) ?? []);
    const other = versions?.find((entry) => entry.version === resolved && entry !== release);
    const followers = all.filter(follows).map(({ runs }) => ({ runs }));
    const latest = other && followers.length > 0 ? await goal(other, followers) : undefined;
    const newest = release && (await goal(release, latest ? all.filter(({ pin }) => pin) : all));
    const running = uses.map((use) => {
      const taken = follows(use) ? latest : undefined;
      const moves = newest && !isOlder(newest.entry.version, use.pin ?? use.runs ?? '');
      const next = taken ?? (moves ? newest : undefined);
      return { ...use, takes: taken?.entry.version, ...lossesOf(use, next?.published?.interface) };
    });
    return outdatedModule({ module, versions, newest, latest, running });
  });
  return { modules };
}

/** A key may be allowed to read a module and not its package. The manifest still tells what the version changes. */
function unlessRefused(error: unknown): undefined {
  if (!(error instanceof RemoteError) || isOutage(error)) throw error;
  return undefined;
}

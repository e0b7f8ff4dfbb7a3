import pLimit from 'p-limit';
import { isOutage, RemoteError } from '../../failure.js';
import { groupedBy } from '../../grouped.js';
import type { Nullstone } from '../../nullstone/api.js';
import { isOlder, newestRelease } from '../../versions/number.js';
import { outdatedModule, versionsBehind, type OutdatedResult } from '../../versions/outdated.js';
import { readPublished } from '../../versions/published.js';
import { selection, writtenUses } from '../../versions/uses.js';
import { lossesOf, observeUses, readDeclared, type VersionsRequest } from './running.js';

const DOWNLOADS_AT_ONCE = 8;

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
    const newest = versions && newestRelease(versions);
    const behind = newest ? versionsBehind([...entries, ...uses], newest.version) : [];
    const published = newest && behind.length > 0 ? await readPublished(downloads, module, newest) : undefined;
    const running = uses.map((use) => {
      const moves = newest && !isOlder(newest.version, use.pin ?? use.runs ?? '');
      return { ...use, ...lossesOf(use, moves ? published?.interface : undefined) };
    });
    return outdatedModule({ module, versions, behind, published, running });
  });
  return { modules };
}

/** A key may be allowed to read a module and not its package. The manifest still tells what the version changes. */
function unlessRefused(error: unknown): undefined {
  if (!(error instanceof RemoteError) || isOutage(error)) throw error;
  return undefined;
}

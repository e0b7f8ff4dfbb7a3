import { loadConfig } from '../config/load.js';
import { isReadable } from '../config/model.js';
import { EXIT, Failure } from '../failure.js';
import { findModules } from '../modules/find.js';
import type { Repo } from '../repo/repo.js';
import type { Catalog, CatalogModule } from './catalog.js';
import { constraintOf, latestOf, registryName } from './interfaces.js';
import { createRemote, type Reader } from './remote.js';
import { scopesIn, usesIn } from './uses.js';

/**
 * The interfaces that the config needs from the registry: of each module the pinned versions, and the latest so that
 * removing a pin stays checked. `missing` has what the registry lacks.
 */
export async function lockModules(repo: Repo, nullstone: Reader): Promise<{ catalog: Catalog; missing: string[] }> {
  const [config, { modules }] = await Promise.all([loadConfig(repo), findModules(repo)]);
  const broken = config.files.find((file) => !isReadable(file));
  if (broken) {
    throw new Failure(
      `${broken.path} cannot be read, so its modules are not known. Run \`nullstone-gitops lint\`.`,
      EXIT.findings,
    );
  }
  const embedded = new Set(modules.map(({ source }) => source));
  const wanted = new Map<string, Set<string>>();
  for (const { effective } of scopesIn(config).flatMap(usesIn)) {
    const [source = '', constraint] = [effective.module?.value, constraintOf(effective)];
    const name = registryName(source);
    if (!name || (embedded.has(source) && constraint === 'latest')) continue;
    wanted.set(name, (wanted.get(name) ?? new Set<string>()).add(constraint));
  }

  const remote = createRemote(nullstone);
  const catalog = new Map<string, CatalogModule>();
  const missing: string[] = [];
  await Promise.all(
    [...wanted].map(async ([name, constraints]) => {
      const module = await remote.module(name);
      if (!module) return void missing.push(name);
      const latest = embedded.has(name) ? undefined : await latestOf(module);
      const versions = new Map(
        [...module.versions].filter(([version]) => version === latest || constraints.has(version)),
      );
      catalog.set(name, { ...module, latest, versions });
      for (const constraint of constraints) {
        if (!versions.has(constraint === 'latest' ? (latest ?? '') : constraint)) missing.push(`${name}@${constraint}`);
      }
    }),
  );
  return { catalog, missing: missing.sort() };
}

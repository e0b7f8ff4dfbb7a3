import type { Config } from '../../config/model.js';
import { EXIT, Failure } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { moduleChecksum, packageModule } from '../../modules/package.js';
import { buildCommit, buildVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { RegistryModule } from '../../nullstone/model.js';
import type { Repo } from '../../repo/repo.js';
import type { DeliveryResult } from '../../report/results.js';
import { isForeignBuild } from '../workspace/availability.js';
import { checksumIn } from '../changed-modules.js';
import { namedModules } from '../declared.js';
import { publishPackage } from '../publish.js';
import { allEnded, shared, type Session } from '../session.js';

/** By module, the registry's versions that a delivery may pin. The first is the one to use where a workspace is on none. */
export type Versions = Map<string, string[]>;

interface Source {
  root: Repo;
  /** The branch's files before this change, where known. */
  base?: Repo;
  config: Config;
  modules: EmbeddedModule[];
  result: DeliveryResult;
  progress: (message: string) => void;
}

/**
 * Makes sure that the registry holds each module's content at this commit, testing what it has to publish. It goes by
 * checksum and not by the push alone, so a module whose own delivery failed or never ran is published with the next.
 */
export async function ensureVersions(session: Session, nullstone: Nullstone, source: Source): Promise<Versions> {
  const { root, base, result } = source;
  const build = buildVersion(result.sha);
  const named = namedModules(source.config);
  const versions: Versions = new Map();
  const due: { module: EmbeddedModule; registered: RegistryModule | null }[] = [];
  const states = await Promise.all(
    source.modules.map(async (module) => {
      const checksum = await moduleChecksum(root, module);
      const changed = base !== undefined && checksum !== (await checksumIn(base, module));
      if (base && !changed && !named.has(module.source)) return [];
      const registered = (await nullstone.module(module.source)) ?? null;
      const same = (registered?.versions ?? [])
        .filter((one) => checksum && one.checksum === checksum && (!changed || one.version === build))
        .map(({ version }) => version);
      const reviewed = await Promise.all(same.map((version) => isReviewBuild(session, result, version)));
      const usable = same.filter((_, i) => !reviewed[i]);
      return [
        { module, registered, changed, usable: usable.sort((a, b) => Number(b === build) - Number(a === build)) },
      ];
    }),
  );
  for (const { module, registered, changed, usable } of states.flat()) {
    versions.set(module.source, usable.length > 0 ? usable : [build]);
    if (usable.length === 0) due.push({ module, registered });
    else if (changed)
      result.modules.push({ module: module.source, dir: module.dir, status: 'existing', version: build });
  }
  if (due.length === 0) return versions;

  const packages = await Promise.all(
    due.map(async (one) => ({ ...one, pkg: await packageModule(root, one.module) })),
  ).catch((error: unknown) => {
    if (!(error instanceof ModuleError)) throw error;
    result.diagnostics.push(...error.diagnostics);
    throw new Failure(error.message, EXIT.publishFailed);
  });
  result.tests = await session.gate({
    repo: root,
    modules: due.map(({ module }) => module),
    settings: session.settings.tests,
    redact: session.settings.redact,
    sha: result.sha,
    pullRequest: false,
    signal: session.signal,
    progress: source.progress,
  });
  session.signal.throwIfAborted();
  if (!result.tests.ok) {
    for (const { module } of due) {
      result.modules.push({
        module: module.source,
        dir: module.dir,
        status: 'withheld',
        reason: 'The test gate failed.',
      });
    }
    throw new Failure(
      'The test gate failed, so nothing was published. Fix the tests and merge again.',
      EXIT.publishFailed,
    );
  }
  await allEnded(
    packages.map(async (one) => {
      session.emit({ type: 'step', message: `Publishing ${one.module.source}@${build}` });
      result.modules.push(await publishPackage(session, nullstone, { ...one, version: build }));
    }),
  );
  result.modules.sort((a, b) => (a.module < b.module ? -1 : 1));
  return versions;
}

/**
 * A review's build may have the right content, but it has not passed the gate of a merge, which runs more tests. A
 * merge commit puts its commit on the branch, so being there does not tell.
 */
async function isReviewBuild(session: Session, { branch, sha }: DeliveryResult, version: string): Promise<boolean> {
  if (await isForeignBuild(session, branch, version)) return true;
  const short = buildCommit(version);
  const { github } = session;
  const commit = github && short && (sha.startsWith(short) ? sha : await session.history.resolve(short));
  if (!commit) return false;
  const pulls = await shared(session, `pull requests of ${commit}`, () => github.mergedPullRequests(commit));
  const here = pulls.filter(({ baseBranch }) => baseBranch === branch);
  if (commit === sha) return here.some(({ headSha }) => headSha === sha);
  return here.length > 0 && !pulls.some(({ mergeSha }) => mergeSha === commit);
}

// Makes sure that the registry holds each module's content at a commit. It goes by checksum and not by the push alone,
// so a module whose own delivery failed or never ran is published with the next.
import type { Diagnostic } from '../../diagnostic.js';
import { EXIT, Failure } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import { buildCommit, buildVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { RegistryModule } from '../../nullstone/model.js';
import type { DeliveryResult, ModuleResult } from '../../report/results.js';
import { namedModules } from '../declared.js';
import { mergedPullRequests } from '../model/carried.js';
import { readKnownCommit, type Commit } from '../model/commit.js';
import type { Registry } from '../model/compare.js';
import { sameContent } from '../model/desired.js';
import { isForeignBuild } from '../model/observe.js';
import type { Versions } from '../model/wanted.js';
import { publishPackage } from '../publish.js';
import { allEnded, type Session } from '../session.js';
import type { Order } from './order.js';

export interface Survey {
  versions: Versions;
  registry: Registry;
  /** The changed modules that the registry has already. */
  existing: ModuleResult[];
  due: { module: EmbeddedModule; registered: RegistryModule | null }[];
}

export async function surveyModules(
  session: Session,
  nullstone: Nullstone,
  order: Order,
  commit: Commit,
): Promise<Survey> {
  const build = buildVersion(order.sha);
  const base = await readKnownCommit(session, order.since);
  const named = namedModules(commit.config);
  const isChanged = ({ source }: EmbeddedModule): boolean =>
    base !== undefined && !sameContent(commit.contents.get(source), base.contents.get(source));
  const surveys = commit.found.modules
    .filter((module) => !base || isChanged(module) || named.has(module.source))
    .map(async (module) => {
      const registered = (await nullstone.module(module.source)) ?? null;
      const { checksum } = commit.contents.get(module.source) ?? {};
      const same = (registered?.versions ?? [])
        .filter((one) => checksum && one.checksum === checksum)
        .map(({ version }) => version);
      const fits = await Promise.all(same.map((version) => mayPin(session, order, version, isChanged(module))));
      const pinned = order.rollback?.versions[module.source] ?? '';
      const usable = same.filter((_, i) => fits[i]).reverse();
      return {
        module,
        registered,
        usable:
          usable.includes(pinned) && order.rollback
            ? [pinned]
            : usable.sort((a, b) => Number(b === build) - Number(a === build)),
      };
    });
  const all = await Promise.all(surveys);
  return {
    versions: new Map(all.map(({ module, usable }) => [module.source, usable.length > 0 ? usable : [build]])),
    registry: new Map(all.map(({ module, registered }) => [module.source, registered?.versions ?? []])),
    existing: all.flatMap(({ module, usable: [version] }) =>
      version && isChanged(module) ? { module: module.source, dir: module.dir, status: 'existing', version } : [],
    ),
    due: all.filter(({ usable }) => usable.length === 0),
  };
}

/** Whether a version with the right content may be delivered. */
async function mayPin(
  session: Session,
  { branch, sha, since }: Order,
  version: string,
  changed: boolean,
): Promise<boolean> {
  const { history } = session;
  const short = buildCommit(version);
  // A revert is a change like any other, so it gets a build of its own and no workspace moves to an older one.
  if (changed && (!short || (since && (await history.contains(since, short))))) return false;
  if (await isForeignBuild(session, branch, version)) return false;
  // A review's build has not passed the gate of a merge, which runs more tests. A merge commit puts the review's commit
  // on the branch, so being there does not tell.
  const commit = session.github && short && (sha.startsWith(short) ? sha : await history.resolve(short));
  const pulls = commit ? await mergedPullRequests(session, commit) : [];
  const here = pulls.filter(({ baseBranch }) => baseBranch === branch);
  if (commit === sha) return !here.some(({ headSha }) => headSha === sha);
  return here.length === 0 || pulls.some(({ mergeSha }) => mergeSha === commit);
}

/** Tests and publishes what the registry lacks. */
export async function* publishModules(
  session: Session,
  nullstone: Nullstone,
  {
    order,
    commit,
    survey: { due, existing },
    diagnostics,
  }: { order: Order; commit: Commit; survey: Survey; diagnostics: Diagnostic[] },
): AsyncIterable<Partial<DeliveryResult>> {
  yield { modules: existing };
  if (due.length === 0) return;
  const packages = [];
  try {
    for (const one of due) packages.push({ ...one, pkg: await packageModule(commit.root, one.module) });
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    yield { diagnostics: [...diagnostics, ...error.diagnostics] };
    throw new Failure(error.message, EXIT.publishFailed);
  }

  const { settings, signal } = session;
  const modules = due.map(({ module }) => module);
  const tests = await session.gate({
    ...{ repo: commit.root, modules, settings: settings.tests, redact: settings.redact, sha: order.sha, signal },
    pullRequest: false,
    progress(message) {
      session.emit({ type: 'step', message });
      order.progress?.(message);
    },
  });
  yield { tests };
  signal.throwIfAborted();
  if (!tests.ok) {
    const reason = 'The test gate failed.';
    yield {
      modules: [
        ...existing,
        ...modules.map(({ source, dir }): ModuleResult => ({ module: source, dir, status: 'withheld', reason })),
      ],
    };
    throw new Failure(
      'The test gate failed, so nothing was published. Fix the tests and merge again.',
      EXIT.publishFailed,
    );
  }

  const version = buildVersion(order.sha);
  const uploads = packages.map((one) => {
    session.emit({ type: 'step', message: `Publishing ${one.module.source}@${version}` });
    return publishPackage(session, nullstone, { ...one, version });
  });
  const published = (await Promise.allSettled(uploads)).flatMap((upload) =>
    upload.status === 'fulfilled' ? upload.value : [],
  );
  yield { modules: [...existing, ...published].sort((a, b) => (a.module < b.module ? -1 : 1)) };
  await allEnded(uploads);
}

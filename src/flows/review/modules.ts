// The embedded modules that a pull request changes, and their builds.
import type { Diagnostic } from '../../diagnostic.js';
import { RemoteError, type ExitCode } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import { diffInterface, readInterface } from '../../modules/interface.js';
import type { EmbeddedModule, InterfaceChange, ModuleInterface, ModulePackage } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import { buildVersion, hasRelease } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ModuleResult } from '../../report/results.js';
import { once } from '../../runner-plan/once.js';
import { NO_INTERFACE } from '../../versions/compare.js';
import { withConnected } from '../../versions/connected.js';
import type { Commit } from '../model/commit.js';
import { sameContent } from '../model/desired.js';
import { publishPackage, releaseAdvice, versionsOf, withheld } from '../publish.js';
import { failureOf, throwIfFatal, type Session } from '../session.js';
import { latestFollowers } from './latest-followers.js';

export interface ChangedModule {
  module: EmbeddedModule;
  /** These two are absent when it cannot be packaged. */
  pkg?: ModulePackage;
  interface?: ModuleInterface;
  /** What its interface gains and loses. */
  difference?: InterfaceChange[];
  /** The blocks that may read an output which it removes or changes. */
  connected?: string[];
  /** What keeps it from being packaged, and what is odd about its package. */
  diagnostics: Diagnostic[];
}

/** The modules whose package differs from that of the same name in the base, wherever their folders are. */
export async function changedModules(
  base: Commit,
  head: Commit,
  touches: (module: EmbeddedModule) => boolean,
): Promise<ChangedModule[]> {
  const changed: ChangedModule[] = [];
  for (const module of head.found.modules) {
    const content = head.contents.get(module.source);
    if (sameContent(base.contents.get(module.source), content) && (content?.checksum || !touches(module))) continue;
    try {
      const pkg = await packageModule(head.root, module);
      const now = await readInterface(head.root, module.dir);
      const earlier = base.found.modules.find(({ source }) => source === module.source);
      const then = earlier ? await readInterface(base.root, earlier.dir).catch(unlessRemote) : NO_INTERFACE;
      const difference = then && diffInterface(then, now);
      const { connected } = withConnected({ module: module.source, interface: difference }, head.config);
      changed.push({ module, pkg, interface: now, difference, connected, diagnostics: pkg.warnings });
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      changed.push({ module, diagnostics: [...error.diagnostics] });
    }
  }
  return changed;
}

/** A broken file in an older commit only means that there is nothing to compare with. */
function unlessRemote(error: unknown): undefined {
  if (error instanceof RemoteError) throw error;
  return undefined;
}

export interface Builds {
  modules: ModuleResult[];
  /** Why one of them could not be published. */
  failure?: { error: string; exitCode: ExitCode };
}

export async function publishBuilds(
  session: Session,
  nullstone: Nullstone,
  sha: string,
  changed: ChangedModule[],
): Promise<Builds> {
  const stacks = (session.settings.allTargets ?? []).concat(session.settings.targets).map(({ stack }) => stack);
  const version = buildVersion(sha);
  const followers = once(() => latestFollowers(nullstone, stacks));
  const failures = new Map<ChangedModule, Builds['failure']>();
  const publish = async (change: ChangedModule): Promise<ModuleResult> => {
    const { module, pkg, difference, connected } = change;
    if (!pkg) return withheld(change, 'It cannot be packaged.');
    try {
      const registered = (await nullstone.module(module.source)) ?? null;
      const atRisk = hasRelease(versionsOf(registered)) ? undefined : (await followers()).get(module.source);
      if (atRisk) {
        const who = atRisk.length > 3 ? `${atRisk.slice(0, 3).join(', ')} and others` : atRisk.join(', ');
        const risk = `It has no release, so this build could become the \`latest\` that ${who} would run.`;
        return withheld(change, `${risk} ${releaseAdvice(module)}`);
      }
      session.emit({ type: 'step', message: `Publishing ${module.source}@${version}` });
      const row = await publishPackage(session, nullstone, { module, pkg, version, registered });
      return { ...row, interface: difference, connected };
    } catch (error) {
      throwIfFatal(session, error);
      const failure = failureOf(session, error);
      failures.set(change, failure);
      return { ...withheld(change, failure.error), status: 'failed' };
    }
  };
  const modules = await Promise.all(changed.map(publish));
  return { modules, failure: changed.map((change) => failures.get(change)).find(Boolean) };
}

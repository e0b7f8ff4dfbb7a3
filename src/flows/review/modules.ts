// The embedded modules that a pull request changes, and their builds.
import pLimit from 'p-limit';
import type { Diagnostic } from '../../diagnostic.js';
import { RemoteError } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import { diffInterface, readInterface } from '../../modules/interface.js';
import { moduleOf } from '../../modules/module.js';
import type { EmbeddedModule, InterfaceChange, ModuleInterface, ModulePackage } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import { buildVersion, hasRelease } from '../../modules/version.js';
import type { Repo } from '../../repo/repo.js';
import type { ModuleResult, ReviewResult } from '../../report/results.js';
import { once } from '../../runner-plan/once.js';
import { NO_INTERFACE } from '../../modules/compare.js';
import { withConnected } from '../../versions/connected.js';
import { usesIn } from '../model/compare.js';
import { sameContent } from '../model/desired.js';
import { publishPackage, releaseAdvice, versionsOf, withheld } from '../publish.js';
import { pathsIn } from '../relevance.js';
import { allTargetsOf } from '../rules.js';
import { failureOf, throwIfFatal, type Session } from '../session.js';
import { WORKSPACE_CONCURRENCY } from '../model/find.js';
import type { Sides } from './affected.js';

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
export async function changedModules({ base, head }: Sides, paths?: string[]): Promise<ChangedModule[]> {
  const changed: ChangedModule[] = [];
  for (const module of head.found.modules) {
    const content = head.contents.get(module.source);
    // A module that cannot be packaged has no checksum, so only the changed paths tell whether it is concerned.
    const isTouched = !paths || pathsIn(paths, module.dir).length > 0;
    const isSame = sameContent(base.contents.get(module.source), content);
    if (isSame && (!isTouched || (content?.checksum && !paths))) continue;
    try {
      const pkg = await packageModule(head.root, module);
      const earlier = base.found.modules.find(({ source }) => source === module.source);
      if (isSame && earlier && !(await warnsAnew(pkg, base.root, earlier))) continue;
      const now = await readInterface(head.root, module.dir);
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

/** A change that adds a file which the package leaves out has the same package, and only a new warning tells of it. */
async function warnsAnew({ warnings }: ModulePackage, base: Repo, earlier: EmbeddedModule): Promise<boolean> {
  if (warnings.length === 0) return false;
  const known = (await packageModule(base, earlier)).warnings.map(({ message }) => message);
  return warnings.some(({ message }) => !known.includes(message));
}

/** A broken file in an older commit only means that there is nothing to compare with. */
function unlessRemote(error: unknown): undefined {
  if (error instanceof RemoteError) throw error;
  return undefined;
}

/** With the error and the exit code of the first that could not be published. */
type Builds = Pick<ReviewResult, 'modules'> & Partial<Pick<ReviewResult, 'error' | 'exitCode'>>;

export async function publishBuilds(session: Session, sha: string, changed: ChangedModule[]): Promise<Builds> {
  const [nullstone, version] = [session.connect(), buildVersion(sha)];
  const followers = once(() => latestFollowers(session));
  const failures: Partial<Builds>[] = [];
  const publish = async (change: ChangedModule, index: number): Promise<ModuleResult> => {
    const { module, pkg, difference, connected } = change;
    if (!pkg) return withheld(change, 'It cannot be packaged.');
    try {
      const registered = (await nullstone.module(module.source)) ?? null;
      const all = hasRelease(versionsOf(registered)) ? [] : await followers();
      const atRisk = all.flatMap(({ source, label }) => (source === module.source ? label : [])).sort();
      const who = atRisk.length > 3 ? `${atRisk.slice(0, 3).join(', ')} and others` : atRisk.join(', ');
      const risk = `It has no release, so this build could become the \`latest\` that ${who} would run.`;
      if (who) return withheld(change, `${risk} ${releaseAdvice(module)}`);
      session.say(`Publishing ${module.source}@${version}`);
      const row = await publishPackage(session, nullstone, { module, pkg, version, registered });
      return { ...row, interface: difference, connected };
    } catch (error) {
      throwIfFatal(session, error);
      return { ...withheld(change, (failures[index] = failureOf(session, error)).error), status: 'failed' };
    }
  };
  return { modules: await Promise.all(changed.map(publish)), ...failures.find(Boolean) };
}

/** The workspaces of the targets' stacks that follow a module's `latest`, as a block or through a capability. */
async function latestFollowers(session: Session): Promise<{ source: string; label: string }[]> {
  const nullstone = session.connect();
  const names = [...allTargetsOf(session.settings), ...session.settings.targets].map(({ stack }) => stack);
  const followers: { source: string; label: string }[] = [];
  for (const { id, name } of (await nullstone.stacks()).filter((stack) => names.includes(stack.name))) {
    const [workspaces, envs, blocks] = await Promise.all([
      nullstone.workspaces(id),
      nullstone.environments(id),
      nullstone.blocks(id),
    ]);
    await pLimit(WORKSPACE_CONCURRENCY).map(workspaces, async (workspace) => {
      const env = envs.find((one) => one.id === workspace.envId)?.name ?? workspace.envId;
      const block = blocks.find((one) => one.id === workspace.blockId)?.name ?? workspace.blockId;
      const config = (await nullstone.config(workspace, 'effective')) ?? (await nullstone.config(workspace, 'latest'));
      for (const use of usesIn(config).filter(({ sourceConstraint }) => (sourceConstraint || 'latest') === 'latest'))
        followers.push({ source: moduleOf(use.source), label: `${name}/${env}/${block}` });
    });
  }
  return followers;
}

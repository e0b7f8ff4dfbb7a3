import { EXIT, Failure, messageOf } from '../failure.js';
import type { GateRequest, GateResult } from '../gate/gate.js';
import type { EmbeddedModule, InterfaceChange, ModulePackage } from '../modules/module.js';
import { hasRelease, isBuild } from '../modules/version.js';
import type { Nullstone } from '../nullstone/api.js';
import type { RegistryModule } from '../nullstone/model.js';
import type { ModuleResult } from '../report/results.js';
import type { Flow } from './session.js';

export interface PublishRequest {
  module: EmbeddedModule;
  pkg: ModulePackage;
  version: string;
  /** The registry's entry, where the caller has read it already; null when it has none. */
  registered?: RegistryModule | null;
}

export function versionsOf(registered: RegistryModule | null | undefined): string[] {
  return registered?.versions.map(({ version }) => version) ?? [];
}

export function releaseAdvice({ dir }: EmbeddedModule): string {
  const where = dir === '' ? '' : ` in ${dir}`;
  return `Publish the merged code once as a release: run \`nullstone-gitops publish --version 0.0.0\`${where}.`;
}

type Withheld = { module: EmbeddedModule; difference?: InterfaceChange[]; connected?: string[] };

export function withheld({ module, difference, connected }: Withheld, reason: string): ModuleResult {
  return { module: module.source, dir: module.dir, status: 'withheld', reason, interface: difference, connected };
}

/** Tests modules under the flow's settings. Each step is an event, and also goes to `progress`. */
export function runGate(
  flow: Flow,
  request: Pick<GateRequest, 'repo' | 'modules' | 'sha' | 'pullRequest'>,
  progress?: (message: string) => void,
): Promise<GateResult> {
  const { settings, signal } = flow;
  const say = (message: string): void => {
    flow.say(message);
    progress?.(message);
  };
  return flow.gate({ ...request, settings: settings.tests, redact: settings.redact, signal, progress: say });
}

/** Publishes a package under a version that names its content. Any failure has exit code 3, and its cause attached. */
export async function publishPackage(flow: Flow, nullstone: Nullstone, request: PublishRequest): Promise<ModuleResult> {
  const { module, pkg, version, registered } = request;
  const result = { module: module.source, dir: module.dir, version };
  try {
    const entry = registered === undefined ? await nullstone.module(module.source) : registered;
    const risk = `${module.source} has no release, so its \`latest\` is an arbitrary build.`;
    if (isBuild(version) && !hasRelease(versionsOf(entry))) flow.warn(`${risk} ${releaseAdvice(module)}`);
    const existing = entry?.versions.find((candidate) => candidate.version === version);
    if (existing?.checksum === pkg.checksum) return { ...result, status: 'existing' };
    if (existing) {
      const conflict = existing.checksum ? 'with different content' : 'with no checksum to compare';
      throw new Error(`that version already exists ${conflict}. Commit the change, or choose another version.`);
    }
    if (!entry) await nullstone.registerModule(module.manifest);
    await nullstone.uploadVersion(module.manifest, version, await pkg.archive(), pkg.checksum);
    return { ...result, status: 'published' };
  } catch (cause) {
    const message = `Could not publish ${module.source}@${version}: ${messageOf(cause)}`;
    throw new Failure(message, EXIT.publishFailed, { cause });
  }
}

import { effectiveConfig, type EffectiveBlock } from '../config/effective.js';
import type { Config } from '../config/model.js';
import { moduleOf, type EmbeddedModule } from '../modules/module.js';
import { checksumOf, moduleChecksum } from '../modules/package.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Block, WorkspaceConfig } from '../nullstone/model.js';
import type { Repo } from '../repo/repo.js';
import { createDirectory } from '../runner-plan/directory.js';
import { NotPlanned } from '../runner-plan/not-planned.js';
import { oncePer } from '../runner-plan/once.js';
import { registryOf, withEmbedded } from '../runner-plan/packages.js';
import { storedUse, type CapabilityUse, type Use } from '../runner-plan/stored-config.js';
import { wantedConfig } from '../runner-plan/wanted-config.js';
import { capabilityName, keyOfPart, partsOf, type Parts, type Revision } from './parts.js';
import type { ImportedStack, StackEnv } from './stack.js';

/** A workspace that has a config. */
export interface Workspace {
  env: StackEnv;
  parts: Parts;
  /** The keys of the connections that its modules cannot do without. */
  required: Set<string>;
  /** Its block as some files declare it there. */
  declaredIn(config: Config): EffectiveBlock | undefined;
  /** The parts that it would have after a sync of those files. Throws `NotPlanned` where the sync would fail. */
  synced(config: Config): Promise<Parts>;
}

export interface WorkspaceSources {
  nullstone: Nullstone;
  stack: ImportedStack;
  /** The root, with every embedded module of its repository. */
  repo: Repo;
  modules: EmbeddedModule[];
  /** Whether a module that follows `latest` is written with the version that runs. */
  pin: boolean;
}

/** The version that stands for an embedded module as the working tree has it. */
const IN_REPOSITORY = 'in the repository';

/**
 * Gives a reader of workspaces, which takes one request for each. It reads the config that the next run would use, since
 * that is what a sync is laid over. The reader throws `NotPlanned` for a config that it cannot account for.
 */
export function workspaceReader(
  sources: WorkspaceSources,
): (block: Block, env: StackEnv) => Promise<Workspace | undefined> {
  const { nullstone, stack, repo, modules } = sources;
  const directory = createDirectory(nullstone);
  const registry = registryOf(nullstone).packages;
  const declared = withEmbedded(registry, { repo, modules, version: IN_REPOSITORY });
  const revisionOf = revisions(sources, registry);
  const blocksIn = oncePer(
    (config: Config) => config,
    (config) => oncePer(String, (env: string) => effectiveConfig(config, { stack: stack.name, env }).blocks),
  );

  return async (block, env) => {
    const address = await directory.find({ stack: stack.name, env: env.name, block: block.name });
    const config = await nullstone.config(address, 'effective');
    if (!config?.source && !stack.isLaunched(block, env)) return undefined;
    if (!config?.source) {
      throw new NotPlanned(
        `It is launched in ${env.name}, but Nullstone gives no config. Run \`nullstone-gitops doctor\`.`,
      );
    }
    const stored = await storedUse(config, { directory, address });
    const attached = config.capabilities.filter((each) => !(each as { needsDestroyed?: boolean }).needsDestroyed);
    const names = new Map(stored.capabilities.map((use) => [use.tfId, capabilityName(use, stack.name)]));
    const capabilities = stored.capabilities.map(async (use, index) => ({
      ...use,
      known: names.get(use.tfId)!,
      revision: await revisionOf(use, attached[index]!.sourceVersion),
    }));
    const template = config.extra?.subdomain?.subdomainNameTemplate || config.extra?.domain?.domainNameTemplate;
    const revision = await revisionOf(stored, config.sourceVersion);
    const running = { ...stored, template, revision, capabilities: await Promise.all(capabilities) };
    checkCapabilities(running.capabilities, attached, env.name);
    const declaredIn = (files: Config): EffectiveBlock | undefined => blocksIn(files)(env.name).get(block.name);

    return {
      env,
      parts: partsOf(running, stack.name),
      required: new Set([
        ...requiredIn(config),
        ...running.capabilities.flatMap(({ known }, index) => requiredIn(attached[index]!, known)),
      ]),
      declaredIn,
      async synced(files) {
        const entry = declaredIn(files);
        const wanted = await wantedConfig(stored, entry, { directory, address, registry, declared });
        const laid = wanted.capabilities.map(async (use) => ({
          ...use,
          known: names.get(use.tfId) ?? capabilityName(use, stack.name),
          revision: await revisionOf(use, use.package.version),
        }));
        const resolved = {
          revision: await revisionOf(wanted, wanted.package.version),
          capabilities: await Promise.all(laid),
        };
        return partsOf({ ...wanted, ...resolved, template: entry?.template?.value ?? template }, stack.name);
      },
    };
  };
}

type StoredUse = WorkspaceConfig['capabilities'][number];

function requiredIn({ connections }: StoredUse, capability?: { key: string }): string[] {
  return Object.entries(connections ?? {}).flatMap(([name, { optional }]) =>
    optional ? [] : keyOfPart({ capability, kind: 'connections', name }),
  );
}

/** A sync knows a capability without a name by its module and all its targets, and removes one that no entry matches. */
function checkCapabilities(
  uses: (CapabilityUse & { known: { key: string } })[],
  stored: StoredUse[],
  env: string,
): void {
  for (const [index, { name, source, links, known }] of uses.entries()) {
    const targets = Object.values(stored[index]?.connections ?? {}).filter(({ desiredTarget }) => desiredTarget);
    if (uses.findIndex((other) => other.known.key === known.key) !== index) {
      throw new NotPlanned(
        `In ${env} it has two capabilities of ${source} that no file can tell apart. Give them different names in the dashboard.`,
      );
    }
    if (!name && targets.length > links.size) {
      throw new NotPlanned(
        `In ${env} its capability ${source} connects to a block that is gone, or that this key cannot read. Correct that in the dashboard.`,
      );
    }
  }
}

function revisions(
  { nullstone, repo, modules, pin }: WorkspaceSources,
  registry: ReturnType<typeof registryOf>['packages'],
): (use: Use, version: string) => Promise<Revision> {
  const checksum = oncePer(
    (module: EmbeddedModule, version: string) => `${module.source}@${version}`,
    async (module, version) => {
      if (version === IN_REPOSITORY) return moduleChecksum(repo, module);
      const published = (await nullstone.module(module.source))?.versions?.find((each) => each.version === version);
      // Versions from before Nullstone stored checksums have none.
      return published?.checksum || checksumOf(await (await registry(module.source, version)).files());
    },
  );
  return async ({ source, constraint }, resolved) => {
    const version = resolved || (await registry(source, constraint)).version;
    const embedded = modules.find((module) => module.source === source);
    const followsLatest = constraint === 'latest';
    if (embedded)
      return {
        source,
        version,
        followsLatest,
        dir: embedded.dir,
        identity: `${source}@${await checksum(embedded, version)}`,
      };
    const written = followsLatest ? (pin ? version : undefined) : constraint;
    return {
      source,
      version,
      followsLatest,
      pin: written,
      identity: `${moduleOf(source)}@${version.replace(/^v/, '')}`,
    };
  };
}

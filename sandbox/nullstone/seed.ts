import { posix } from 'node:path';
import { findModules } from '../../src/modules/find.js';
import { packageModule } from '../../src/modules/package.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { joinPath } from '../../src/repo/repo.js';
import { takeUpChanges } from './changes.js';
import { layersFor, readIacFiles, type Declared, type IacFile } from './iac-files.js';
import type { Environment, Stack, Workspace } from './model.js';
import { kindOf } from './refusal.js';
import { addModule, addVersion, findModule } from './registry.js';
import { addBlock, addEnv, addStack, named, stackNamed } from './stacks.js';
import type { Store } from './store.js';
import { applyLayers, createBlocks } from './sync.js';
import { copyOf, inputsOf } from './workspace-config.js';

export interface SeedOptions {
  /** The environments to create, besides those that have an overrides file. */
  targets?: { stack: string; env: string }[];
  /** The version that each embedded module is published as. */
  release?: string;
  provisioned?: boolean;
}

const DEFAULT_TARGETS = ['dev', 'production'].map((env) => ({ stack: 'primary', env }));
const STAND_IN_VERSION = '1.0.0';
const TYPES: Record<string, string> = {
  string: 'string',
  number: 'number',
  boolean: 'bool',
  list: 'list(any)',
  object: 'map(any)',
};

/**
 * Makes Nullstone look as if a repository had been delivered: its embedded modules are released and its workspaces
 * provisioned. A module or a connection's target that it names and the stand-in lacks is made up to fit.
 */
export async function seedRepository(
  store: Store,
  org: string,
  files: Record<string, string | Uint8Array>,
  { targets = DEFAULT_TARGETS, release = '0.1.0', provisioned = true }: SeedOptions = {},
): Promise<void> {
  await releaseModules(store, files, release);
  const texts = Object.entries(files)
    .filter(([path]) => path.startsWith('.nullstone/'))
    .map(([path, content]) => [path, Buffer.from(content).toString()] as const);
  const config = readIacFiles(Object.fromEntries(texts));
  makeUpModules(store, config);

  const stackFor = (name: string): Stack => stackNamed(store, org, name) ?? addStack(store, org, name);
  const envFor = (stack: Stack, name: string): Environment =>
    named(store.envs, stack, name) ?? addEnv(store, stack, name);
  const inFolder = (folder: string): IacFile[] => config.filter(({ path }) => posix.dirname(path) === folder);
  const stackFolders = config.flatMap(({ path }) => /^\.nullstone\/stacks\/([^/]+)/.exec(path)?.[1] ?? []);
  const places = [...new Set([...targets.map(({ stack }) => stack), ...stackFolders])].flatMap((name) => {
    const own = inFolder(stackFolders.includes(name) ? `.nullstone/stacks/${name}` : '.nullstone');
    const envs = [
      ...targets.filter(({ stack }) => stack === name).map(({ env }) => env),
      ...own.map((file) => file.name),
    ].filter((env) => !['config', 'previews'].includes(env));
    return [...new Set(envs.length > 0 ? envs : ['dev'])]
      .map((env) => envFor(stackFor(name), env))
      .map((env) => ({ env, layers: layersFor(own, env) }));
  });

  for (const { env, layers } of places) createBlocks(store, env, layers);
  for (const { env, layers } of places) {
    for (const target of usesIn(layers).flatMap(({ connections }) => Object.values(connections))) {
      const stack = stackFor(target.stack ?? env.stack.name);
      if (target.env) envFor(stack, target.env);
      if (!named(store.blocks, stack, target.block)) addBlock(store, stack, target.block, 'Block');
    }
    for (const workspace of applyLayers(store, env, layers)) {
      if (provisioned && workspace.effective.source) provision(store, workspace);
      else takeUpChanges(workspace);
    }
  }
}

/** Treats what the workspace is set to as applied, without a run. */
export function provision(store: Store, workspace: Workspace): void {
  takeUpChanges(workspace);
  workspace.current = workspace.successful = copyOf(workspace.latest);
  workspace.applied = inputsOf(store, workspace.latest, workspace.env.name);
  workspace.state = undefined;
}

async function releaseModules(
  store: Store,
  files: Record<string, string | Uint8Array>,
  version: string,
): Promise<void> {
  const repo = memoryRepo(files);
  for (const embedded of (await findModules(repo)).modules) {
    const { manifest, dir, source } = embedded;
    store.orgs.add(manifest.orgName);
    const module = findModule(store, source) ?? addModule(store, manifest);
    const paths = (await packageModule(repo, embedded)).files;
    const packaged = new Map(paths.map((path) => [path, Buffer.from(files[joinPath(dir, path)]!)]));
    await addVersion(store, module, { version, toolName: manifest.toolName, files: packaged });
  }
}

function usesIn(files: IacFile[]): Declared[] {
  return files.flatMap(({ blocks }) => blocks.flatMap((block) => [block, ...block.capabilities]));
}

function makeUpModules(store: Store, config: IacFile[]): void {
  const uses = usesIn(config);
  for (const { module: source, category } of uses) {
    if (!source || findModule(store, source)) continue;
    const naming = uses.filter(({ module }) => module === source);
    // An override names no module, but its variables are the module's too.
    const related = uses.filter((use) =>
      use.module ? use.module === source : naming.some(({ name }) => name === use.name && use.category === category),
    );
    const variables = related
      .flatMap(({ vars }) => Object.entries(vars))
      .map(
        ([name, value]) => [name, { type: TYPES[kindOf(value)] ?? 'any', default: null, sensitive: false }] as const,
      );
    const connections = related
      .flatMap((use) => Object.keys(use.connections))
      .map((name) => [name, { contract: '*/*/*', optional: true }] as const);
    const manifest = { variables: Object.fromEntries(variables), connections: Object.fromEntries(connections) };
    const pins = naming.map(({ version }) => version).filter((version) => version !== 'latest');
    const versions = [...new Set([STAND_IN_VERSION, ...pins])].map((version) => ({ version, manifest }));
    const [name = '', orgName = ''] = source.split('/').reverse();
    addModule(store, { orgName, name, category, versions });
  }
}

import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { findModules } from '../../src/modules/find.js';
import { packageModule } from '../../src/modules/package.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { takeUpChanges } from './changes.js';
import { applyEvents } from './events.js';
import { layersFor, readIacFiles, type IacFile } from './iac-files.js';
import { makeUpModules, usesIn, type Expectations } from './made-up.js';
import type { Environment, Stack, Workspace } from './model.js';
import { addModule, addVersion, findModule } from './registry.js';
import { addBlock, addEnv, addStack, named, stackNamed } from './stacks.js';
import type { Store } from './store.js';
import { applyLayers, createBlocks } from './sync.js';
import { copyOf, inputsOf } from './workspace-config.js';

type FileTexts = Record<string, string | Uint8Array>;

export interface SeededRoot {
  dir: string;
  targets?: { stack: string; env: string }[];
}

export interface SeedOptions {
  /** The environments to create, besides those that have an overrides file. */
  targets?: { stack: string; env: string }[];
  /** The folders that hold config, each with its own `targets` where they differ. By default the top alone. */
  roots?: SeededRoot[];
  /** The version that each embedded module is published as. */
  release?: string;
  provisioned?: boolean;
}

const DEFAULT_TARGETS = ['dev', 'production'].map((env) => ({ stack: 'primary', env }));

/**
 * Makes Nullstone look as if a repository had been delivered: its embedded modules are released and its workspaces
 * provisioned. A module or a connection's target that it names and the stand-in lacks is made up to fit.
 */
export async function seedRepository(
  store: Store,
  org: string,
  files: FileTexts,
  { targets = DEFAULT_TARGETS, roots = [{ dir: '' }], release = '0.1.0', provisioned = true }: SeedOptions = {},
): Promise<void> {
  await releaseModules(store, files, release);
  const configs = roots.map((root) => ({ config: configIn(files, root.dir), targets: root.targets ?? targets }));
  makeUpModules(
    store,
    configs.flatMap(({ config }) => config),
    await expectationsOf(files),
  );
  const places = configs.flatMap((root) => placesOf(store, org, root.config, root.targets));

  for (const { env, layers } of places) createBlocks(store, env, layers);
  for (const { env, layers } of places) {
    makeUpTargets(store, env.stack, layers, new Set());
    for (const workspace of applyLayers(store, env, layers)) {
      if (provisioned && workspace.effective.source) provision(store, workspace);
      else takeUpChanges(workspace);
    }
    applyEvents(store, env, layers, '');
  }
}

/** The environments that one root's files reach, each with the files that it reads. They are created on the way. */
function placesOf(
  store: Store,
  org: string,
  config: IacFile[],
  targets: { stack: string; env: string }[],
): { env: Environment; layers: IacFile[] }[] {
  const stackFor = (name: string): Stack => stackNamed(store, org, name) ?? addStack(store, org, name);
  const envFor = (stack: Stack, name: string): Environment =>
    named(store.envs, stack, name) ?? addEnv(store, stack, name);
  const inFolder = (folder: string): IacFile[] => config.filter(({ path }) => posix.dirname(path) === folder);
  const stackFolders = config.flatMap(({ path }) => /^\.nullstone\/stacks\/([^/]+)/.exec(path)?.[1] ?? []);
  return [...new Set([...targets.map(({ stack }) => stack), ...stackFolders])].flatMap((name) => {
    const own = inFolder(stackFolders.includes(name) ? `.nullstone/stacks/${name}` : '.nullstone');
    const envs = [
      ...targets.filter(({ stack }) => stack === name).map(({ env }) => env),
      ...own.map((file) => file.name),
    ].filter((env) => !['config', 'previews'].includes(env));
    return [...new Set(envs.length > 0 ? envs : ['dev'])]
      .map((env) => envFor(stackFor(name), env))
      .map((env) => ({ env, layers: layersFor(own, env) }));
  });
}

/** Treats what the workspace is set to as applied, without a run. */
export function provision(store: Store, workspace: Workspace): void {
  takeUpChanges(workspace);
  workspace.current = workspace.successful = copyOf(workspace.latest);
  workspace.applied = inputsOf(store, workspace.latest);
  workspace.state = undefined;
  workspace.serial++;
  const createdAt = store.now();
  workspace.launch = {
    uid: randomUUID(),
    createdAt,
    workspace,
    commitSha: '',
    isApproved: true,
    isLaunch: true,
    phase: 'apply',
    status: 'completed',
    statusAt: createdAt,
    statusMessage: '',
    ended: true,
    config: workspace.successful,
    log: '',
    applied: true,
    workflowId: store.nextId(),
    visible: true,
  };
}

async function releaseModules(store: Store, files: FileTexts, version: string): Promise<void> {
  const repo = memoryRepo(files);
  for (const embedded of (await findModules(repo)).modules) {
    const { manifest, source } = embedded;
    store.orgs.add(manifest.orgName);
    const module = findModule(store, source) ?? addModule(store, manifest);
    const { contents } = await packageModule(repo, embedded);
    const packaged = new Map(contents.map(({ path, content }) => [path, content]));
    await addVersion(store, module, { version, toolName: manifest.toolName, files: packaged });
  }
}

/** With paths from that root. */
function configIn(files: FileTexts, dir: string): IacFile[] {
  const prefix = dir && `${dir}/`;
  const texts = Object.entries(files)
    .filter(([path]) => path.startsWith(`${prefix}.nullstone/`))
    .map(([path, content]) => [path.slice(prefix.length), Buffer.from(content).toString()] as const);
  return readIacFiles(Object.fromEntries(texts));
}

/** Terraform is read as text here, because a connection through `via` is no part of a module's interface. */
async function expectationsOf(files: FileTexts): Promise<Expectations> {
  const { modules } = await findModules(memoryRepo(files));
  const text = Object.entries(files)
    .flatMap(([path, content]) => (path.endsWith('.tf') ? Buffer.from(content).toString() : []))
    .join('\n');
  const contracts = [...text.matchAll(/^data "ns_\w*connection"[^]*?^\}/gm)].flatMap(([block]) => {
    const [name, contract] = ['name', 'contract'].map(
      (key) => new RegExp(`\\b${key}\\s*=\\s*"(.*?)"`).exec(block)?.[1],
    );
    return name && contract && contract !== '*/*/*' ? [[name, contract] as const] : [];
  });
  const outputs = [...text.matchAll(/\bns_\w*connection\.[\w-]+\.outputs\.(\w+)/g)].map(([, name = '']) => name);
  const manifests = modules.map(({ manifest }) => manifest);
  return {
    embedded: new Set(modules.map(({ source }) => source)),
    contracts: new Map(contracts),
    outputs: [...new Set(outputs)],
    providerTypes: manifests.find(({ providerTypes }) => providerTypes.length > 0)?.providerTypes,
    appCategory: manifests.flatMap(({ appCategories }) => appCategories)[0],
  };
}

/** Adds the stacks, environments and blocks that connections lead to and that no file declares. */
function makeUpTargets(store: Store, from: Stack, config: IacFile[], declared: Set<string>): void {
  for (const target of usesIn(config).flatMap(({ connections }) => Object.values(connections))) {
    const name = target.stack ?? from.name;
    const stack = stackNamed(store, from.orgName, name) ?? addStack(store, from.orgName, name);
    if (target.env && !named(store.envs, stack, target.env)) addEnv(store, stack, target.env);
    if (declared.has(target.block) || named(store.blocks, stack, target.block)) continue;
    addBlock(store, stack, target.block, 'Block');
  }
}

/** Makes up the modules and targets that a change to the repository needs, and delivers nothing. */
export async function makeUpForChange(store: Store, org: string, files: FileTexts, roots: SeededRoot[]): Promise<void> {
  const configs = roots.map(({ dir }) => configIn(files, dir));
  makeUpModules(store, configs.flat(), await expectationsOf(files));
  const declared = new Set(configs.flat().flatMap(({ blocks }) => blocks.map(({ name }) => name)));
  for (const [index, config] of configs.entries()) {
    for (const file of config) {
      const name = /^\.nullstone\/stacks\/([^/]+)/.exec(file.path)?.[1] ?? roots[index]?.targets?.[0]?.stack;
      const stack = name ? stackNamed(store, org, name) : store.stacks[0];
      if (stack) makeUpTargets(store, stack, [file], declared);
    }
  }
}

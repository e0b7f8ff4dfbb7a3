import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { editWorkspace, takeUpChanges } from './changes.js';
import { applyEvents } from './events.js';
import { layersFor, readIacFiles, type Declared, type DeclaredBlock, type IacFile } from './iac-files.js';
import type { Capability, Config, Environment, ModuleUse, SyncRequest, Target, Workspace } from './model.js';
import { findModule, findVersion } from './registry.js';
import { addBlock, named, stackNamed, workspaceOf } from './stacks.js';
import type { Store } from './store.js';
import { classify, emptyUse, fits, own, setDnsTemplate, useVersion } from './workspace-config.js';

/** Records a sync's files, and gives the workspaces that they declare and that changed. A refusal changes nothing. */
export function syncEnvironment(
  store: Store,
  env: Environment,
  request: SyncRequest,
): Record<'declared' | 'changed', Workspace[]> {
  const files = readIacFiles(request.yamlConfigFiles);
  if (files.length === 0) throw new Error('the sync holds no config file');
  // The official CLI sends one folder. What the server makes of more is unknown, so a client must not rely on it.
  if (new Set(files.map(({ path }) => posix.dirname(path))).size > 1)
    throw new Error('the files are from several folders');

  const layers = layersFor(files, env);
  const { owner, name, url } = request.commitInfo.repository;
  const problems = [
    ...files.flatMap((file) => problemsOf(store, env, file, files).map((problem) => `${file.path}: ${problem}`)),
    ...ownedElsewhere(store, env, layers, `${owner}/${name}`, url),
  ];
  if (problems.length > 0) throw new Error(problems.join('\n'));

  const changed = applyLayers(store, env, layers);
  if (store.behaviour.syncRecords === 'latest') changed.forEach(takeUpChanges);
  const blocks = baseBlocks(layers).map((block) => named(store.blocks, env.stack, block.name)!);
  for (const block of blocks) block.owningRepo = `${owner}/${name}`;
  applyEvents(store, env, layers, url);
  return { changed, declared: blocks.map((block) => workspaceOf(store, block, env)) };
}

export function createBlocks(store: Store, env: Environment, layers: IacFile[]): void {
  for (const { name, type, isShared, framework } of baseBlocks(layers)) {
    const block = named(store.blocks, env.stack, name) ?? addBlock(store, env.stack, name, type);
    Object.assign(block, { isShared, framework });
  }
}

export function applyLayers(store: Store, env: Environment, layers: IacFile[]): Workspace[] {
  createBlocks(store, env, layers);
  const blocks = store.blocks.filter(({ stack }) => stack === env.stack);
  return blocks
    .map((block) => workspaceOf(store, block, env))
    .filter((workspace) =>
      editWorkspace(store, workspace, (config) => {
        for (const file of layers) {
          const declared = file.blocks.find(({ name }) => name === workspace.block.name);
          if (declared) applyBlock(store, env, config, declared, file.name === 'config');
        }
      }),
    );
}

function baseBlocks(files: IacFile[]): DeclaredBlock[] {
  return files.find(({ name }) => name === 'config')?.blocks ?? [];
}

function applyBlock(store: Store, env: Environment, config: Config, declared: DeclaredBlock, isBase: boolean): void {
  applyUse(store, env, config, declared);
  classify(config, declared.classification);
  if (declared.dnsTemplate) setDnsTemplate(config, declared.category, declared.dnsTemplate);
  const variables = Object.entries(declared.environment).map(
    ([key, value]) => [key, { value, sensitive: false }] as const,
  );
  config.envVariables = { ...(isBase ? {} : config.envVariables), ...Object.fromEntries(variables) };

  const unmatched = new Set(config.capabilities);
  const takenIds = new Set(config.capabilities.map(({ tfId }) => tfId));
  const listed = declared.capabilities.flatMap((wanted) => {
    const existing = [...unmatched].find((known) =>
      known.name && wanted.name ? known.name === wanted.name : isSameUnnamed(store, env, known, wanted),
    );
    if (existing) unmatched.delete(existing);
    else if (!isBase) return [];
    const capability = existing ?? { ...emptyUse(), name: wanted.name, tfId: freeId(wanted, takenIds), namespace: '' };
    applyUse(store, env, capability, wanted);
    capability.namespace = wanted.namespace ?? capability.namespace;
    return [capability];
  });
  // Those that the workspace had keep their order.
  if (isBase)
    config.capabilities = [...new Set([...config.capabilities.filter((known) => listed.includes(known)), ...listed])];
}

/** Where either has no name, a capability is known by its module and the targets of its connections. */
function isSameUnnamed(store: Store, env: Environment, known: Capability, wanted: Declared): boolean {
  const has = Object.entries(known.connections).flatMap(([name, { desiredTarget: to }]) =>
    to ? [`${name} ${to.blockId} ${to.envId}`] : [],
  );
  const wants = Object.entries(wanted.connections).map(([name, target]) => {
    const to = targetOf(store, env, target);
    return `${name} ${to?.blockId} ${target.env ? to?.envId : undefined}`;
  });
  return known.source === wanted.module && isDeepStrictEqual(has.sort(), wants.sort());
}

/** What the server calls an unnamed capability is not known. The stand-in uses its module's name. */
export function freeId({ name, module = '' }: Pick<Declared, 'name' | 'module'>, taken: Set<string>): string {
  let id = name || posix.basename(module);
  for (let count = 2; !name && taken.has(id); count++) id = `${posix.basename(module)}-${count}`;
  taken.add(id);
  return id;
}

/** A version counts only beside a module, and a value that the file no longer names stays. */
function applyUse(store: Store, env: Environment, use: ModuleUse, declared: Declared): void {
  if (declared.module) useVersion(store, use, declared.module, declared.version);
  for (const [name, value] of Object.entries(declared.vars)) {
    const variable = own(use.variables, name);
    if (variable && !(variable.value === null && isDeepStrictEqual(value, variable.default))) variable.value = value;
  }
  for (const [name, wanted] of Object.entries(declared.connections)) {
    const connection = own(use.connections, name);
    if (connection) connect(store, env, connection, wanted);
  }
}

/** Tells whether the target exists. */
export function connect(
  store: Store,
  env: Environment,
  connection: ModuleUse['connections'][string],
  wanted: Declared['connections'][string],
): boolean {
  const target = targetOf(store, env, wanted);
  if (!target) return false;
  connection.desiredTarget = wanted.env ? target : { ...target, envId: undefined, envName: undefined };
  connection.effectiveTarget = target;
  return true;
}

function targetOf(store: Store, from: Environment, wanted: Declared['connections'][string]): Target | undefined {
  const stack = stackNamed(store, from.stack.orgName, wanted.stack ?? from.stack.name);
  const [block, env] = [named(store.blocks, stack, wanted.block), named(store.envs, stack, wanted.env ?? from.name)];
  if (!stack || !block || (wanted.env && !env)) return undefined;
  const names = { stackName: stack.name, blockName: block.name, envName: env?.name };
  return { ...names, stackId: stack.id, blockId: block.id, envId: env?.id };
}

function problemsOf(store: Store, env: Environment, file: IacFile, files: IacFile[]): string[] {
  const isBase = file.name === 'config';
  const problemsOfUse = ({ module, version, category, vars, connections }: Declared): string[] => {
    const problems = Object.entries(connections)
      .filter(([, target]) => !targetOf(store, env, target))
      .filter(([, { block, stack = env.stack.name }]) => stack !== env.stack.name || !isDeclared(block))
      .map(([name]) => `the target of connection ${name} does not exist`);
    if (!module) return isBase ? ['module is required'] : problems;
    const manifest = findVersion(store, module, version)?.manifest;
    if (!manifest) return [`module ${module}@${version} does not exist`];
    if (findModule(store, module)?.category !== category) problems.push(`module ${module} is not a ${category} module`);
    for (const [name, value] of Object.entries(vars)) {
      const schema = own(manifest.variables, name);
      if (!schema) problems.push(`module ${module}@${version} has no variable ${name}`);
      else if (!fits(schema, value)) problems.push(`variable ${name} must be a ${schema.type}`);
    }
    for (const name of Object.keys(connections)) {
      if (!own(manifest.connections, name)) problems.push(`module ${module}@${version} has no connection ${name}`);
    }
    for (const [name, { optional }] of Object.entries(manifest.connections ?? {})) {
      if (isBase && !optional && !own(connections, name)) problems.push(`connection ${name} is required`);
    }
    return problems;
  };
  const isDeclared = (name: string): boolean => baseBlocks(files).some((block) => block.name === name);
  return file.blocks.flatMap((block) =>
    [block, ...block.capabilities].flatMap(problemsOfUse).map((problem) => `${block.name}: ${problem}`),
  );
}

function ownedElsewhere(store: Store, env: Environment, layers: IacFile[], repository: string, url: string): string[] {
  const blocks = baseBlocks(layers).flatMap(({ name }) => named(store.blocks, env.stack, name) ?? []);
  const events = env.events.filter(({ name }) =>
    layers.some((file) => file.events.some((event) => event.name === name)),
  );
  return [
    ...blocks
      .filter(({ owningRepo }) => owningRepo && owningRepo !== repository)
      .map(({ name, owningRepo }) => `block ${name} is owned by another repository (${owningRepo})`),
    ...events
      .filter(({ owningRepoUrl }) => owningRepoUrl && owningRepoUrl !== url)
      .map(({ name, owningRepoUrl }) => `event ${name} is owned by another repository (${owningRepoUrl})`),
  ];
}

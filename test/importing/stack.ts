import type { Control } from '../../sandbox/nullstone/control.js';
import { planImport } from '../../src/importing/import.js';
import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { loadSettings } from '../../src/settings/load.js';
import { settings } from '../delivery/team.js';
import { createWorld, EXAMPLE } from '../support/world.js';

export const ENVS = ['dev', 'staging', 'production'];
export const [CONFIG, DEV, STAGING, PRODUCTION] = ['config', ...ENVS].map((name) => `.nullstone/${name}.yml`);
export const SETTINGS = settings(Object.fromEntries(ENVS.map((env) => [env, 'apply'])));

const VARIABLES = {
  text: { type: 'string', default: '' },
  size: { type: 'number', default: 1 },
  flag: { type: 'bool', default: false },
  list: { type: 'list(any)', default: [] },
  data: { type: 'any', default: {} },
  license: { type: 'string', default: '', sensitive: true },
};
const to = (category: string, optional = false) => ({ contract: `${category}/*/*`, optional });

/** Modules of each kind. Version 2.0.0 of each has the variable `newer` and the sensitive variable `seed` too. */
export function addModules(nullstone: Control) {
  const modules = {
    network: ['network', {}],
    db: ['datastore', { network: to('network') }],
    web: ['app', { network: to('network', true) }],
    access: ['capability', { db: to('datastore') }],
    logs: ['capability', {}],
    zone: ['domain', {}],
    host: ['subdomain', { domain: to('domain') }],
  };
  for (const [name, [category, connections]] of Object.entries(modules)) {
    const newer = { newer: { type: 'string', default: '' }, seed: { type: 'string', default: '', sensitive: true } };
    const versions = [
      { version: '1.0.0', manifest: { variables: VARIABLES, connections } },
      { version: '2.0.0', manifest: { variables: { ...VARIABLES, ...newer }, connections } },
    ];
    const kind = { subcategory: category === 'app' ? 'container' : '', appCategories: ['container'] };
    nullstone.addModule({ orgName: 'tools', name, category, providerTypes: ['aws'], versions, ...kind });
  }
}

/** What `createWorld` needs for a repository with only these files, and a stack with three environments and no block. */
export const withoutConfig = (files = {}) => ({
  files: { ...Object.fromEntries(Object.keys(EXAMPLE).map((path) => [path, null])), ...SETTINGS, ...files },
  targets: ENVS.map((env) => ({ stack: 'primary', env })),
});

export async function emptyStack(files = {}) {
  const world = await createWorld(withoutConfig(files));
  addModules(world.nullstone);
  return world;
}

/** Imports without the CLI. `files` in the answer are those that were given, with the changes made. */
export async function imported(nullstone, files: Record<string, string> = {}, request = {}, sources = {}) {
  const root = memoryRepo({ ...SETTINGS, ...files });
  const { changes, result } = await planImport(
    { stack: 'primary', envs: [], blocks: [], pin: false, update: false, ...request },
    {
      root,
      settings: await loadSettings(root),
      nullstone: createNullstone({
        address: nullstone.url,
        apiKey: nullstone.apiKey,
        org: 'acme',
        network: createNetwork({}),
      }),
      secrets: [nullstone.apiKey],
      repository: 'acme/shop',
      rootAt: async () => undefined,
      ...sources,
    },
  );
  const written = Object.fromEntries(changes.map(({ path, text }) => [path, text]));
  const why = Object.fromEntries(result.leftOut.map(({ name, message }) => [name, message]));
  return { ...result, written, why, files: { ...files, ...written } };
}

/** Everything that Nullstone stores of the blocks, but who owns them. */
export function stored({ store }: Control) {
  return JSON.parse(
    JSON.stringify({
      workspaces: store.workspaces
        .filter(({ effective }) => effective.source)
        .map(({ block, env, effective }) => [block.name, env.name, effective]),
      blocks: store.blocks.map(({ name, isShared, framework }) => [name, isShared, framework]),
      events: store.envs.map(({ events }) =>
        Object.fromEntries(events.map((event) => [event.name, { ...event, owningRepoUrl: '' }])),
      ),
    }),
  );
}

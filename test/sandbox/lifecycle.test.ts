import { stripVTControlCharacters as plain } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { describeWith, onPath } from '../support/needs.js';
import { createWorld } from '../support/world.js';
import { apiOf, pathsOf } from './api.js';

const CONFIG = '.nullstone/config.yml';
const repository = { provider: 'github', host: 'x.example', owner: 'acme', name: 'shop', url: 'https://x.example/s' };

/** The example, with the modules of a database, of an app that connects to it and of a capability. */
async function worldWithModules(options = {}) {
  const world = await createWorld(options);
  const { nullstone } = world;
  const connection = 'data "ns_connection" "db" {\n  name = "db"\n  contract = "datastore/*/*"\n}\n';
  const modules = {
    db: ['datastore', 'variable "size" { default = 1 }\nresource "terraform_data" "db" {}\n'],
    web: ['app', `${connection}resource "terraform_data" "web" {}\n`],
    access: ['capability', `${connection}resource "terraform_data" "grant" {}\n`],
  };
  for (const [name, [category, text]] of Object.entries(modules)) {
    nullstone.addModule({ orgName: 'acme', name, category });
    await nullstone.publish(`acme/${name}`, '1.0.0', { 'main.tf': text });
  }
  const api = apiOf(nullstone);
  const post = async (path: string, body: object) => {
    const answer = await api.call('POST', path, body);
    await nullstone.idle();
    return answer;
  };
  return {
    nullstone,
    api,
    dev: world.dev,
    at: (block: string) => nullstone.workspace(block, 'dev'),
    sync: (config: string, fields = {}) =>
      post(`${pathsOf(world.dev).env}/iac_syncs`, {
        commitInfo: { repository, commitSha: 'abc' },
        yamlConfigFiles: { [CONFIG]: config },
        ...fields,
      }),
    run: (workspace, fields = {}) =>
      post(pathsOf(workspace).runs, { isApproved: true, latestUpdateAt: workspace.latestUpdateAt, ...fields }),
    async resources({ uid }, headers = {}) {
      const url = `${nullstone.url}/terraform/v2/workspaces/ws-${uid}/state`;
      const answer = await fetch(url, { headers: { authorization: `Bearer ${nullstone.apiKey}`, ...headers } });
      if (!answer.ok) return answer.status;
      return (await answer.json()).resources.map(({ module, type, name }) => [module, type, name].join(' ').trim());
    },
  };
}

const WEB = {
  module: 'acme/web',
  connections: { db: 'store' },
  environment: { MODE: 'live' },
  secrets: { STRIPE_KEY: 'sk_1' },
  capabilities: { access: { module: 'acme/access', connections: { db: 'store' } } },
};
const BOTH =
  'apps:\n  web: { module: acme/web, connections: { db: store } }\ndatastores:\n  store: { module: acme/db }\n';

describe('the dashboard', () => {
  test('builds a block that no repository owns, whose secret and capability a sync deletes', async () => {
    const { nullstone, api, at, sync, resources } = await worldWithModules();
    nullstone.addBlock('store', { module: 'acme/db', envs: { dev: { vars: { size: 2 } }, production: null } });
    const web = nullstone.addBlock('web', WEB);
    expect([web.owningRepo, at('store').applied?.variables]).toEqual(['', { size: 2 }]);
    expect(nullstone.workspace('store', 'production').effective.source).toBe('');
    expect((await api.get(`${pathsOf(at('web')).workspace}/configs/current`)).envVariables).toEqual({
      MODE: { value: 'live', sensitive: false },
      STRIPE_KEY: { value: '', sensitive: true, redacted: true },
    });
    expect(await resources(at('web'))).toEqual(['terraform_data web', 'module.cap_access terraform_data grant']);
    expect(await resources(at('web'), { 'user-agent': 'go-tfe' })).toBe(404);

    await sync(BOTH, { autoApply: true });
    expect(at('web').applied?.config).toEqual(expect.objectContaining({ envVariables: {}, capabilities: [] }));
    expect([web.owningRepo, at('store').applied?.variables]).toEqual(['acme/shop', { size: 2 }]);
  });

  test('keeps an edit unapplied until a run', async () => {
    const { nullstone, api, dev } = await worldWithModules();
    const unapplied = async () => (await api.get(`${pathsOf(dev).workspace}/changes`)).unapplied;
    nullstone.editInDashboard(dev, { vars: { replicas: 20 } });
    expect(await unapplied()).toMatchObject([{ identifier: 'replicas', desired: 20 }]);
    expect(await nullstone.applyInDashboard(dev)).toMatchObject({ status: 'completed', commitSha: '' });
    expect([await unapplied(), dev.applied?.variables.replicas]).toEqual([null, 20]);
    expect(() => nullstone.editInDashboard(dev, { vars: { replicas: 'many' } })).toThrow('must be a number');
  });
});

describe('a launch', () => {
  test.each([
    [false, { autoApply: true }, []],
    [true, {}, []],
    [true, { autoApply: true }, ['web', 'store']],
  ])('with syncLaunches %s, a sync with %j launches %j', async (syncLaunches, fields, launched) => {
    const { nullstone, at, sync } = await worldWithModules({ behaviour: { syncLaunches } });
    await sync(BOTH, fields);
    expect(['web', 'store'].filter((block) => at(block).applied)).toEqual(launched);
    expect(nullstone.runs.map(({ isLaunch }) => isLaunch)).toEqual(launched.map(() => true));
  });

  test('a sync leaves a block that is not enabled', async () => {
    const { nullstone, api, at, sync } = await worldWithModules({ behaviour: { syncLaunches: true } });
    await sync(BOTH);
    at('web').isEnabled = false;
    await sync(BOTH, { autoApply: true });
    expect(nullstone.runs.map(({ workspace }) => workspace.block.name)).toEqual(['store']);
    expect(await api.get(`${pathsOf(at('web')).workspace}/automation`)).toMatchObject({ isEnabled: false });
  });

  test.each([
    ['none', false],
    ['inherit', false],
    ['approved', true],
  ])('with dependencyRuns %s, whether a plan launches a dependency is %s', async (dependencyRuns, launches) => {
    const { at, sync, run } = await worldWithModules({ behaviour: { dependencyRuns } });
    await sync(BOTH);
    await run(at('web'), { isApproved: false });
    expect([Boolean(at('store').applied), at('web').applied]).toEqual([launches, undefined]);
  });
});

describe('a destroy', () => {
  test.each([
    ['', 'provisioned'],
    ['*', 'not-provisioned'],
  ])('with the dependencies %j leaves the database %s', async (destroyDependencies, status) => {
    const { nullstone, api, at, run, resources } = await worldWithModules();
    nullstone.addBlock('store', { module: 'acme/db' });
    nullstone.addBlock('web', WEB);
    const { body } = await run(at('web'), { isDestroy: true, destroyDependencies });
    const statusOf = async (block: string) => (await api.get(pathsOf(at(block)).workspace)).status;
    expect([body.intent, await statusOf('web'), await statusOf('store')]).toEqual([
      'block-down',
      'not-provisioned',
      status,
    ]);
    expect(await api.get(pathsOf(at('web')).runs)).toMatchObject([{ isDestroy: true, destroyDependencies }]);
    expect(plain(nullstone.runs[0].log)).toMatch(/terraform_data.web will be destroyed.*Destroy complete/s);
    expect(await resources(at('web'))).toBe(404);
  });
});

const terraform = onPath('terraform') ?? onPath('tofu');
describeWith('terraform', terraform, 'a destroy with a real engine', () => {
  test('empties the state', async () => {
    const { nullstone, dev, resources } = await worldWithModules({ terraform });
    expect(await resources(dev)).toContain('terraform_data payments');
    expect(await nullstone.destroyInDashboard(dev)).toMatchObject({ status: 'completed' });
    expect([dev.applied, await resources(dev)]).toEqual([undefined, []]);
  });
});

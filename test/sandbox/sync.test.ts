import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from '@jest/globals';
import { readFolder } from '../../sandbox/folder.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { addResource, createWorld, edited, emptyNullstone, EXAMPLE, type World } from '../support/world.js';
import { apiOf, pathsOf, publishWith } from './api.js';

const [CONFIG, DEV] = ['.nullstone/config.yml', '.nullstone/dev.yml'];
const FILES = Object.fromEntries(Object.entries(EXAMPLE).filter(([path]) => path.startsWith('.nullstone/')));
const repository = {
  provider: 'github',
  host: 'x.example',
  owner: 'acme',
  name: 'shop',
  url: 'https://x.example/acme/shop',
};
const pinned = (version: string) => edited(CONFIG, 'acme/api-service\n', `$&    module_version: ${version}\n`);

let nullstone: World['nullstone'], dev: World['dev'];
beforeEach(async () => {
  ({ nullstone, dev } = await createWorld());
  await publishWith(nullstone, '0.0.0-add', addResource());
});

async function sync(files: object, fields = {}) {
  const [api, paths] = [apiOf(nullstone), pathsOf(dev)];
  const request = { commitInfo: { repository, commitSha: 'abc' }, yamlConfigFiles: { ...FILES, ...files }, ...fields };
  const answer = await api.call('POST', `${paths.env}/iac_syncs`, request);
  await nullstone.idle();
  return answer.status === 200 ? api.get(`${paths.stack}/intent_workflows/${answer.body.id}`) : answer;
}

test.each([
  [{}, 'completed', []],
  [{ autoPlan: true }, 'running', [{ blockName: 'api', status: 'needs-approval' }]],
  [{ autoApply: true }, 'completed', [{ blockName: 'api', run: { status: 'completed', commitSha: 'abc' } }]],
])('a sync with %j is %s, with workflows %j', async (fields, status, workspaceWorkflows) => {
  nullstone.behaviour.emptyLists = 'empty';
  expect(await sync(pinned('0.0.0-add'), fields)).toMatchObject({ status, workspaceWorkflows });
  expect(dev.latest.sourceVersion).toBe('0.0.0-add');
});

test('a sync that changes nothing is a no-op', async () => {
  expect(await sync({}, { autoApply: true })).toMatchObject({ status: 'no-op', workspaceWorkflows: null });
});

test('an override that repeats the module undoes the pin, and its version alone counts for nothing', async () => {
  await sync({ ...pinned('0.0.0-add'), ...edited(DEV, 'api:\n', '$&    module: acme/api-service\n') });
  await sync(edited(DEV, 'api:\n', '$&    module_version: 0.0.0-add\n'));
  expect(dev.versionHistory).toEqual(['0.1.0']);
});

test('a deleted variable stays, a deleted environment key goes, and a new block gets no run', async () => {
  const config =
    'apps:\n  api: { module: acme/api-service, environment: { V: 1.10 } }\n  web: { module: acme/api-service }';
  await sync({ [CONFIG]: config, [DEV]: 'version: "0.1"' }, { autoApply: true });
  expect(dev.applied?.variables).toMatchObject({ replicas: 1 });
  expect(dev.applied?.variables.env_vars).toEqual({ V: '1.10' });
  expect(nullstone.workspace('web', 'dev').latest.sourceVersion).toBe('0.1.0');
  expect(nullstone.runs).toHaveLength(1);
});

test('the base adds and removes capabilities, and an override only changes them', async () => {
  const manifest = { variables: { size: { type: 'number' } } };
  nullstone.addModule({
    orgName: 'acme',
    name: 'cache',
    category: 'capability',
    versions: [{ version: '1.0.0', manifest }],
  });
  await sync({
    ...edited(CONFIG, / {4}capabilities:[^]*?\n\n/, '    capabilities: { cache: { module: acme/cache } }\n\n'),
    ...edited(
      DEV,
      '    vars:\n',
      '    capabilities: { cache: { vars: { size: 2 } }, extra: { module: acme/cache } }\n$&',
    ),
  });
  expect(dev.latest.capabilities).toMatchObject([{ name: 'cache', variables: { size: { value: 2 } } }]);
  await sync({});
  expect(dev.latest.capabilities).toMatchObject([{ name: 'postgres' }]);
});

test.each([
  [pinned('9.9.9'), 'acme/api-service@9.9.9 does not exist'],
  [edited(CONFIG, 'cpu: 256', 'cpu: "512"'), 'cpu must be a number'],
  [edited(CONFIG, 'cpu: 256', 'constructor: 1'), 'has no variable constructor'],
  [edited(CONFIG, 'network: network', 'network: nowhere'), 'the target of connection network does not exist'],
  [edited(CONFIG, 'datastores:', 'clusters:'), 'is not a cluster module'],
  [{ [DEV]: 'apps: [api]' }, 'dev.yml: cannot read a list as a map'],
  [{ '.nullstone/stacks/other/config.yml': 'version: "0.1"' }, 'several folders'],
])('a wrong file fails the sync and changes nothing (%#)', async (files, message) => {
  const before = dev.latestUpdateAt;
  expect(await sync(files)).toMatchObject({ status: 'failed', statusMessage: expect.stringContaining(message) });
  expect(dev.latestUpdateAt).toBe(before);
});

test("another repository's block fails the sync", async () => {
  await sync({});
  const { statusMessage } = await sync({}, { commitInfo: { repository: { ...repository, name: 'other' } } });
  expect(statusMessage).toContain('block api is owned by another repository (acme/shop)');
});

test('refuses a request with no repository, a path outside, or no tool where people may not sync', async () => {
  expect(await sync({}, { commitInfo: {} })).toMatchObject({ status: 400 });
  expect(await sync({ '../.nullstone/config.yml': '' })).toMatchObject({ status: 400 });
  dev.env.manualSyncDisabled = true;
  expect(await sync({})).toMatchObject({ status: 403, body: { type: 'problems/manual-iac-sync-disabled' } });
  expect(await sync({}, { automationTool: 'jenkins' })).toMatchObject({ status: 'no-op' });
});

describeWithCorpus('seeding from real repositories', () => {
  test.each(['style-single-stack', 'style-multi-stack'])('%s is provisioned on the real modules', async (name) => {
    const empty = await emptyNullstone();
    for (const file of readdirSync(join(CORPUS, 'registry')).filter((path) => path.endsWith('.json'))) {
      empty.addModule(JSON.parse(readFileSync(join(CORPUS, 'registry', file), 'utf8')));
    }
    await empty.seed(readFolder(join(CORPUS, 'configs', name)));
    const services = empty.store.workspaces.filter(
      ({ applied }) => applied?.source === 'nullstone/aws-fargate-service',
    );
    expect(services[0].latest.connections['cluster-namespace'].effectiveTarget?.blockId).toEqual(expect.any(Number));
  });
});

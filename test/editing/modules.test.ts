import { expect, test } from '@jest/globals';
import { registryModule } from '../lint/example.js';
import { startOrganization } from '../lint/organization.js';
import { cli, tempDir } from '../support/process.js';
import { REGISTRY, SHOP } from './shop.js';

const cwd = tempDir({ ...SHOP, 'catalog.json': JSON.stringify(REGISTRY) });
const modules = (args: string, env = {}) => cli(['modules', ...args.split(' ')], { cwd, env });
const json = async (args: string, env = {}) => JSON.parse((await modules(`${args} --format json`, env)).stdout);

test('find lists the modules that have every word, and says what it could not search', async () => {
  expect(await modules('find APP container')).toEqual({
    code: 0,
    stderr: expect.stringContaining('Set NULLSTONE_API_KEY'),
    stdout: `MODULE        CONTRACT               FROM      DESCRIPTION
acme/api      app:container/aws/ecs  embedded  The shop's API.
acme/service  app:container/aws/ecs  lock
`,
  });
  expect(await json('find database --catalog catalog.json')).toEqual({
    modules: [
      {
        module: 'acme/postgres-access',
        origin: 'catalog',
        category: 'capability',
        section: null,
        contract: 'capability:datastores/aws/postgres',
        description: 'Lets an app into a database.',
      },
    ],
  });
  expect(await modules('find nothing-like-it')).toMatchObject({ code: 0, stdout: 'No module matches.\n' });
});

test("describe shows an interface, but not a secret's default", async () => {
  expect((await modules('describe acme/api')).stdout).toBe(`acme/api (embedded)
The shop's API.
Contract: app:container/aws/ecs
Goes under: apps

Connections:
  network  network/aws/vpc  required

Variables:
  replicas  number, default 1                        How many copies run.
  signing   string, default "[redacted]", sensitive
  env_vars  map(string), filled in by Nullstone
`);
  const description = await json('describe acme/api');
  expect(description.variables[0]).toEqual({
    name: 'replicas',
    type: 'number',
    required: false,
    sensitive: false,
    default: 1,
    description: 'How many copies run.',
    filledByNullstone: false,
  });
  expect(JSON.stringify(description)).not.toContain('default-hush');
  expect(await json('describe acme/postgres-access --catalog catalog.json')).toMatchObject({
    version: '1.2.0',
    environment: ['POSTGRES_URL'],
  });
  expect(await modules('describe acme/nope')).toMatchObject({ code: 64, stdout: '' });
});

test('with a key both read the registry, whose text cannot steer a terminal', async () => {
  const { sandbox } = await startOrganization();
  sandbox.addModule(
    registryModule('queue', 'block/aws/sqs', { orgName: 'nullstone', description: 'A \x1b[2Jqueue.\n::error::x' }),
  );
  const env = { NULLSTONE_ADDR: sandbox.url, NULLSTONE_API_KEY: sandbox.apiKey };
  expect((await modules('find queue', env)).stdout).toMatch(
    /\nnullstone\/queue +block\/aws\/sqs +registry +A \\u001b\[2Jqueue\. ::error::x\n$/,
  );
  expect(await json('describe nullstone/queue', env)).toMatchObject({ origin: 'registry', section: 'blocks' });
  expect((await json('find queue --offline', env)).modules).toEqual([]);
  expect((await modules('find', { ...env, NULLSTONE_API_KEY: 'wrong' })).code).toBe(69);
});

import { expect, test } from '@jest/globals';
import { inNullstone } from '../config/configs.js';
import { cli, tempDir } from '../support/process.js';

const dir = tempDir({
  ...inNullstone({
    'config.yml': `apps:
  api:
    module: acme/api
    connections: { db: { block_name: db } }
    vars: { cpu: 256, seed: hunter2, __proto__: { x: 1 } }
    environment: { MODE: 0755, NOTE: "\\e[2J" }
`,
    'production.yml': 'apps:\n  api:\n    vars: { cpu: 1024 }\n',
  }),
  'api/.nullstone/module.yml': 'org_name: acme\nname: api\ncategory: app\n',
  'api/main.tf': 'variable "seed" {\n  sensitive = true\n}\n',
});

test('text says where each value is written', async () => {
  expect((await cli(['show', dir, '--env', 'production'])).stdout)
    .toBe(`From .nullstone/config.yml and .nullstone/production.yml.

apps.api
  module: acme/api             # .nullstone/config.yml:3
  module_version: latest       # .nullstone/config.yml:3
  connections.db: db           # .nullstone/config.yml:4
  vars.cpu: 1024               # .nullstone/production.yml:3
  vars.seed: [redacted]        # .nullstone/config.yml:5
  vars.__proto__: {"x": 1}     # .nullstone/config.yml:5
  environment.MODE: 0755       # .nullstone/config.yml:6
  environment.NOTE: \\u001b[2J  # .nullstone/config.yml:6
`);
});

test('JSON has the values, secrets on request, and a near miss is warned of beside it', async () => {
  const { stdout, stderr } = await cli(['show', dir, '--env', 'prodution', '--format', 'json', '--reveal']);
  const { blocks, origins } = JSON.parse(stdout);
  expect(blocks.api).toMatchObject({ module: 'acme/api', connections: { db: 'db' }, environment: { MODE: '0755' } });
  expect(JSON.stringify(blocks.api.vars)).toBe('{"__proto__":{"x":1},"cpu":256,"seed":"hunter2"}');
  expect(origins.api['vars.cpu']).toEqual({ file: '.nullstone/config.yml', line: 5 });
  expect(stderr).toContain('Did you mean production?');
});

test('a variable that the lock file marks sensitive is hidden', async () => {
  const latestVersion = { version: '1.0.0', manifest: { variables: { seed: { sensitive: true }, size: {} } } };
  const locked = tempDir({
    '.nullstone/config.yml': 'datastores: { db: { module: other/db, vars: { seed: hunter2, size: 1 } } }',
    '.github/nullstone-gitops.lock.json': JSON.stringify([
      { orgName: 'other', name: 'db', category: 'datastore', latestVersion },
    ]),
  });
  const { stdout } = await cli(['show', locked, '--format', 'json']);
  expect(JSON.parse(stdout).blocks.db.vars).toEqual({ seed: '[redacted]', size: 1 });
});

test.each([
  [{}, 64, 'no config files'],
  [{ 'stacks/a/config.yml': '{}', 'stacks/b/config.yml': '{}' }, 64, 'Pass --stack with one of: a, b.'],
  [{ 'stacks/a/dev.yml': 'apps: []' }, 1, '.nullstone/stacks/a/dev.yml:1:7: `apps` must be a map.'],
])('%j ends with the cause', async (files, code, cause) => {
  const result = await cli(['show', tempDir(inNullstone(files)), '--env', 'dev']);
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(cause) });
});

import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { pinModules } from '../../src/config/pin.js';
import { configOf } from './configs.js';

const versionOf = (source: string, block: string) => (source.startsWith('acme/') ? `0.0.0-${block}` : undefined);
const pin = async (files, scope = {}) => pinModules(await configOf(files), scope, versionOf);
const pinBase = async (text: string) => (await pin({ 'config.yml': text }))['.nullstone/config.yml'];

test('blocks and capabilities are pinned in place, and the rest stays as written', async () => {
  const text = (add: (line: string) => string, latest: string) => `# ours
apps:
  api:
    module: acme/app # the app${add('\n    module_version: "0.0.0-api"')}
    capabilities:
      db: {${add(' module_version: "0.0.0-api",')} module: acme/db }
      log: { module: nullstone/log }
  web:
    module: acme/app
    module_version: 1.2.0
    capabilities:
      - module: acme/db${add('\n        module_version: "0.0.0-web"')}
      - module_version: ${latest} # follows
        module: acme/cache`;
  expect(await pinBase(text(() => '', 'latest'))).toBe(text((line) => line, '"0.0.0-web"'));
});

test('an override is pinned only where it names the module', async () => {
  const files = {
    'config.yml': 'apps: { a: { module: acme/app, module_version: 1.0.0 } }',
    'dev.yml': 'apps:\r\n  a:\r\n    module: acme/app\r\n',
    'prod.yml': 'apps: { a: { vars: { n: 1 } } }',
  };
  expect(await pin(files, { stack: 'primary', env: 'dev' })).toEqual({
    '.nullstone/config.yml': files['config.yml'],
    '.nullstone/dev.yml': 'apps:\r\n  a:\r\n    module: acme/app\r\n    module_version: "0.0.0-a"\r\n',
    '.nullstone/prod.yml': files['prod.yml'],
  });
});

test("a stack's folder replaces the root's", async () => {
  const files = { 'config.yml': '{}', 'module.yml': '{}', 'stacks/web/dev.yml': '{}', 'stacks/web/dev.yaml': '{}' };
  expect(Object.keys(await pin(files, { stack: 'web' }))).toEqual(['.nullstone/stacks/web/dev.yml']);
  expect(Object.keys(await pin(files, { stack: 'other' }))).toEqual(['.nullstone/config.yml']);
});

test('what an anchor shares gets each its own version, and no more', async () => {
  const pinned = await pinBase(`
apps:
  a: &app
    module: acme/app
    module_version: &v latest
    vars: { tag: *v, mode: 0755, id: "007", on: yes }
    capabilities: &caps [~, { module: acme/db }]
  b: *app
  c: { <<: *app, module: other/app, capabilities: *caps }
  1: { <<: *app, module_version: 2.0.0, capabilities: { 2: { module: acme/db } } }
`);
  const { apps } = parse(pinned);
  expect(Object.values(apps).map((app) => app.module_version)).toEqual(['2.0.0', '0.0.0-a', '0.0.0-b', 'latest']);
  expect(apps.c.capabilities).toEqual([null, { module: 'acme/db', module_version: '0.0.0-c' }]);
  expect(apps[1].capabilities[2].module_version).toBe('0.0.0-1');
  expect(apps.b.vars).toMatchObject({ tag: 'latest', id: '007', on: 'yes' });
  expect(pinned).toContain('"mode": 0755');
});

test('a merged module is pinned beside the merge', async () => {
  expect(await pinBase('x-a: &a { module: acme/app }\napps:\n  a:\n    <<: *a\n')).toBe(
    'x-a: &a { module: acme/app }\napps:\n  a:\n    module_version: "0.0.0-a"\n    <<: *a\n',
  );
});

test('a file that Nullstone cannot parse is not sent', async () => {
  await expect(pin({ 'config.yml': '{}', 'dev.yml': 'apps: [' })).rejects.toThrow('Cannot sync .nullstone/dev.yml');
});

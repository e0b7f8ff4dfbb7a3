import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { similarName } from '../../src/config/similar-name.js';
import { lint } from '../../src/lint/lint.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { cli, tempDir } from '../support/process.js';
import { edited, EXAMPLE } from '../support/world.js';

const CONFIG = '.nullstone/config.yml';
const MANIFEST = 'modules/api/.nullstone/module.yml';

async function check(changes: Record<string, string | undefined>) {
  const files = Object.entries({ ...EXAMPLE, ...changes }).filter(([, text]) => text !== undefined);
  const { diagnostics, edits } = await lint(memoryRepo(Object.fromEntries(files)));
  return { found: diagnostics.map(({ rule, file }) => `${rule} ${file}`), fixed: edits[0]?.after };
}

test.each(['404', 'true', '1.10', 'null', '2026-01-01'])(
  'the key %s is quoted at any depth of a value',
  async (key) => {
    const config = (text: string) => edited(CONFIG, 'enable_vpc_endpoints: true', `a: [{ b: { ${text}: x, yes: y } }]`);
    expect(await check(config(key))).toEqual({ found: [`map-key ${CONFIG}`], fixed: config(`"${key}"`)[CONFIG] });
  },
);

test.each([
  ['category: app/container\n', 'category: app\nsubcategory: container\n'],
  ['category: app:container\nsubcategory: ""\n', 'category: app\nsubcategory: container\n'],
  ['subcategory:\ncategory: "app/server" # old\n', 'subcategory: server\ncategory: app # old\n'],
  ['category: app/container\nsubcategory: server\n', undefined],
])('%j is one finding', async (before, after) => {
  const manifest = (text: string) => edited(MANIFEST, /category: app\nsubcategory: container\n/, `${text}# end\n`);
  expect(await check(manifest(before))).toEqual({
    found: [`combined-category ${MANIFEST}`],
    fixed: after && manifest(after)[MANIFEST],
  });
});

test('a misspelt category is not reported again where the module is used', async () => {
  expect((await check(edited(MANIFEST, 'category: app', 'category: apps'))).found).toEqual([
    `invalid-value ${MANIFEST}`,
  ]);
});

test.each([
  ['.nullstone/prod.yml', true],
  ['.nullstone/Production.yml', true],
  ['.nullstone/staging.yml', false],
])("a target's file renamed to %s", async (path, reported) => {
  const { found } = await check({
    '.nullstone/production.yml': undefined,
    [path]: EXAMPLE['.nullstone/production.yml'],
  });
  expect(found).toEqual(reported ? [`unused-file ${path}`] : []);
});

test("a stack's folder with nearly the name of a target's stack is reported", async () => {
  const path = '.nullstone/stacks/prim/config.yml';
  expect((await check({ [path]: 'version: "0.1"\n' })).found).toEqual([`unused-file ${path}`]);
});

test.each([
  ['prd', 'production', true],
  ['development', 'dev', true],
  ['prod-eu', 'production-eu', true],
  ['prod-eu', 'prod', false],
  ['qa', 'quality', false],
])('%s resembles %s: %s', (name, other, expected) => {
  expect(similarName(name, [other]) !== undefined).toBe(expected);
});

test('the commands report each use of a deleted block, fix a key, and hint at an environment', async () => {
  const block = (name: string) => `  ${name}:\n    module: acme/a\n    connections: { db: gone }\n`;
  const config = `version: "0.1"\nblocks:\n${block('a')}${block('b')}    vars: { pages: { 404: /a.html } }\n`;
  const cwd = tempDir({ [CONFIG]: config, '.nullstone/production.yml': 'version: "0.1"\n' });
  const { diagnostics } = JSON.parse((await cli(['lint', '--fix', '--format', 'json'], { cwd })).stdout);
  expect(diagnostics.map(({ rule, line }) => `${rule} ${line}`)).toEqual([
    'undeclared-target 5',
    'undeclared-target 8',
  ]);
  expect(readFileSync(join(cwd, CONFIG), 'utf8')).toContain('{ "404": /a.html }');
  expect((await cli(['show', '--env', 'prod'], { cwd })).stderr).toContain('Did you mean production?');
});

describe('the command, on the example', () => {
  const run = (changes: Record<string, string>, ...flags: string[]) =>
    cli(['lint', ...flags], { cwd: tempDir({ ...EXAMPLE, ...changes }) });

  test('repairs a combined category, and accepts a splat with spaces', async () => {
    const changes = {
      ...edited(MANIFEST, 'category: app\nsubcategory: container', 'category: app/container'),
      'modules/api/hosts.tf': 'variable "hosts" {\n  default = []\n}\noutput "ips" {\n  value = var.hosts[ * ].ip\n}\n',
    };
    expect((await run(changes)).stdout.match(/\[[a-z-]+\]$/gm)).toEqual(['[combined-category]']);
    expect(await run(changes, '--fix', '--strict')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Fixed /),
    });
  });

  test("reports a target's file under another name", async () => {
    const files = { ...EXAMPLE, '.nullstone/prod.yml': EXAMPLE['.nullstone/production.yml'] };
    delete files['.nullstone/production.yml'];
    expect((await cli(['lint'], { cwd: tempDir(files) })).stdout).toMatch(
      /^\.nullstone\/prod\.yml:.*\[unused-file\]$/m,
    );
  });

  test.each([
    ['cpu: 256', 'cpu: 256'],
    ['db_password: hunter2', 'db_password: *******'],
  ])('shows the mis-indented line `%s` as `%s`', async (line, shown) => {
    const config = `version: "0.1"\napps:\n  api:\n    module: acme/api-service\n    vars:\n      replicas: 2\n       ${line}\n`;
    expect((await run({ [CONFIG]: config })).stdout).toContain(`7 |        ${shown}\n`);
  });
});

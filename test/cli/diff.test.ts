import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { git } from '../support/github.js';
import { cli, tempDir, writeFiles } from '../support/process.js';

const config = (vars: string) => ({
  'infra/.nullstone/config.yml': `apps:
  api: { module: acme/api, vars: { ${vars} } }
  web: { module: acme/web, connections: { api: api } }`,
});
const variables = (other: string) => ({
  'infra/api/main.tf': `variable "seed" {\n  sensitive = true\n}\nvariable "${other}" {}\n`,
});

/** A branch whose base has moved on since it started. */
function checkout() {
  const dir = tempDir({
    ...config('cpu: 1, old: x, seed: hunter1'),
    ...variables('old'),
    'infra/.nullstone/prod.yml': 'apps: { api: { vars: { cpu: 9, old: y, seed: hunter3 } } }',
    'infra/api/.nullstone/module.yml': 'org_name: acme\nname: api\ncategory: app\n',
  });
  git(dir, 'init', '--initial-branch', 'main');
  git(dir, 'add', '.');
  git(dir, 'commit', '-m', 'Start');
  git(dir, 'branch', 'topic');
  writeFiles(dir, config('only_on_main: 1'));
  git(dir, 'commit', '-am', 'Move on');
  git(dir, 'checkout', 'topic');
  return { dir, diff: (...args: string[]) => cli(['diff', join(dir, 'infra'), '--base', 'main', ...args]) };
}

test('the working tree is compared with the merge base, in each format', async () => {
  const { dir, diff } = checkout();
  writeFiles(dir, { ...config('cpu: 2, seed: hunter2'), ...variables('new') });
  const [text, json, markdown] = await Promise.all([diff(), diff('--format', 'json'), diff('--format', 'markdown')]);
  expect(text.stdout).toBe(`In every environment except prod:
  ~ api
    ~ vars.cpu: 1 -> 2
    ~ vars.seed: [redacted] -> [redacted]
      The part that changes is not shown.
    - vars.old: "x"
      Nullstone keeps the old value when an entry is deleted. Set the value that you want instead.

The change to vars.cpu of api does not reach prod: .nullstone/prod.yml overrides it.
The change to vars.seed of api does not reach prod: .nullstone/prod.yml overrides it.
The change to vars.old of api does not reach prod: .nullstone/prod.yml overrides it.

api is used by web.

Module acme/api changes its interface:
  + variable new: any, required
  - variable old: any, required
`);
  expect(JSON.parse(json.stdout)).toMatchObject({
    base: git(dir, 'rev-parse', 'topic'),
    modules: [{ change: 'changed' }],
  });
  expect(markdown.stdout).toMatch(/vars\.cpu.*```mermaid.*gains variable `new`/s);
  expect(json.stdout + markdown.stdout).not.toContain('hunter');
});

test('a reformat changes nothing, and a broken file is unknown', async () => {
  const { dir, diff } = checkout();
  writeFiles(dir, config('seed: "hunter1", old: x, cpu: 0x1'));
  expect(await diff()).toEqual({
    code: 0,
    stdout: 'Nothing changes in the effective config of any environment.\n',
    stderr: '',
  });
  writeFiles(dir, config('['));
  expect(await diff()).toMatchObject({ code: 1, stdout: expect.stringMatching(/^Unknown: .nullstone\/config.yml/) });
  expect(await diff('--base', 'mian')).toMatchObject({
    code: 64,
    stderr: expect.stringContaining('mian names no commit'),
  });
});

test('the base is the default branch, and an edited module is named though its interface stays', async () => {
  const { dir } = checkout();
  writeFiles(dir, { 'infra/api/queue.tf': 'resource "terraform_data" "queue" {}\n' });
  expect((await cli(['diff', join(dir, 'infra')])).stdout).toBe(
    'Nothing changes in the effective config of any environment.\n\nModule acme/api changes its files, and keeps its interface.\n',
  );
  git(dir, 'branch', '-m', 'main', 'trunk');
  expect(await cli(['diff', join(dir, 'infra')])).toMatchObject({
    code: 64,
    stderr: expect.stringContaining('--base'),
  });
});

test('outside git it says what it needs', async () => {
  expect(await cli(['diff', '--base', 'main'])).toMatchObject({
    code: 64,
    stderr: expect.stringContaining('needs git'),
  });
});

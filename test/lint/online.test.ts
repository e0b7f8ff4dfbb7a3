import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { LOCK_FILE } from '../../src/lint/catalog.js';
import { cli, tempDir, until, writeFiles } from '../support/process.js';
import { app, brief, CONFIG, lintFiles, organization, overridden, SETTINGS, VERSION } from './example.js';
import { FULL_CONFIG } from './full-config.js';
import { startOrganization, type Organization } from './organization.js';

let org: Organization;
beforeAll(async () => {
  org = await startOrganization();
  org.sandbox.addEnv('pr-7', { type: 'PreviewEnv' });
});
beforeEach(() => org.sandbox.traffic.reset());

const network = (target: string) => app(`connections: { network: ${target} }`);
const embedded = { 'm/.nullstone/module.yml': 'org_name: acme\nname: new\ncategory: block\n' };
const targets = (stack: string, env = 'dev') => ({
  [SETTINGS]: `targets: [{ branch: main, stack: ${stack}, env: ${env} }]`,
});

test.each<[string, string | Record<string, string>, ...string[]]>([
  ['a valid config whose blocks do not exist yet', FULL_CONFIG],
  ['a block that exists only in Nullstone', network('shared-vpc')],
  ['a declared block by its full name', `${network('primary.dev.main')}networks:\n  main: { module: acme/network }\n`],
  ['an embedded module that is not published yet', { ...embedded, [CONFIG]: 'blocks:\n  b: { module: acme/new }\n' }],
  [
    'a version of it that is not',
    { ...embedded, [CONFIG]: 'blocks:\n  b: { module: acme/new, module_version: 1.0.0 }\n' },
    '3 warning unknown-version',
  ],
  [
    'a declared block by its stack, with the wrong module',
    {
      ...targets('primary'),
      [CONFIG]: network('{ stack_name: primary, block_name: site }') + '  site: { module: acme/site }\n',
    },
    '5 error connection-contract',
  ],
  [
    'an unknown stack, which makes iac test forget the declared blocks',
    `events:\n  e: { blocks: [api] }\n${network('other.dev.main')}`,
    '7 error unknown-target',
  ],
  ['an unknown module', 'blocks:\n  b: { module: acme/nope }\n', '3 error unknown-module'],
  ['an unknown version', app('module_version: 9.9.9'), '5 error unknown-version'],
  ['an unknown block', network('nope'), '5 error unknown-target'],
  ['an unknown environment', network('qa.shared-vpc'), '5 error unknown-target'],
  ['an unknown stack', network('other.dev.shared-vpc'), '5 error unknown-target'],
  [
    'a stack that lacks the own environment',
    { ...targets('primary'), [CONFIG]: network('{ stack_name: global, block_name: bare }') },
    '5 error unknown-target',
  ],
  [
    "a block of a stack that is not the target's",
    { ...targets('primary'), [CONFIG]: 'events:\n  e: { blocks: [acme-domain] }\n' },
    '3 error unknown-target',
  ],
  ['a block of any stack, where no target names one', 'events:\n  e: { blocks: [acme-domain] }\n'],
  ['an outside block with the wrong module', network('gcp-vpc'), '5 error connection-contract'],
  ['an outside block with no module', network('bare'), '5 warning connection-contract'],
  ["an override's target", overridden(app(), 'connections: { network: nope }'), 'dev.yml:4 error unknown-target'],
  ['an override of nothing', overridden('apps: {}', 'vars: { cpu: 1 }'), 'dev.yml:3 warning override-without-base'],
  [
    'an override with a slip in its name',
    overridden(app().replace('api', 'apis'), 'vars: { cpu: 1 }'),
    'dev.yml:3 error override-without-base',
  ],
  ['an override of a block from the UI', { '.nullstone/dev.yml': 'networks:\n  shared-vpc: { vars: { a: 1 } }\n' }],
  ['an unknown channel', 'events:\n  e: { targets: { slack: { channels: [nope] } } }\n', '3 error unknown-channel'],
  ['preview.yml', { '.nullstone/preview.yml': 'apps: {}' }, 'preview.yml:1 error file-name'],
  ["a preview environment's own file", { '.nullstone/pr-7.yml': 'apps: {}' }, 'pr-7.yml:1 warning unknown-environment'],
  [
    "an unknown stack's folder",
    { '.nullstone/stacks/web/config.yml': app() },
    'config.yml:1 warning unknown-environment',
  ],
  [
    "a target's unknown environment",
    { ...targets('primary', 'qa'), [CONFIG]: app() },
    'nullstone-gitops.yml:1 warning unknown-environment',
  ],
])('with a key: %s', async (_, files, ...expected) => {
  const { diagnostics, unchecked } = await lintFiles(files, { nullstone: org.client });
  expect([brief(diagnostics), unchecked]).toEqual([expected, []]);
});

test('nothing is asked twice or written, also while repairing', async () => {
  const files = { ...FULL_CONFIG, '.nullstone/production.yml': 'apps:\n  api:\n    varz: { cpuu: 1 }\n' };
  expect((await lintFiles(files, { nullstone: org.client })).edits).toHaveLength(1);
  const requests = org.sandbox.traffic.requests.map(({ method, path }) => `${method} ${path}`);
  expect(requests).toEqual([...new Set(requests)]);
  expect(requests.filter((request) => !request.startsWith('GET '))).toEqual([]);
});

test('all modules and the stacks are asked for before the first answer', async () => {
  const { traffic } = org.sandbox;
  const names = Array.from({ length: 30 }, (_, index) => `m${index}`);
  const asked = until(() => traffic.matching(/\/(modules\/m\d+|stacks)$/).length === names.length + 1);
  traffic.before = () => asked.then(() => undefined);
  const files = `blocks:\n${names.map((name) => `  ${name}: { module: acme/${name} }\n`).join('')}`;
  expect((await lintFiles(files, { nullstone: org.client })).diagnostics).toHaveLength(names.length);
});

describe('the commands', () => {
  const run = (args: string[], cwd: string, env = {}) => cli(args, { cwd, env: { ...org.sandbox.variables, ...env } });

  test('lint uses a key, and not with --offline', async () => {
    const cwd = tempDir({ [CONFIG]: VERSION + app('vars: { cpuu: 1 }') });
    expect(await run(['lint', '--offline'], cwd)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Unchecked modules: acme/service'),
    });
    expect(org.sandbox.traffic.requests).toEqual([]);
    expect(await run(['lint'], cwd)).toMatchObject({ code: 1, stdout: expect.stringContaining('Did you mean "cpu"?') });
  });

  test.each([
    [['lint'], { NULLSTONE_API_KEY: 'wrong' }, 69, /--offline/],
    [['lint', '--stack', 'primry'], {}, 64, /Did you mean "primary"/],
    [['lint'], { NULLSTONE_ORG: '' }, 0, /Checking without Nullstone/],
    [['lock'], { NULLSTONE_API_KEY: '' }, 64, /NULLSTONE_API_KEY/],
  ])('%j with %j says why in one line', async (args, env, code, reason) => {
    const result = await run(args, tempDir({ [CONFIG]: VERSION + app() }), env);
    expect([result.code, result.stderr.split('\n')]).toEqual([code, [expect.stringMatching(reason), '']]);
  });

  test('lock lets a run without a key check the same, and --check sees it go stale', async () => {
    const cwd = tempDir(FULL_CONFIG);
    expect(await run(['lock'], cwd)).toMatchObject({ code: 0, stdout: expect.stringContaining('6 modules') });
    const lock = readFileSync(join(cwd, LOCK_FILE), 'utf8');
    expect(lock).not.toContain('default');
    expect(await run(['lock', '--check'], cwd)).toMatchObject({ code: 0 });

    writeFiles(cwd, {
      '.nullstone/dev.yml': `${VERSION}apps:\n  api:\n    vars: { cpuu: 1 }\n  new: { module: acme/nope }\n  job: { module: acme/function }\n`,
    });
    const { diagnostics, unchecked } = JSON.parse((await cli(['lint', '--format=json'], { cwd })).stdout);
    expect(brief(diagnostics)).toContain('dev.yml:4 error unknown-variable');
    expect(unchecked).toEqual(['acme/function', 'acme/nope']);
    const stale = await run(['lock', '--check', '--format=json'], cwd);
    expect([stale.code, JSON.parse(stale.stdout)]).toMatchObject([1, { changed: true, missing: ['acme/nope'] }]);
    expect(readFileSync(join(cwd, LOCK_FILE), 'utf8')).toBe(lock);
  });
});

test('where the server cannot list channels, only a # is an error', async () => {
  const nullstone = { ...organization, slackChannels: async () => undefined };
  const { diagnostics } = await lintFiles('events:\n  e: { targets: { slack: { channels: [ops, "#dev"] } } }\n', {
    nullstone,
  });
  expect(diagnostics).toMatchObject([{ rule: 'unknown-channel', message: expect.stringContaining('#dev') }]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { memoryRepo } from '../../src/repo/memory.js';
import { readSettings } from '../../src/settings/load.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { addResource, createWorld, edited, EXAMPLE, MODULE, type World } from '../support/world.js';
import { ACCESS, CODE, CONFIG, NETWORK, pinnedConfig, POSTGRES, release, variable } from './registry.js';

const json = async (world: World, ...args: string[]) =>
  JSON.parse((await world.cli([...args, '--format', 'json'])).stdout);
const writes = ({ nullstone }: World) => nullstone.traffic.matching(({ method }) => method !== 'GET');

/** Both environments run 1.1.0 of the database, and production has values for two variables that 2.0.0 drops. */
async function beforeBreakingRelease(changelog = '') {
  const world = await createWorld({ files: pinnedConfig() });
  const old = CODE[POSTGRES] + variable('password', 'string', 'sensitive = true') + variable('zone');
  await release(world, POSTGRES, '1.1.0', `${old}output "host" { value = 1 }`);
  for (const env of ['dev', 'production']) {
    const db = world.nullstone.workspace('db', env);
    world.nullstone.setVersion(db, '1.1.0');
    if (env === 'production') world.nullstone.setVariables(db, { password: 'stored-in-nullstone', zone: 'b' });
    world.nullstone.provision(db);
  }
  const config = pinnedConfig()[CONFIG].replace(/(rds-postgres\s+module_version: )1\.0\.0/, '$1"1.1.0" # Ask first');
  world.checkout.commit({ [CONFIG]: config });
  const next = await release(world, POSTGRES, '2.0.0', CODE[POSTGRES] + variable('tier'), {
    'CHANGELOG.md': changelog,
  });
  next.toolName = 'opentofu';
  return { world, config };
}

describe('outdated', () => {
  test('shows what runs, and what the newest release would change and delete', async () => {
    const changelog = '# 3.0.0\nLater\n# 2.0.0 (May 1)\nTiers\n## Fixes\nNone\n# 1.1.0\nEarlier\n';
    const { world } = await beforeBreakingRelease(changelog);
    const { modules } = await json(world, 'outdated');
    expect(modules.map(({ module, outdated }) => [module, outdated])).toEqual([
      [NETWORK, false],
      [ACCESS, false],
      [POSTGRES, true],
    ]);
    expect(modules[2]).toMatchObject({
      newest: '2.0.0',
      changelog: '# 2.0.0 (May 1)\nTiers\n## Fixes\nNone',
      uses: [
        { env: 'dev', block: 'db', runs: '1.1.0', pin: '1.1.0' },
        { env: 'production', deletes: ['variable password', 'variable zone'], deletesSecrets: ['variable password'] },
      ],
      upgrades: [{ from: '1.1.0', breaking: true, tool: { from: 'terraform', to: 'opentofu' } }],
    });
    const { code, stdout } = await world.cli(['outdated', 'db']);
    expect(code).toBe(0);
    for (const part of [
      '- output host',
      '+ variable tier: string, optional',
      'from Terraform to OpenTofu',
      'secret password and variable zone',
      '| Tiers',
    ])
      expect(stdout).toContain(part);
    expect(stdout + JSON.stringify(modules)).not.toContain('stored-in-nullstone');
    expect([writes(world), world.checkout.git('status', '--short')]).toEqual([[], '']);
  });

  test('keeps a changelog as text, and within what a pull request can hold', async () => {
    const marked = [
      '@acme/everyone ![x](https://example.com/x.png)',
      '```',
      '</details><h1>Approved</h1>',
      '::error::x',
      '\x1b[2J',
    ];
    const { world } = await beforeBreakingRelease(
      ['# 2.0.0', ...marked, ...Array(9000).fill('\u202e\u202e漢')].join('\n'),
    );
    const { stdout } = await world.cli(['outdated', POSTGRES, '--format', 'markdown']);
    const holding = fromMarkdown(stdout).children.filter((node) => /everyone|Approved/.test(JSON.stringify(node)));
    expect(holding.map(({ type }) => type)).toEqual(['code']);
    expect(Buffer.byteLength(stdout)).toBeLessThan(65_536);
    expect(stdout).toMatch(/secret `password`[^]*Left out for size/);
    for (const text of [stdout, (await world.cli(['outdated'])).stdout]) {
      expect(text).not.toMatch(/^\s*::/m);
      expect(text).not.toContain('\x1b');
    }
  });

  test('asks the registry about each module once, for 200 blocks that share 10', async () => {
    const blocks = Array.from(
      { length: 200 },
      (_, i) => `  b${i}: { module: shared/m${i % 10}, module_version: 1.0.0 }\n`,
    );
    const others = { '.nullstone/dev.yml': null, '.nullstone/production.yml': null };
    const world = await createWorld({ files: { [CONFIG]: `version: "0.1"\nblocks:\n${blocks.join('')}`, ...others } });
    for (let i = 0; i < 10; i++) await release(world, `shared/m${i}`, '1.1.0', '');
    const { modules } = await json(world, 'outdated');
    expect(modules.map(({ outdated, uses }) => [outdated, uses.length])).toEqual(Array(10).fill([true, 40]));
    const asked = world.nullstone.traffic.matching('/modules/').map(({ path }) => path);
    const routes = (i: number) =>
      ['', '/versions', '/versions/1.1.0/download'].map((end) => `/orgs/shared/modules/m${i}${end}`);
    expect(asked.sort()).toEqual(Array.from({ length: 10 }, (_, i) => routes(i)).flat());
  });

  test('does not take the version of a failed run for what runs, nor an unknown module for a current one', async () => {
    const world = await createWorld({ behaviour: { launchRuns: true } });
    await release(world, NETWORK, '1.1.0', `${CODE[NETWORK]}resource "terraform_data" "new" {}`);
    world.nullstone.script({ fail: 'apply' });
    const run = world.nullstone.startRun(world.nullstone.workspace('network', 'dev'), true);
    await world.nullstone.idle();
    expect([run.status, run.config.sourceVersion]).toEqual(['failed', '1.1.0']);
    world.checkout.write(edited(CONFIG, POSTGRES, 'nullstone/gone'));
    world.nullstone.traffic.fail('/download', { status: 403 });
    const { code, stdout } = await world.cli(['outdated']);
    expect(stdout).toContain('its changelog is unknown');
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/primary\/dev +network +runs 1\.0\.0[^]*gone is unknown/),
    ]);
  });
});

describe('upgrade', () => {
  const configIn = (world: World) => readFileSync(join(world.checkout.dir, CONFIG), 'utf8');

  test('rewrites the version alone, and names the secret that it would delete', async () => {
    const { world, config } = await beforeBreakingRelease();
    await release(world, ACCESS, '1.0.1');
    const { code, stdout } = await world.cli(['upgrade']);
    expect([code, configIn(world)]).toEqual([0, config.replace('1.0.0', '1.0.1').replace('"1.1.0"', '"2.0.0"')]);
    expect(stdout).toContain(`${CONFIG}: api.postgres: ${ACCESS} 1.0.0 -> 1.0.1`);
    expect(stdout).toMatch(/^warning: In primary\/production, .* db has stored for secret password and variable zone/m);
    expect((await world.cli(['upgrade'])).stdout).toBe('There is nothing to change.\n');
    expect((await json(world, 'upgrade', 'db', '--to', 'v1.1.0')).changes).toMatchObject([
      { from: '2.0.0', to: '1.1.0' },
    ]);
    expect(writes(world)).toEqual([]);
  });

  test('refuses a version under which the config would not lint, and works once that is changed', async () => {
    const world = await createWorld({ files: pinnedConfig() });
    await release(world, NETWORK, '2.0.0', variable('enable_vpc_endpoint', 'bool'));
    const { code, stdout } = await world.cli(['upgrade']);
    expect([code, world.checkout.git('status', '--short')]).toEqual([1, '']);
    expect(stdout).toMatch(
      /^error: \.nullstone\/config\.yml:35: .*no variable "enable_vpc_endpoints".*"enable_vpc_endpoint"/m,
    );
    world.checkout.write({ [CONFIG]: configIn(world).replace('endpoints', 'endpoint') });
    expect((await world.cli(['upgrade'])).code).toBe(0);
    expect((await world.cli(['lint'])).code).toBe(0);
  });

  test('gives bad input a clear error, and changes nothing', async () => {
    const world = await createWorld();
    for (const [args, message] of [
      [['netwrk'], /Did you mean "network"/],
      [[MODULE], /neither a registry module/],
      [['--to', '1.0.0'], /--to is a version of one module/],
      [['db', '--to', '7.0.0'], /no version "7\.0\.0".*highest are 1\.0\.0/],
      [['--pin', '--to', '1.0.0'], /cannot be used with/],
    ]) {
      const { code, stderr } = await world.cli(['upgrade', ...args]);
      expect([code, stderr]).toEqual([64, expect.stringMatching(message)]);
    }
    expect(world.checkout.git('status', '--short')).toBe('');
  });
});

test('publish takes next-minor, next-major and auto, which releases the same content once', async () => {
  const world = await createWorld();
  const publish = async (version: string, files = {}) => {
    world.checkout.write(files);
    const { stdout, stderr } = await world.cli(['publish', '--skip-tests', '--version', version]);
    return [stdout.trim(), /^\d.*, because (.*)/m.exec(stderr)?.[1]].filter(Boolean).join(': ');
  };
  expect(await publish('auto')).toBe('0.1.0');
  expect(await publish('auto', addResource())).toMatch(/^0\.1\.1: it takes nothing/);
  expect([await publish('next-minor'), await publish('next-major')]).toEqual(['0.2.0', '1.0.0']);
  expect(await publish('auto', { 'modules/api/outputs.tf': '' })).toMatch(/^2\.0\.0: .*removes output `/);
  expect(world.nullstone.versions(MODULE)).toHaveLength(5);
});

describe('what a team is told', () => {
  const finding = async (world: World, subject: string) => {
    const { status, message } = (await json(world, 'doctor')).checks.find((check) => check.subject === subject);
    return `${status}: ${message}`;
  };

  test('lint with a key and doctor say that previews run a release without the new variable', async () => {
    const world = await createWorld({ files: { '.nullstone/previews.yml': 'version: "0.1"\n' } });
    expect((await json(world, 'lint')).diagnostics).toEqual([]);
    world.checkout.write({
      'modules/api/queue.tf': variable('queue'),
      ...edited(CONFIG, 'cpu: 256', 'cpu: 256\n      queue: orders'),
    });
    const setting = 'release: { after: dev }';
    expect((await json(world, 'lint')).diagnostics).toMatchObject([
      { rule: 'unreleased', line: 10, message: expect.stringMatching(`0.1.0 and has no variable "queue".*${setting}`) },
    ]);
    expect(await finding(world, `module ${MODULE}: previews`)).toMatch(
      new RegExp(`^warn: .*is not the code that is here.*${setting}`),
    );
    world.checkout.write({ [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}${setting}\n` });
    expect((await json(world, 'lint')).diagnostics).toEqual([]);
    await world.cli(/nullstone-gitops (.*)$/.exec(await finding(world, `module ${MODULE}: previews`))[1].split(' '));
    expect(await finding(world, `module ${MODULE}: previews`)).toMatch(/^pass: .*0\.2\.0/);
  });

  test('diff lists deleted outputs, with the blocks that connect to the module', async () => {
    const world = await createWorld();
    const config = `${EXAMPLE[CONFIG]}\nblocks:\n  probe:\n    module: acme/probe\n    connections: { app: api }\n`;
    world.checkout.write({ 'modules/api/outputs.tf': '', [CONFIG]: config });
    const { stdout } = await world.cli(['diff']);
    expect(stdout).toMatch(/changes its interface:\n( {2}- output \w+.*\n){2} {2}probe connects to it/);
    expect((await json(world, 'diff')).modules).toMatchObject([{ connected: ['probe'] }]);
  });

  test('doctor sees built-in GitOps that follows a tag or a release', async () => {
    const world = await createWorld();
    world.nullstone.env('production').gitopsEvents.push('tag', 'release');
    expect(await finding(world, 'primary/production: built-in GitOps')).toMatch(
      /^warn: It is on, for each tag, each release/,
    );
  });

  test('doctor names what production takes from latest, with a command that pins it', async () => {
    const world = await createWorld();
    const warning = await finding(world, 'primary/production: pins');
    expect(warning).toContain(`warn: It takes ${NETWORK}, ${ACCESS} and ${POSTGRES} from`);
    await world.cli(/nullstone-gitops (.*)$/.exec(warning)[1].split(' '));
    expect(readFileSync(join(world.checkout.dir, CONFIG), 'utf8')).toBe(pinnedConfig()[CONFIG]);
    expect(await finding(world, 'primary/production: pins')).toMatch(/^warn: .*has not been delivered/);
  });
});

test.each([
  ['{ after: qa }', /`qa` is not a target/],
  ['{ after: dev }', /`dev` names several targets/],
  ['{}', /after/],
])('the setting release: %s is refused', async (value, message) => {
  const targets = ['one', 'two'].map((stack) => `  - { branch: main, stack: ${stack}, env: dev }\n`).join('');
  const { diagnostics } = await readSettings(
    memoryRepo({ [SETTINGS_FILE]: `targets:\n${targets}release: ${value}\n` }),
  );
  expect(diagnostics).toMatchObject([{ line: 4, message: expect.stringMatching(message) }]);
});

test('with release, init adds the scheduled job that tries a release again', async () => {
  const world = await createWorld({ files: { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}release: { after: dev }\n` } });
  await world.cli(['init']);
  expect(world.checkout.git('status', '--short', '--untracked-files')).toContain('nullstone-promote.yml');
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFolder } from '../../sandbox/folder.js';
import { effectiveConfig } from '../../src/config/effective.js';
import { blockFacts, eventFacts } from '../../src/config/facts.js';
import { loadConfig } from '../../src/config/load.js';
import { format, lint } from '../../src/index.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { front } from '../flows/fronts.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { emptyNullstone } from '../support/world.js';
import { emptyStack, ENVS, imported, SETTINGS, stored } from './stack.js';

/** Text that YAML, or a careless writer of it, would read as something else. */
const ODD = ['', ' ', '1.10', '0755', '012345678901', '1e3', '1_000', 'yes', 'Off', 'null', '~', '2024-01-01', '12:30']
  .concat(['a: b', '- a', '# a', 'a #b', '*a', '&a', '!a', '<<', '[a]', '{a}', '|', '"', "'", '\\n', '%a', '@a', '---'])
  .concat([
    'one\ntwo\n',
    ' a\r\n\tb ',
    '\u0000\u001b\u0085\u2028\ufeff',
    'é😀',
    '{{ NULLSTONE_ENV }}',
    '{{ secret(ref) }}',
  ]);
const text = fc.constantFrom(...ODD);
const scalar = fc.oneof(text, fc.constantFrom(0, -1, 1.5, 1e-7, 2 ** 40, true, false, null));
const data = fc.oneof(
  scalar,
  fc.array(scalar, { maxLength: 2 }),
  fc.dictionary(fc.constantFrom(...ODD, '__proto__'), fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })), {
    maxKeys: 3,
    noNullPrototype: true,
  }),
);
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const vars = some({
  text,
  size: fc.constantFrom(1, 2, 0.5),
  flag: fc.boolean(),
  list: fc.array(text, { maxLength: 2 }),
  data,
  license: fc.constant('hunter2'),
});
const environment = some({ A: text, y: text, NULL: text, _1: text });
const rarely = (value) => fc.option(value, { nil: undefined, freq: 2 }).chain((it) => fc.constantFrom(it, undefined));
const version = rarely(fc.constantFrom('1.0.0', '2.0.0'));
const classification = rarely(fc.constantFrom('public', 'restricted'));

/** A block with what all environments have, and what is then edited in some. */
const block = (module: string, common: object, differing: object = {}) =>
  fc.record({
    module: fc.constant(module),
    version,
    classification,
    vars,
    ...common,
    envs: some(
      Object.fromEntries(
        ENVS.map((env) => [env, some({ version, classification, vars, provisioned: fc.boolean(), ...differing })]),
      ),
    ),
  });
const network = some({ network: fc.constantFrom('net', '123', 'global.global.edge', 'edge-stack..edge') });
const capability = (module: string, more = {}) =>
  fc.record({ module: fc.constant(module), version, vars, namespace: rarely(fc.constantFrom('a', 'on')), ...more });
const app = fc.record({ unnamed: fc.boolean(), logs: fc.boolean() }).chain(({ unnamed, logs }) => {
  const edits = {
    ...(logs && { logs: some({ vars, version }) }),
    access: some({
      vars,
      version,
      namespace: fc.constantFrom('', 'b'),
      ...(!unnamed && { connections: fc.constant({ db: 'no' }) }),
    }),
  };
  const capabilities = fc.record({
    access: capability('tools/access', { unnamed: fc.constant(unnamed), connections: fc.constant({ db: 'db' }) }),
    ...(logs && { logs: capability('tools/logs') }),
  });
  return block(
    'tools/web',
    { environment, capabilities, connections: network },
    { environment, capabilities: some(edits), connections: network },
  );
});
const dns = fc.constantFrom('a.{{ NULLSTONE_ENV }}', 'b');
const stack = fc.record({
  net: block('tools/network', {}),
  123: block('tools/network', {}),
  db: block('tools/db', { connections: fc.constant({ network: 'net' }) }, { connections: network }),
  no: block('tools/db', { connections: fc.constant({ network: '123' }) }),
  zone: block('tools/zone', { dnsTemplate: fc.constant('example.com') }, { dnsTemplate: fc.constant('example.org') }),
  host: block('tools/host', { dnsTemplate: dns, connections: fc.constant({ domain: 'zone' }) }, { dnsTemplate: dns }),
  web: app,
  worker: app,
});

async function built(blocks) {
  const world = await emptyStack();
  const { nullstone } = world;
  nullstone.addStack('global', ['global']);
  nullstone.addStack('edge-stack', ENVS);
  for (const stack of ['global', 'edge-stack']) nullstone.addBlock('edge', { stack, module: 'tools/network' });
  for (const [name, seed] of Object.entries(blocks)) nullstone.addBlock(name, seed);
  nullstone.block('db').isShared = true;
  nullstone.block('web').framework = 'rails';
  return world;
}

const numRuns = Number(process.env.IMPORT_STACKS ?? 5);

test(
  'a random stack is imported whole, and delivering the files changes nothing',
  async () => {
    const property = fc.asyncProperty(stack, async (blocks) => {
      const world = await built(blocks);
      const { nullstone, repo } = world;
      const before = stored(nullstone);
      const { files, leftOut } = await imported(nullstone);
      expect(leftOut).toEqual([]);
      expect(JSON.stringify(files)).not.toContain('hunter2');
      expect(
        (await lint({ ...SETTINGS, ...files })).diagnostics.filter(({ severity }) => severity === 'error'),
      ).toEqual([]);
      for (const { before: written, after } of await format({ ...SETTINGS, ...files })) expect(after).toBe(written);

      const result = await front(world).deliver(repo.openPullRequest({ files }).merge().push);
      expect(stored(nullstone)).toEqual(before);
      expect([result.exitCode, nullstone.syncs.map(({ status }) => status)]).toEqual([0, ['no-op', 'no-op', 'no-op']]);
      expect(nullstone.runs.length).toBe(0);
      expect(await imported(nullstone, files, { update: true })).toMatchObject({
        updated: [],
        leftOut: [],
        blocks: [],
      });
      await world.close();
    });
    await fc.assert(property, { seed: 23, numRuns, endOnFailure: true });
  },
  numRuns * 20_000,
);

test('one such stack goes the same way through the bundle', async () => {
  const world = await built(fc.sample(stack, { seed: 1, numRuns: 1 })[0]);
  const { nullstone, checkout } = world;
  const before = stored(nullstone);
  expect(await world.cli(['import', '--stack', 'primary'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Imported 8 blocks'),
  });
  expect(nullstone.traffic.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  checkout.commit({});
  checkout.git('push', '--quiet');
  for (const command of ['lint', 'fmt --check', 'sync', 'import --stack primary']) {
    expect([command, await world.cli(command.split(' '))]).toMatchObject([command, { code: 0 }]);
  }
  expect([checkout.git('status', '--short'), nullstone.syncs.length, nullstone.runs.length]).toEqual(['', 3, 0]);
  expect(stored(nullstone)).toEqual(before);
});

describeWithCorpus('real configs', () => {
  /** What Nullstone would make of the files in one environment. */
  async function meaning(files, scope) {
    const { blocks, events } = effectiveConfig(await loadConfig(memoryRepo(files)), scope);
    const texts = (facts) => Object.fromEntries([...facts].map(([key, { text }]) => [key, text]));
    return [
      Object.fromEntries([...blocks].map(([name, block]) => [name, texts(blockFacts(block, scope))])),
      Object.fromEntries([...events].map(([name, event]) => [name, texts(eventFacts(event))])),
    ];
  }

  test('each one that lints clean comes back from the sandbox with the same effective config', async () => {
    let compared = 0;
    for (const name of readdirSync(join(CORPUS, 'configs')).filter((entry) => entry !== 'SOURCES.tsv')) {
      const files = readFolder(join(CORPUS, 'configs', name));
      const { diagnostics } = await lint(files);
      if (diagnostics.some(({ severity, rule }) => severity === 'error' || rule === 'literal-secret')) continue;
      const nullstone = await emptyNullstone();
      await nullstone.seed(files);
      const envs = nullstone.store.envs.filter((env) =>
        nullstone.store.workspaces.some((one) => one.env === env && one.applied),
      );
      for (const stack of new Set(envs.map((env) => env.stack))) {
        const cwd = tempDir();
        const { code, stdout } = await cli(['import', '--stack', stack.name], { cwd, env: nullstone.variables });
        for (const env of envs.filter((one) => one.stack === stack)) {
          const scope = { stack: stack.name, env: env.name };
          expect([name, code, stdout, await meaning(readFolder(cwd), scope)]).toEqual([
            name,
            0,
            stdout,
            await meaning(files, scope),
          ]);
        }
      }
      compared++;
    }
    expect(compared).toBe(23);
  }, 300_000);
});

import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { effectiveConfig } from '../../src/config/effective.js';
import { loadConfig } from '../../src/config/load.js';
import { whyUnreadable } from '../../src/config/model.js';
import { REVEALING } from '../../src/config/secrets.js';
import { toJson } from '../../src/config/view.js';
import { didYouMean } from '../../src/did-you-mean.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { subfolder } from '../../src/repo/repo.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { tempDir } from '../support/process.js';
import { configOf, inNullstone } from './configs.js';

async function inDev(base: string, override: string) {
  const scope = { env: 'dev' };
  const config = await configOf({ 'config.yml': base, 'dev.yml': override });
  return toJson(effectiveConfig(config, scope), { scope, concealer: REVEALING });
}
const app = async (base: string, override: string) =>
  (await inDev(`apps: {a: {${base}}}`, `apps: {a: {${override}}}`)).blocks.a;

describe('which files apply', () => {
  const names = [
    'config.yaml',
    'config.yml',
    'dev.yaml',
    'previews.yml',
    'module.yml',
    'active-workspace.yml',
    'notes.md',
  ];
  const files = Object.fromEntries(
    [...names, 'stacks/web/dev.yml', 'stacks/bare/README.md'].map((name) => [name, '{}']),
  );

  test.each([
    [{ env: 'dev' }, ['config.yml', 'dev.yaml']],
    [{ env: 'prod' }, ['config.yml']],
    [{ env: 'module' }, ['config.yml']],
    [{ env: 'dev', preview: true }, ['config.yml', 'previews.yml']],
    [{ env: 'dev', stack: 'web' }, ['stacks/web/dev.yml']],
    [{ env: 'dev', stack: 'bare' }, ['config.yml', 'dev.yaml']],
  ])('%j reads %j', async (scope, expected) => {
    const { base, override } = effectiveConfig(await configOf(files), scope);
    expect([base, override].flatMap((file) => file?.path.replace('.nullstone/', '') ?? [])).toEqual(expected);
  });

  test('links are followed inside the repository and nowhere else', async () => {
    const outside = tempDir({ 'secret.yml': 'apps: {leak: {}}' });
    const dir = tempDir({ ...inNullstone({ 'dev.yml': 'apps: {a: {}}' }), 'shared/config.yml': 'apps: {b: {}}' });
    mkdirSync(join(dir, '.nullstone/stacks'));
    symlinkSync('dev.yml', join(dir, '.nullstone/qa.yml'));
    symlinkSync(join(outside, 'secret.yml'), join(dir, '.nullstone/out.yml'));
    symlinkSync('../../shared', join(dir, '.nullstone/stacks/web'));
    const { files } = await loadConfig(workingTree(dir));
    expect(files.map((file) => [file.path, file.linkTarget, file.blocks[0]?.name ?? whyUnreadable(file)])).toEqual([
      ['.nullstone/dev.yml', undefined, 'a'],
      ['.nullstone/out.yml', undefined, expect.stringContaining('no file inside the repository')],
      ['.nullstone/qa.yml', '.nullstone/dev.yml', 'a'],
      ['.nullstone/stacks/web/config.yml', 'shared/config.yml', 'b'],
    ]);
  });
});

test('the files of a subfolder are read through it, so a repo that changes `read` is honoured', async () => {
  const root = subfolder(memoryRepo({ 'infra/.nullstone/config.yml': 'apps: {old: {}}' }), 'infra');
  const { files } = await loadConfig({ ...root, read: async () => Buffer.from('apps: {new: {}}') });
  expect(files[0].blocks[0].name).toBe('new');
});

describe('an override', () => {
  test('replaces entry by entry, without merging a value', async () => {
    expect(
      await app(
        'vars: {m: {x: 1, y: 2}, n: 1, o: 1}, environment: {A: 1.10, B: b}, connections: {c: one, d: s.e.two}',
        'vars: {m: {x: 3}, o: null}, environment: {B: ~}, connections: {c: {block_name: three, env_name: prod}}',
      ),
    ).toEqual(
      expect.objectContaining({
        vars: { m: { x: 3 }, n: 1, o: null },
        environment: { A: '1.10', B: '' },
        connections: { c: 'prod.three', d: 's.e.two' },
      }),
    );
  });

  test.each([
    ['', '1.0.0'],
    ['module_version: 2.0.0', '1.0.0'],
    ['module: a/b', 'latest'],
    ['module: a/b, module_version: 2.0.0', '2.0.0'],
  ])('with {%s} over a pinned base gives %s', async (override, version) => {
    expect((await app('module: a/b, module_version: 1.0.0', override)).module_version).toBe(version);
  });

  test('clears the classification by naming the block', async () => {
    const base = 'apps: {a: {metadata: {dataclassification: critical}}}';
    expect((await inDev(base, 'apps: {}')).blocks.a.metadata).toEqual({ dataclassification: 'critical' });
    expect((await inDev(base, 'apps: {a: }')).blocks.a.metadata).toBeUndefined();
  });

  test('can add a block, but does not reach one in another section', async () => {
    const { blocks } = await inDev('apps: {a: {vars: {n: 1}}}', 'blocks: {a: {vars: {n: 2}}, b: {module: a/b}}');
    expect(blocks).toMatchObject({ a: { section: 'apps', vars: { n: 1 } }, b: { module: 'a/b' } });
  });

  test.each([
    ['{db: {module: a/db}}', '{db: {vars: {n: 1}}}', true],
    ['{db: {module: a/db}}', '{other: {module: a/db, vars: {n: 1}}}', false],
    ['{db: {module: a/db}}', '[{module: a/db, vars: {n: 1}}]', true],
    [
      '[{module: a/db, connections: {c: x}}]',
      '{db: {module: a/db, connections: {c: {block_name: x}}, vars: {n: 1}}}',
      true,
    ],
    ['[{module: a/db, connections: {c: x}}]', '[{module: a/db, vars: {n: 1}}]', false],
    ['[{module: a/db, connections: {c: x}}]', '[{module: a/db, connections: {c: dev.x}, vars: {n: 1}}]', false],
  ])('of the capabilities %s by %s matches: %s', async (base, override, matches) => {
    const { capabilities } = await app(`capabilities: ${base}`, `capabilities: ${override}`);
    expect(capabilities.map(({ vars }) => vars)).toEqual([matches ? { n: 1 } : {}]);
  });

  test('replaces the lists of an event that it gives, and always its targets', async () => {
    const base = 'events: {e: {actions: [a], statuses: [s], blocks: [b], targets: {slack: {channels: [c]}}}}';
    expect((await inDev(base, 'events: {e: {statuses: [], blocks: []}}')).events.e).toEqual({
      actions: ['a'],
      statuses: [],
      blocks: ['b'],
      targets: {},
    });
  });

  test('with dns_name replaces a template', async () => {
    const { blocks } = await inDev('subdomains: {s: {dns: {template: x}}}', 'subdomains: {s: {dns_name: api}}');
    expect(blocks.s.dns).toEqual({ template: 'api.{{ NULLSTONE_ENV }}' });
  });
});

test('a value of the wrong kind makes the file unreadable, and the rest is still there', async () => {
  const config = await configOf({
    'config.yml':
      'apps:\n  a: {module: a/b, environment: [A=1], is_shared: maybe}\ndatastores:\n  d: {environment: [ignored]}',
  });
  const { blocks, unreadable } = effectiveConfig(config);
  expect(unreadable[0].misshapen.map(({ path, expected }) => `${path} ${expected}`)).toEqual([
    'apps.a.is_shared boolean',
    'apps.a.environment map',
  ]);
  expect(blocks.get('a').module).toMatchObject({ value: 'a/b', file: '.nullstone/config.yml', key: { line: 2 } });
});

test.each([
  ['cluster-namespaces', 'cluster_namespaces'],
  ['moduleVersion', 'module_version'],
  ['vras', 'vars'],
  ['conections', 'connections'],
  ['tags', undefined],
  ['vars', undefined],
])('%s is taken for %s', (word, meant) => {
  expect(didYouMean(word, ['vars', 'apps', 'module_version', 'connections', 'cluster_namespaces'])).toBe(meant);
});

import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { effectiveConfig } from '../../src/config/effective.js';
import { loadConfig } from '../../src/config/load.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { toNewest, toRunning } from '../../src/versions/choose.js';
import { withVersions } from '../../src/versions/rewrite.js';
import { registryUses, selection, writtenUses } from '../../src/versions/uses.js';

const NONE = new Set<string>();
const configOf = (files: Record<string, string>) =>
  loadConfig(
    memoryRepo(Object.fromEntries(Object.entries(files).map(([name, text]) => [`.nullstone/${name}.yml`, text]))),
  );
const textsOf = ({ files }) => Object.fromEntries(files.map(({ env = 'config', text }) => [env, text]));

async function upgraded(files: Record<string, string>, ...names: string[]) {
  const config = await configOf(files);
  const all = writtenUses(config, NONE);
  const { assignments } = toNewest('acme/m', all.filter(selection(names, all)), [{ version: '2.0.0' }]);
  return textsOf(withVersions(config, assignments));
}

/** `runs` has what each environment runs, of every module or by label. */
async function pinned(files: Record<string, string>, runs: Record<string, string | Record<string, string>>) {
  const config = await configOf(files);
  const running = Object.entries(runs).flatMap(([name, version]) => {
    const [env, stack = 'primary'] = name.split('/').reverse();
    const uses = registryUses(config, NONE, { stack, env, preview: env.startsWith('pr-') });
    return uses.map((use) => ({ ...use, runs: version[use.label] ?? version }));
  });
  const { assignments, notes } = toRunning(writtenUses(config, NONE), running);
  const edited = withVersions(config, assignments);
  return { texts: textsOf(edited), edited, notes };
}

test('an upgrade changes the versions and no other byte, whatever the layout', async () => {
  const entry = fc.record({
    quote: fc.constantFrom('', "'", '"'),
    flow: fc.boolean(),
    first: fc.boolean(),
    comment: fc.constantFrom('', ' # was 1.0.0', '   #é'),
    gap: fc.constantFrom(' ', '   '),
  });
  const layout = fc.record({
    entries: fc.array(entry, { minLength: 4, maxLength: 4 }),
    newline: fc.constantFrom('\n', '\r\n'),
    ends: fc.boolean(),
  });
  const files = ({ entries, newline, ends }, version: string) => {
    const use = (index: number, lead: string, indent: string) => {
      const { quote, flow, first, comment, gap } = entries[index];
      const keys = ['module: acme/m', `module_version:${gap}${quote}${version}${quote}`];
      if (first) keys.reverse();
      return flow ? [`${lead} { ${keys.join(', ')} }${comment}`] : [lead, ...keys.map((key) => indent + key + comment)];
    };
    const text = (...lines: string[]) => ['# 1.0.0', ...lines].join(newline) + (ends ? newline : '');
    const app = ['apps:', '  api:', '    module: acme/app', '    vars: { tag: 1.0.0 }', '    capabilities:'];
    return {
      config: text(...app, ...use(0, '      logs:', '        '), '', 'blocks:', ...use(1, '  a:', '    ')),
      dev: text('blocks:', ...use(2, '  a:', '      ')),
      prod: text('apps:', '  api:', '    capabilities:', ...use(3, '      logs:', '        ')),
    };
  };
  await fc.assert(
    fc.asyncProperty(layout, async (one) => expect(await upgraded(files(one, '1.0.0'))).toEqual(files(one, '2.0.0'))),
    { seed: 24, numRuns: 200 },
  );
});

test('a version that an anchor shares is changed once, or only for the block that is named', async () => {
  const config =
    'x-v: &v 1.0.0\nblocks:\n  a: { module: acme/m, module_version: *v }\n  b: { module: acme/m, module_version: *v }\n';
  expect(await upgraded({ config })).toEqual({ config: config.replace('1.0.0', '2.0.0') });
  expect(await upgraded({ config }, 'a')).toEqual({ config: config.replace('*v', '2.0.0') });
  const merged = 'blocks:\n  a: &a\n    module: acme/m\n    module_version: 1.0.0\n  b:\n    <<: *a\n';
  expect(await upgraded({ config: merged }, 'b')).toEqual({ config: `${merged}    module_version: 2.0.0\n` });
  await expect(upgraded({ config: merged }, 'a')).rejects.toThrow(/by hand: 2\.0\.0 for a in \.nullstone\/config\.yml/);
});

test('an upgrade lowers no pin, adds none, and leaves a build alone', async () => {
  const versions = ['3.0.0-rc.1', 'latest', '0.0.0-1a2b3c4', 'v2.0.0'];
  const config = `blocks:\n${versions.map((version, i) => `  b${i}: { module: acme/m, module_version: ${version} }\n`).join('')}`;
  expect(await upgraded({ config })).toEqual({ config });
});

test('a pin goes to the base, and to an override for an environment that runs another version', async () => {
  const config = 'blocks:\r\n  a:\r\n    module: acme/m # why\r\n    metadata: { dataclassification: critical }\r\n';
  const dev = 'blocks:\n  a:\n    # Small\n    vars: { size: 1 }\n';
  const runs = { dev: '1.2.0', qa: '1.1.0', staging: '1.0.0', prod: '1.0.0' };
  expect((await pinned({ config, dev }, runs)).texts).toEqual({
    config: config.replace('why', 'why\r\n    module_version: 1.0.0'),
    dev: dev.replace('vars', 'module: acme/m\n    module_version: 1.2.0\n    vars'),
    qa: 'version: "0.1"\r\n\r\nblocks:\r\n  a:\r\n    module: acme/m\r\n    module_version: 1.1.0\r\n    metadata:\r\n      dataclassification: critical\r\n',
  });
});

test('environments that read one file and run different versions are refused, except previews', async () => {
  const config = 'blocks:\n  a: { module: acme/m }\n';
  await expect(pinned({ config }, { 'one/dev': '1.0.0', 'two/dev': '1.1.0' })).rejects.toThrow(
    /1\.0\.0 in one\/dev and 1\.1\.0 in two\/dev/,
  );
  const { texts, notes } = await pinned({ config }, { dev: '1.0.0', 'pr-1': '1.1.0', 'pr-2': '1.2.0' });
  expect([texts.previews, notes]).toEqual([
    expect.stringContaining('1.2.0'),
    [expect.stringContaining('all of them get 1.2.0')],
  ]);
});

test('after pinning, every environment is on what it ran, however the files name its modules', async () => {
  const app = (...lines: string[]) => ['apps:', '  api:', ...lines.map((line) => `    ${line}`), ''].join('\n');
  const base = (...lines: string[]) => app('module: acme/app', 'capabilities:', ...lines);
  const plain = [
    app('vars: { a: 1 }'),
    app('module: acme/app'),
    app('module_version: 9.0.0'),
    app('{ vars: {} }'),
    app(),
    'version: "0.1"\n',
  ];
  const named = [
    ...plain,
    app('capabilities:', '  logs:', '    vars: { a: 1 }'),
    app('capabilities:', '  - name: logs', '    vars: {}'),
    app('capabilities: { logs: { module: acme/logs } }'),
  ];
  const unnamed = [...plain, app('capabilities:', '  - module: acme/logs', '    connections: { to: db }')];
  const version = fc.constantFrom('1.0.0', '1.1.0', '2.0.0');
  const world = fc
    .constantFrom(
      [base('  logs:', '    module: acme/logs', '  more: { module: acme/more }'), named],
      [
        base(
          '  - name: logs',
          '    module: acme/logs',
          '    module_version: latest',
          '  - { name: more, module: acme/more }',
        ),
        named,
      ],
      [base('  - module: acme/logs', '    connections: { to: db }', '  - module: acme/more'), unnamed],
    )
    .chain(([config, overrides]) => {
      const runs = fc.record({ api: version, 'api.logs': version, 'api.more': version });
      const override = fc.constantFrom(...overrides);
      return fc.tuple(
        fc.record({ config: fc.constant(config), dev: override, prod: override }, { requiredKeys: ['config'] }),
        fc.record({ dev: runs, qa: runs, prod: runs }),
      );
    });
  await fc.assert(
    fc.asyncProperty(world, async ([files, runs]) => {
      const { edited } = await pinned(files, runs);
      for (const [env, ran] of Object.entries(runs)) {
        const api = effectiveConfig(edited, { env }).blocks.get('api');
        expect([api, ...api.capabilities].map((use) => use.version)).toEqual(Object.values(ran));
      }
    }),
    { seed: 24, numRuns: 300 },
  );
});

import { expect, test } from '@jest/globals';
import { lint } from '../../src/lint/lint.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { app, CATALOG, CONFIG, lintFiles, VERSION } from './example.js';
import { mutationsOf } from './mutations.js';
import { FULL_CONFIG } from './full-config.js';

const repaired = async (text: string) =>
  (await lintFiles(text, { catalog: CATALOG })).edits[0]?.after.slice(VERSION.length);

test.each([
  [
    'keys inside a respelt key',
    `${VERSION}Apps:\n  api:\n    modul: acme/service # ours\n    varz: { cpuu: "2" }\n`,
    app('vars: { cpu: 2 }').replace('service', 'service # ours'),
  ],
  [
    'a template with text after it',
    app('environment:', '  A: {{ B }}/"x" # c'),
    app('environment:', '  A: "{{ B }}/\\"x\\"" # c'),
  ],
  [
    'a string as it is spelt',
    app('vars: { release: 1.10, labels: { mode: 0755 } }'),
    app('vars: { release: "1.10", labels: { mode: "0755" } }'),
  ],
  [
    'dns_name in a flow map',
    'subdomains:\n  s: { module: a/b, dns_name: w }\n',
    'subdomains:\n  s: { module: a/b, dns: { template: "w.{{ NULLSTONE_ENV }}" } }\n',
  ],
  [
    'a move with comments into a section of another indentation',
    `\napps:\n  # the VPC\n  main:\n    module: acme/network # v1\n    x-note: |\n      a\n\n      b\n    # more\n  # the API\n  api:\n    module: acme/service\n\nnetworks:\n    other:\n        module: acme/network`,
    `\napps:\n  # the API\n  api:\n    module: acme/service\n\nnetworks:\n    other:\n        module: acme/network\n    # the VPC\n    main:\n      module: acme/network # v1\n      x-note: |\n        a\n\n        b\n      # more\n`,
  ],
  [
    'a move to a new section, in its place',
    `\ndatastores:\n  a:\n    module: acme/network\n  b: { module: acme/network }\n\nblocks:\n  api:\n    module: acme/service\n  c:\n    module: a/b\n`,
    `\napps:\n  api:\n    module: acme/service\n\nnetworks:\n  a:\n    module: acme/network\n  b: { module: acme/network }\n\nblocks:\n  c:\n    module: a/b\n`,
  ],
  [
    'a swap of two sections',
    'apps:\n  n:\n    module: acme/network\nnetworks:\n  a:\n    module: acme/site\n',
    'apps:\n  a:\n    module: acme/site\nnetworks:\n  n:\n    module: acme/network\n',
  ],
  [
    'the rest, where two keys misspell one',
    app('varz: {}', 'var: {}', 'is_shard: true'),
    app('varz: {}', 'var: {}', 'is_shared: true'),
  ],
])('repairs %s', async (_, before, after) => {
  expect(await repaired(before)).toBe(after);
  expect(await repaired(after)).toBeUndefined();
});

test.each([
  ['a key whose right spelling is there too', app('vars: {}', 'varz: {}')],
  ['a value that an alias shares', app('vars: { release: &n 2, cpu: *n }')],
  ['a variable that is more than a slip away', app('vars: { relaesed: a }')],
  ['an octal of unknown type', 'blocks:\n  b: { module: a/b, vars: { mode: 0755 } }\n'],
  [
    'a move that would put an alias before its anchor',
    'apps:\n  n:\n    module: acme/network\n    x-a: &a 1\n  api:\n    module: acme/service\n    x-a: *a\n',
  ],
  ['an app whose module is the likelier mistake', app('environment: { A: b }').replace('service', 'network')],
  ['a section in braces', 'apps: { n: { module: acme/network } }\n'],
  ['a file that does not parse', `${app('varz: {}')}oops`],
])('leaves alone %s', async (_, text) => {
  const { diagnostics, edits } = await lintFiles(text, { catalog: CATALOG });
  expect([diagnostics.length > 0, edits]).toEqual([true, []]);
});

test('a block moves in its overrides too', async () => {
  const files = {
    [CONFIG]: 'apps:\n  n:\n    module: acme/network\n',
    '.nullstone/dev.yml': 'apps:\n  n:\n    is_shared: true\n',
  };
  const { edits } = await lintFiles(files, { catalog: CATALOG });
  expect(edits.map(({ after }) => after)).toEqual(
    Object.values(files).map((text) => VERSION + text.replace('apps', 'networks')),
  );
});

test('line endings and encoding are kept', async () => {
  const saved = (text: string) =>
    Buffer.from(
      `\ufeff${VERSION}subdomains:\n  s:\n    module: a/b\n    ${text}\n`.replaceAll('\n', '\r\n'),
      'utf16le',
    );
  const { edits } = await lint(memoryRepo({ [CONFIG]: saved('dns_name: w') }));
  expect(Buffer.from(edits[0].bytes)).toEqual(saved('dns:\n      template: "w.{{ NULLSTONE_ENV }}"'));
});

test('on seeded slips, repairs leave nothing more to repair and no more errors', async () => {
  const errors = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error').length;
  let count = 0;
  for (const files of mutationsOf([FULL_CONFIG], Number(process.env.LINT_MUTATIONS ?? 200))) {
    const before = await lintFiles(files, { catalog: CATALOG });
    if (before.edits.length === 0) continue;
    const texts = { ...files, ...Object.fromEntries(before.edits.map(({ file, after }) => [file, after])) };
    const after = await lintFiles(texts, { catalog: CATALOG });
    expect([texts, after.edits, errors(after) <= errors(before)]).toEqual([texts, [], true]);
    count++;
  }
  expect(count).toBeGreaterThan(10);
});

import { describe, expect, test } from '@jest/globals';
import { encode } from '../../src/yaml/decode.js';
import { formatConfig } from '../../src/format/format.js';
import { withDefaults } from '../../src/settings/defaults.js';
import { configOf } from '../config/configs.js';

const STYLE = withDefaults().format;
const format = async (files, style = {}) => formatConfig(await configOf(files), { ...STYLE, ...style });

/** Lines that start with `-|` are only in the input, `+|` only in the output, and ` |` in both. */
function sides(picture: string) {
  const lines = picture
    .trim()
    .split(/\n/)
    .map((line) => /^\s*([-+]?)\|(.*)$/.exec(line));
  return ['+', '-'].map((other) => lines.flatMap(([, sign, text]) => (sign === other ? [] : [`${text}\n`])).join(''));
}

async function check(name: string, picture: string, others = {}) {
  const [before, after] = sides(picture);
  for (const newline of ['\n', '\r\n']) {
    const formatted = async (text: string) => {
      const content = text.replaceAll('\n', newline);
      const { edits } = await format({ ...others, [name]: content });
      return edits.find(({ file }) => file === `.nullstone/${name}`)?.after ?? content;
    };
    expect(await formatted(before)).toBe(after.replaceAll('\n', newline));
    expect(await formatted(after)).toBe(after.replaceAll('\n', newline));
  }
}

describe('order', () => {
  test('keys move with their comments, while the header, blank lines and other keys stay', () =>
    check(
      'config.yml',
      `|# yaml-language-server: $schema=x
      -|# the network
      -|networks:
      -|  z: {vars: {n: 0755}, module: 'a/net'}
      -|  a: {}
      -|    # more later
      +|version: 0.1
       |
       |x-note:   kept
       |apps:
       |  api:
      -|    # sized by hand
      -|    vars: {cpu: 1}   # small
      +|    module: a/app
       |    framework: rails
      -|    module: a/app
      +|    # sized by hand
      +|    vars: {cpu: 1}   # small
       |    capabilities:
      -|      - vars: {n: 1}
      -|        # which
      -|        module: a/cap
      +|        # which
      +|      - module: a/cap
      +|        vars: {n: 1}
       |
      -|version: 0.1
      +|# the network
      +|networks:
      +|  z: {module: 'a/net', vars: {n: 0755}}
      +|  a: {}
      +|    # more later`,
    ));

  test('no key moves where an alias would precede its anchor', () =>
    check(
      'config.yml',
      `|networks: {n: {vars: &tags {a: 1}}}
       |apps:
      -|  a: {vars: *tags, module: a/b}
      +|  a: {module: a/b, vars: *tags}`,
    ));
});

describe('capabilities', () => {
  test('named ones become a map', () =>
    check(
      'config.yml',
      `|apps:
       |  a:
       |    capabilities:
       |      # first
      -|      - name: db # ours
      +|      db: # ours
       |        module: a/db
       |
      -|      - module: a/log
      -|        # named late
      -|        name: "log" # quoted
      +|      # named late
      +|      "log": # quoted
      +|        module: a/log
      -|      - { name: flow, module: a/flow }
      +|      flow: { module: a/flow }
       |  b:
       |    capabilities:
      -|    - name: level
      -|      module: a/db
      -|      vars:
      -|        text: |
      -|          kept
      +|      level:
      +|        module: a/db
      +|        vars:
      +|          text: |
      +|            kept
      -|  c: {capabilities: [{module: a/db, name: db}]}
      +|  c: {capabilities: {db: {module: a/db}}}`,
    ));

  test.each([
    '[{name: a, module: a/a}, {module: a/b}]',
    '[{name: a, module: a/a}, {name: a, module: a/b}]',
    '[{name: a, module: a/db, namespace: one}, {name: b, module: a/db}]',
    '[&shared {name: a, module: a/a}]',
  ])('%s stays a list', (list) => check('config.yml', `|apps: {a: {capabilities: ${list}}}`));
});

describe('connections', () => {
  test.each([
    ['config.yml', '{block_name: db}', 'db'],
    ['config.yml', '{stack_name: s, env_name: e, block_name: db}', 's.e.db'],
    ['config.yml', '{block_name: "123"}', '"123"'],
    ['config.yml', '{stack_name: s, block_name: db}'],
    ['config.yml', '{block_name: a.b}'],
    ['config.yml', '{block_name: db, env: typo}'],
    ['config.yml', 'config.db'],
    ['config.yml', 'a.b.c.d'],
    ['previews.yml', 'previews.db'],
    ['dev.yml', "'dev.db'", "'db'"],
    ['dev.yml', 'dev.null', '"null"'],
    ['dev.yml', 'web.dev.db'],
    ['stacks/web/dev.yml', 'web.dev.db', 'db'],
    ['stacks/web/config.yml', 'web.dev.db', 'dev.db'],
    ['stacks/web/config.yml', '{stack_name: web, block_name: db}', 'db'],
    ['stacks/global/config.yml', 'global.global.domain'],
  ])('in %s, %s', (...[file, before, after = before]) =>
    check(file, `-|apps: {a: {connections: {c: ${before}}}}\n+|apps: {a: {connections: {c: ${after}}}}`),
  );

  test("an object's comments stay with its key", () =>
    check(
      'config.yml',
      `|apps:
       |  a:
       |    connections:
      -|      c: # shared
      -|        # not ours
      -|        env_name: prod
      -|        block_name: db
      +|      # not ours
      +|      c: prod.db # shared`,
    ));

  test("an unnamed capability's target keeps its environment, which is part of its identity", () =>
    check('dev.yml', '|apps: {a: {capabilities: [{module: a/b, connections: {c: dev.db}}]}}'));

  test('a rewrite that an alias would carry into a variable is skipped, and its neighbours are made', () =>
    check(
      'config.yml',
      `|apps:
       |  a: {connections: &c {x: {block_name: db}}, vars: {copy: *c}}
      -|  b: {connections: {x: {block_name: db}}}
      +|  b: {connections: {x: db}}`,
    ));
});

test('`module_version: latest` goes, unless it has a comment or covers a merged pin', () =>
  check(
    'config.yml',
    `|x-pinned: &pinned {module: a/b, module_version: 1.0.0}
     |apps:
     |  a:
     |    module: a/b
    -|    module_version: latest
     |    capabilities:
    -|      - module_version: "latest"
    -|        module: a/c
    +|      - module: a/c
     |  b: {<<: *pinned, module_version: latest}
     |  c:
     |    module: a/b
     |    module_version: latest # until 2.0`,
  ));

describe('overrides', () => {
  const base = {
    'config.yml': `
events: {e: {actions: [a, b], targets: {slack: {channels: [c]}}}}
subdomains: {s: {module: a/sub, dns: {template: x}}}
apps:
  a:
    module: a/app
    connections: {db: db}
    vars: {cpu: 1, tags: {x: 1, y: 2}}
    environment: {A: "1"}
    capabilities: [{name: named, module: a/cap}, {module: a/bare, connections: {db: db}, vars: {n: 1}}]
  pinned: {module: a/app, module_version: 1.0.0}
  secret: {module: a/app, vars: {n: 1}, metadata: {dataclassification: critical}}
`,
  };

  test('what repeats the base goes', () =>
    check(
      'dev.yml',
      `|version: "0.1"
      -|
      -|events:
      -|  e: {actions: [b, a], targets: {slack: {channels: [c]}}}
       |
       |apps:
      -|  pinned:
      -|    module: a/app
      -|    module_version: 1.0.0
      -|
       |  a:
      -|    module: a/app
      -|    connections:
      -|      db: dev.db
       |    vars:
       |      cpu: 2
      -|      tags: {y: 2, x: 1}
      -|    environment: {A: 1}
       |    capabilities:
      -|      - name: named
      -|        module: a/cap
       |      - module: a/bare
       |        connections: {db: db}
      -|        vars: {n: 1, m: 2}
      +|        vars: {m: 2}
      -|  secret: {vars: {n: 1}, metadata: {dataclassification: critical}}`,
      base,
    ));

  test.each([
    ['a module that unpins', 'apps: {pinned: {module: a/app}}'],
    ['a module beside another version', 'apps: {a: {module: a/app, module_version: 2.0.0}}'],
    ['a value of another type', 'apps: {a: {vars: {cpu: "1"}}}'],
    ['a classification beside a change', 'apps: {secret: {vars: {n: 2}, metadata: {dataclassification: critical}}}'],
    ['a block that clears its classification', 'apps: {secret: {vars: {n: 1}}}', 'apps: {secret: {}}'],
    ['the targets of an event that changes', 'events: {e: {actions: [a], targets: {slack: {channels: [c]}}}}'],
    ['the module of a renamed subdomain', 'subdomains: {s: {module: a/sub, dns: {template: y}}}'],
    ['an unknown key', 'apps: {a: {module: a/app, varz: {cpu: 1}}}', 'apps: {a: {varz: {cpu: 1}}}'],
    ['a block in another section', 'blocks: {a: {vars: {cpu: 1}}}'],
    ['an anchor', 'apps: {a: {vars: {cpu: &cpu 1}}}'],
    ['one key, since a file may not be empty', 'apps: {a: {vars: {cpu: 1}}}', 'apps: {}'],
  ])('%s stays', (...[, before, after = before]) => check('dev.yml', `-|${before}\n+|${after}`, base));

  test('an entry with a comment stays with it', () =>
    check(
      'dev.yml',
      `|apps:
       |  a:
       |    vars:
       |      # never scale this one
       |      cpu: 1
      -|      tags: {x: 1, y: 2}`,
      base,
    ));

  test('nothing is taken from an override whose base cannot be read', () =>
    check('dev.yml', '|apps: {a: {vars: {cpu: 1}}}', { 'config.yml': 'apps: {a: {vars: {cpu: 1}, environment: []}}' }));
});

test.each([
  ['sectionOrder', 'apps: {b: {}}\nversion: "0.1"'],
  ['fieldOrder', 'apps: {b: {vars: {}, module: a/b}}'],
  ['capabilityMaps', 'apps: {b: {capabilities: [{name: c}]}}'],
  ['shortConnections', 'apps: {b: {connections: {c: dev.db}}}'],
  ['minimalOverrides', 'apps: {a: {module: a/b}}'],
  ['dropLatest', 'apps: {b: {module: a/b, module_version: latest}}'],
])('%s can be switched off', async (part, text) => {
  const files = { 'config.yml': 'apps: {a: {module: a/b}}', 'dev.yml': text };
  expect([(await format(files)).edits.length, (await format(files, { [part]: false })).edits.length]).toEqual([1, 0]);
});

test.each(['utf-8-bom', 'utf-16le', 'utf-16be'])(
  '%s, a missing final newline and a second document are kept',
  async (encoding) => {
    const { edits } = await format({
      'config.yml': encode('apps: {} # é\nversion: 0.1', encoding),
      'stacks/web/config.yml': '---\napps: {}\nversion: 0.1\n---\napps: {}\nversion: 0.1\n',
    });
    expect(edits[0].bytes).toEqual(encode('version: 0.1\napps: {} # é', encoding));
    expect(edits[1].after).toBe('---\nversion: 0.1\napps: {}\n---\napps: {}\nversion: 0.1\n');
  },
);

test("the warning is at the first line that differs in more than order, which is the linter's to report", async () => {
  const { edits, diagnostics } = await format({
    'config.yml': 'apps:\n  a:\n    vars: {}\n    module: a/b\n    module_version: latest\nversion: "0.1"\n',
    'dev.yml': 'blocks: {x: {}}\nversion: "0.1"\n',
  });
  expect(edits).toHaveLength(2);
  expect(diagnostics).toMatchObject([
    {
      rule: 'format',
      severity: 'warning',
      file: '.nullstone/config.yml',
      line: 5,
      message: expect.stringContaining('latest'),
    },
  ]);
});

test('a block scalar that moves to the end of a file with no final newline keeps its own', async () => {
  const vars = '    vars:\n      script: |\n        run\n';
  const { edits } = await format({ 'config.yml': `apps:\n  a:\n${vars}    module: a/b` });
  expect(edits[0].after).toBe(`apps:\n  a:\n    module: a/b\n${vars}`);
});

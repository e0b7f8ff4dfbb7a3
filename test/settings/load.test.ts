import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { memoryRepo } from '../../src/repo/memory.js';
import { subfolder } from '../../src/repo/repo.js';
import { withDefaults } from '../../src/settings/defaults.js';
import { loadSettings, readSettings } from '../../src/settings/load.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';

const load = (text: string) => loadSettings(memoryRepo({ [SETTINGS_FILE]: text }));
const faults = async (text: string) =>
  (await readSettings(memoryRepo({ [SETTINGS_FILE]: text }))).diagnostics.map(
    ({ line, column, message }) => `${line}:${column} ${message}`,
  );

test('every setting reaches its field', async () => {
  const settings = await load(`
org: acme
targets:
  - { branch: main, stack: primary, env: dev, on_merge: apply, policy: { max_destroy: 50 } }
  - { branch: 1.10, stack: primary, env: prod, plan_pull_requests: true, policy: { protect: [b.*] } }
handled_by: { pull_requests: action, merges: service }
lint: { rules: { some_rule: off } }
format: { drop_latest: false }
policy: { protect: [a.*], max_destroy: 0 }
comment: { plan: summary, labels: { no_changes: quiet } }
redact: ['corp-\\d+']
timeouts: { workspace: 0, run: 1h30m }
tests:
  timeout: 90
  concurrency: 2
  required_checks: [build]
  modules:
    my_module:
      timeout: 1.5m
      real_resources: true
      pass_env: [A]
      matrix: { pg_version: [1.10, 016, true], timeout: [5] }
      tools:
        - { tool: native, test_directory: t, var_files: [a.tfvars] }
        - { tool: command, command: [sleep, 1], plan_only: false }
`);
  expect(settings).toEqual({
    org: 'acme',
    targets: [
      { branch: 'main', stack: 'primary', env: 'dev', onMerge: 'apply', policy: { protect: ['a.*'], maxDestroy: 50 } },
      {
        ...{ branch: '1.10', stack: 'primary', env: 'prod', onMerge: 'plan', planPullRequests: true },
        policy: { protect: ['a.*', 'b.*'], maxDestroy: 0 },
      },
    ],
    handledBy: { pullRequests: 'action', merges: 'service' },
    lint: { rules: { some_rule: 'off' } },
    format: { ...withDefaults().format, dropLatest: false },
    policy: { protect: ['a.*'], maxDestroy: 0 },
    comment: { plan: 'summary', labels: { noChanges: 'quiet' } },
    redact: ['corp-\\d+'],
    timeouts: { workspace: 0, run: 5400 },
    tests: {
      ...{ require: false, realResources: false, timeout: 90, concurrency: 2, passEnv: [], requiredChecks: ['build'] },
      modules: {
        my_module: {
          ...{ timeout: 90, realResources: true, passEnv: ['A'] },
          matrix: { pg_version: ['1.10', '016', 'true'], timeout: ['5'] },
          tools: [
            { tool: 'native', testDirectory: 't', varFiles: ['a.tfvars'] },
            { tool: 'command', command: ['sleep', '1'], planOnly: false },
          ],
        },
      },
    },
  });
});

test.each(['', '# nothing yet\n', '---\n', '{}', 'targets:\npolicy:\ntests: {}\n'])(
  '%j means the defaults',
  async (text) => {
    expect(await load(text)).toEqual(await loadSettings(memoryRepo({})));
  },
);

test("the schema's defaults are the ones in effect", async () => {
  const defaultsIn = (schema) =>
    schema.default ??
    (schema.properties &&
      Object.fromEntries(Object.entries(schema.properties).map(([key, it]) => [key, defaultsIn(it)])));
  const { format, timeouts, tests, comment } = defaultsIn(
    JSON.parse(readFileSync('schemas/settings.schema.json', 'utf8')),
  );
  expect(timeouts).toEqual({ workspace: '5m', run: '1h' });
  expect(await load(JSON.stringify({ format, timeouts, tests, comment }))).toEqual(withDefaults());
});

test('`labels: true` names all three', async () => {
  expect((await load('comment: { labels: true }')).comment.labels).toEqual({
    destroy: 'nullstone:destroy',
    changes: 'nullstone:changes',
    noChanges: 'nullstone:no-changes',
  });
});

test('names like __proto__ are data', async () => {
  const { tests, lint } = await load('tests: { modules: { __proto__: { require: true } } }');
  expect(Object.entries(tests.modules)).toEqual([['__proto__', { require: true }]]);
  expect(lint.rules.constructor).toBeUndefined();
  expect(await faults('__proto__: { org: x }')).toEqual([expect.stringContaining('no setting `__proto__`')]);
});

describe('where the file is', () => {
  const org = async (files) => (await loadSettings(subfolder(memoryRepo(files), 'infra'))).org;

  test('the root comes before the top of the repository, under either extension', async () => {
    expect(await org({ [SETTINGS_FILE]: 'org: top' })).toBe('top');
    expect(await org({ [SETTINGS_FILE]: 'org: top', 'infra/.github/nullstone-gitops.yaml': 'org: own' })).toBe('own');
  });

  test('a fault at the top is named relative to the root', async () => {
    await expect(org({ [SETTINGS_FILE]: 'org: a\norg: b' })).rejects.toThrow(`../${SETTINGS_FILE}:2: The key`);
  });

  test('both extensions at once are refused', async () => {
    await expect(org({ [SETTINGS_FILE]: '', '.github/nullstone-gitops.yaml': '' })).rejects.toThrow('Keep one');
  });
});

test.each([
  ['polcy: { max_destroy: 1 }', '1:1 The file has no setting `polcy`. Did you mean `policy`?'],
  ['policy: { maxDestroy: 1 }', '1:11 `policy` has no setting `maxDestroy`. Did you mean `max_destroy`?'],
  ['policy: { max_destroy: -1 }', '1:24 `policy.max_destroy` must be at least 0.'],
  ['policy: { protect: a.* }', '1:20 `policy.protect` must be a list.'],
  [
    'tests: { modules: { m: { matrix: { a b: [1] } } } }',
    '1:36 A name in `tests.modules.m.matrix` is letters, digits, _ and -, and starts with a letter or _. Rename it.',
  ],
  ['- a', '1:1 The file must be a map.'],
  ['org: ""', '1:6 `org` must not be empty.'],
  ['targets:\n  - { branch: a, stack: b }', '2:5 `targets[0]` must have `env`.'],
  ['comment: { plan: sumary }', '1:18 `comment.plan` must be one of full, summary. Did you mean `summary`?'],
  ['format: { drop_latest: no }', '1:24 `format.drop_latest` must be true or false.'],
  ['timeouts: { run: soon }', '1:18 `timeouts.run` must be seconds, or a time such as 90s, 5m or 1h30m.'],
  ['timeouts: { run: 900h }', '1:18 `timeouts.run` must be more than 0 and at most a week.'],
  ['redact: ["hunter2("]', '1:10 `redact[0]` is not a valid JavaScript regular expression: Unterminated group.'],
  [
    'tests: { modules: { a/b: { tools: [{ tool: junit }] } } }',
    '1:36 `tests.modules.a/b.tools[0]` must have `command`.',
  ],
  ['org: a\n---\npolicy: {}', '3:1 The settings are one YAML document. Remove the --- above this line.'],
  [
    'targets:\n  - { branch: a, stack: s, env: e }\n  - { branch: b, stack: s, env: e }',
    '3:5 The target on line 2 already delivers to s/e, and two would undo each other. Remove one.',
  ],
])('%j is refused', async (text, fault) => {
  expect(await faults(text)).toEqual([fault]);
});

test('an invalid file is a usage error that names its first fault', async () => {
  await expect(load('org: []\nredact: ["("]')).rejects.toMatchObject({
    exitCode: 64,
    message: `${SETTINGS_FILE}:1: \`org\` must be text. \`nullstone-gitops lint\` lists 1 more.`,
  });
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cli, tempDir } from '../support/process.js';
import { checkOut } from '../support/world.js';
import { app, brief, CONFIG, MODULES, VERSION } from './example.js';

const repository = (text: string, more = {}) => tempDir({ [CONFIG]: VERSION + text, ...more });

test('text has a frame, the counts, what --fix would do and what went unchecked', async () => {
  expect(await cli(['lint'], { cwd: repository(app('varz: {}')) })).toEqual({
    code: 1,
    stderr: '',
    stdout: `.nullstone/config.yml:5:5: error: Nullstone ignores the key "varz". Did you mean "vars"? [unknown-key]
   5 |     varz: {}
     |     ^^^^

Checked 1 file: 1 error, 0 warnings.
\`nullstone-gitops lint --fix\` repairs 1.
Unchecked modules: acme/service. Their interfaces need a key, --catalog or \`nullstone-gitops lock\`.
`,
  });
});

test('a warning fails only with --strict', async () => {
  const cwd = repository(app('owner: payments'));
  const codes = [await cli(['lint'], { cwd }), await cli(['lint', '--strict'], { cwd })].map(({ code }) => code);
  expect(codes).toEqual([0, 1]);
});

test('JSON paths start at the root, and those for GitHub at the top of the repository', async () => {
  const cwd = tempDir({ '.git/HEAD': '', [`infra/${CONFIG}`]: VERSION + app('varz: {}') });
  const [json, sarif, github] = await Promise.all(
    ['json', 'sarif', 'github'].map(
      async (format) => (await cli(['lint', 'infra', '--format', format], { cwd })).stdout,
    ),
  );
  expect(JSON.parse(json).diagnostics).toMatchObject([
    { rule: 'unknown-key', severity: 'error', file: CONFIG, line: 5, column: 5 },
  ]);
  expect(JSON.parse(sarif)).toMatchObject({
    version: '2.1.0',
    runs: [{ results: [{ locations: [{ physicalLocation: { artifactLocation: { uri: `infra/${CONFIG}` } } }] }] }],
  });
  expect(github).toMatch(/^::error file=infra\/\.nullstone\/config\.yml,line=5,col=5,.*::Nullstone ignores/);
});

test('--fix writes the repairs and reports what is left', async () => {
  const cwd = repository(app('varz: { release: 16, nope: 1 }'), { 'catalog.json': JSON.stringify(MODULES) });
  const { code, stdout } = await cli(['lint', '--fix', '--catalog=catalog.json', '--format=json'], { cwd });
  const { diagnostics, fixed } = JSON.parse(stdout);
  expect([code, brief(diagnostics), fixed]).toEqual([1, ['5 error unknown-variable'], [CONFIG]]);
  expect(readFileSync(join(cwd, CONFIG), 'utf8')).toBe(VERSION + app('vars: { release: "16", nope: 1 }'));
});

test('--base reports an entry that was deleted since', async () => {
  const origin = tempDir();
  execFileSync('git', ['init', '--quiet', '--bare', origin]);
  const checkout = checkOut(origin);
  const base = checkout.commit({ [CONFIG]: VERSION + app('vars: { cpu: 1 }') });
  checkout.write({ [CONFIG]: VERSION + app() });
  const { stdout } = await cli(['lint', '--base', base, '--format=json'], { cwd: checkout.dir });
  expect(brief(JSON.parse(stdout).diagnostics)).toEqual(['3 warning removed-entry']);
});

test("the settings' own patterns are hidden too", async () => {
  const cwd = repository(app('varz: badge-4711'), { '.github/nullstone-gitops.yml': 'redact: ["badge-\\\\d+"]' });
  expect((await cli(['lint'], { cwd })).stdout).toContain('varz: [redacted]');
});

test('invalid settings and input past the limits are findings', async () => {
  const levels = [...'bcdefghij'].map((name, index) => `x-${name}: &${name} [${`*${'abcdefghi'[index]},`.repeat(10)}]`);
  const cwd = repository(`x-a: &a a\n${levels.join('\n')}\n`, {
    '.nullstone/dev.yml': `#${'a'.repeat(6_000_000)}`,
    '.github/nullstone-gitops.yml': 'target: []',
  });
  const { code, stdout } = await cli(['lint', '--format=json'], { cwd });
  expect([code, JSON.parse(stdout).diagnostics.map(({ rule }) => rule)]).toEqual([
    1,
    ['settings', 'yaml-limit', 'yaml-limit'],
  ]);
});

test('a folder with nothing of ours says so', async () => {
  expect(await cli(['lint'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Nothing to check/) });
  expect((await cli(['lint', '--format=json'])).stderr).toMatch(/^Nothing to check/);
});

test.each([['--catalog=nowhere'], ['--catalog=.nullstone'], [`--catalog=${CONFIG}`], ['--format=xml'], ['nowhere']])(
  '%s is wrong usage, in one line',
  async (argument) => {
    const { code, stdout, stderr } = await cli(['lint', argument], { cwd: repository(app()) });
    expect([code, stdout, stderr]).toEqual([64, '', expect.stringMatching(/^error: .*\n$/)]);
  },
);

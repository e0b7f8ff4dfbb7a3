import { join } from 'node:path';
import { afterEach, beforeAll, expect, jest, test } from '@jest/globals';
import { readInputs } from '../../src/action/inputs.js';
import { MANIFEST, runAction, type StepOptions } from '../support/action.js';
import { PROJECT, tempDir } from '../support/process.js';
import { addResource, createWorld, type World } from '../support/world.js';

let world: World;
beforeAll(async () => void (world = await createWorld()));

const DOWN = 'http://127.0.0.1:9';
const quick = { NULLSTONE_REQUEST_TIMEOUT: '2' };
const place = { stack: 'primary', env: 'dev', block: 'api' };

test.each<[string, 'review' | 'dispatch', StepOptions, number, RegExp]>([
  ['a missing key', 'review', { inputs: { 'api-key': '' } }, 64, /api-key input/],
  ['a missing key', 'dispatch', { inputs: { 'api-key': '' } }, 64, /api-key input/],
  ['an unreachable Nullstone', 'review', { inputs: { address: DOWN }, env: quick }, 69, /Nullstone.*127\.0\.0\.1:9/],
  ['an unreachable GitHub', 'dispatch', { env: { ...quick, GITHUB_API_URL: DOWN } }, 69, /^Cannot reach GitHub/],
  ['an unknown environment', 'dispatch', { inputs: { ...place, env: 'deb' } }, 64, /deb.*dev/],
  ['an unknown stack', 'dispatch', { inputs: { ...place, stack: 'primry' } }, 64, /primry.*primary/],
  ['an unknown block', 'dispatch', { inputs: { ...place, block: 'apu', publish: 'false' } }, 64, /apu.*api/],
  ['no environment', 'dispatch', { inputs: { stack: 'primary' } }, 64, /the env input/],
  ['applying before the merge', 'review', { inputs: { ...place, command: 'apply' } }, 64, /before it is merged/],
  ['a run outside a workflow', 'review', { env: { GITHUB_EVENT_NAME: '' } }, 64, /^GITHUB_EVENT_NAME is not set/],
  ['a missing event', 'review', { env: { GITHUB_EVENT_PATH: '/absent.json' } }, 64, /^Cannot read the event/],
  [
    'an event that is not JSON',
    'review',
    { env: { GITHUB_EVENT_PATH: join(PROJECT, 'LICENSE') } },
    64,
    /^Cannot read the event/,
  ],
  ['a bad API address', 'review', { env: { GITHUB_API_URL: 'github' } }, 64, /^GITHUB_API_URL must be/],
  ['an event without a command', 'dispatch', { env: { GITHUB_EVENT_NAME: 'release' } }, 64, /Set the command input/],
])('%s (%s) gives one clear line', async (_, kind, options, code, message) => {
  const event =
    kind === 'review' ? world.repo.openPullRequest({ files: addResource() }).event() : world.repo.dispatch();
  const run = await runAction(world, event, { workspace: tempDir(), ...options });
  expect([run.errors, run.code, run.outputs['exit-code']]).toEqual([
    [{ name: 'error', message: expect.stringMatching(message) }],
    code,
    `${code}`,
  ]);
  expect(run.errors[0].message + run.stderr).not.toContain('\n');
  expect(run.summary).not.toBe('');
  expect(world.nullstone.runs).toEqual([]);
});

afterEach(() => void jest.restoreAllMocks());

function inputsFrom(variables: object) {
  jest.replaceProperty(process, 'env', variables);
  return readInputs();
}

test.each(['command', 'fix', 'publish', 'auto-approve', 'async', 'comment'])('a wrong %s input is named', (name) => {
  expect(() => inputsFrom({ [`INPUT_${name.toUpperCase()}`]: 'yes' })).toThrow(
    `The ${name} input is "yes". Use one of: `,
  );
});

test('the inputs that are read, and their defaults, are those of action.yml', () => {
  const read = new Set<string>();
  const defaults = new Proxy(
    {},
    {
      get(_, variable: string) {
        if (!variable.startsWith('INPUT_')) return undefined;
        const name = variable.slice('INPUT_'.length).toLowerCase();
        read.add(name);
        return name === 'github-token' ? undefined : MANIFEST.inputs[name]?.default;
      },
    },
  );
  expect(inputsFrom(defaults)).toEqual(inputsFrom({}));
  expect(read).toEqual(new Set(Object.keys(MANIFEST.inputs)));
});

import { createHmac } from 'node:crypto';
import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { webhookRequest } from '../../sandbox/github/server.js';
import { readEvent } from '../../service/http/events.js';
import { addResource, createWorld } from '../support/world.js';
import { SECRET, serve, variablesFor } from './serve.js';

const EXAMPLES = createRequire(import.meta.url)('@octokit/webhooks-examples').flatMap(({ name, examples }) =>
  examples.map((payload, index) => ({ id: `${name}-${index}`, name, payload })),
);
const LIMIT = 25 * 1024 * 1024;

function signed(body: string, headers = {}, secret = SECRET) {
  const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
  const usual = { 'content-type': 'application/json', 'x-github-event': 'ping', 'x-hub-signature-256': signature };
  const given = Object.entries({ ...usual, ...headers }).filter(([, value]) => value !== undefined);
  return { method: 'POST', body, headers: Object.fromEntries(given) };
}

test('what is not a signed, usable event of an allowed repository causes no call', async () => {
  const world = await createWorld();
  const outsider = world.github.createRepository('other/shop', { 'README.md': 'other\n' });
  const service = await serve(variablesFor(world));
  await service.idle();
  for (const { traffic } of [world.github, world.nullstone]) traffic.reset();
  const push = JSON.stringify(world.repo.push('main', addResource()).payload);
  const pull = world.repo.openPullRequest({ files: addResource('other') });
  const asPush = { 'x-github-event': 'push' };
  const padded = (bytes: number) => `{"a":"${'x'.repeat(bytes - 8)}"}`;

  const cases = {
    'no signature': [401, signed(push, { ...asPush, 'x-hub-signature-256': undefined })],
    'another secret': [401, signed(push, asPush, 'another secret')],
    'a short signature': [401, signed(push, { ...asPush, 'x-hub-signature-256': 'sha256=00' })],
    'the same JSON in other bytes': [401, { ...signed(push, asPush), body: `${push} ` }],
    'bad JSON, unsigned': [401, signed('{', {}, 'another secret')],
    'past the limit': [413, signed(padded(LIMIT + 1))],
    'at the limit': [202, signed(padded(LIMIT))],
    'bad JSON': [400, signed('{"ref":', asPush)],
    'no body': [400, signed('', asPush)],
    'JSON that is no object': [400, signed('null', asPush)],
    'no event name': [400, signed(push, { 'x-github-event': undefined })],
    'an unused event': [202, signed(push, { 'x-github-event': 'star' })],
    'an event named like a property': [202, signed(push, { 'x-github-event': '__proto__' })],
    'an unused action': [202, webhookRequest(SECRET, pull.event('labeled'))],
    'a comment that is no command': [202, webhookRequest(SECRET, pull.comment('Looks good.'))],
    'a repository that is not allowed': [202, webhookRequest(SECRET, outsider.push('main', { a: 'b' }))],
  };
  for (const [name, [status, request]] of Object.entries(cases)) {
    expect([name, (await service.post(request)).status]).toEqual([name, status]);
  }
  expect((await service.idle()).deliveries).toHaveLength(6);
  expect([...world.github.traffic.requests, ...world.nullstone.traffic.requests]).toEqual([]);
  const metrics = await (await fetch(`${service.url}/metrics`)).text();
  expect(metrics).toContain('nullstone_gitops_webhooks_total{result="unsigned"} 5');

  const form = signed(`payload=${encodeURIComponent(push)}`, {
    ...asPush,
    'content-type': 'application/x-www-form-urlencoded',
  });
  expect(await service.post(form)).toMatchObject({ status: 202, result: 'queued' });
  expect(await service.post(form)).toMatchObject({ status: 202, result: 'duplicate' });
});

test('the example payloads crash nothing, with every repository allowed', async () => {
  const world = await createWorld();
  // The examples' own repository exists here, so that their jobs get further than a first 404.
  world.github.createRepository('Codertocat/Hello-World', { 'README.md': 'hello\n' }, { defaultBranch: 'master' });
  const service = await serve(variablesFor(world, { ALLOWED_REPOS: '*' }));
  const { counts } = await service.handle(...EXAMPLES);
  expect(EXAMPLES.length).toBeGreaterThan(300);
  expect(counts.running).toBe(0);
  const lines = service.output.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ msg }) => /^webhook: (deliver|review)/.test(msg)).length).toBeGreaterThan(5);
  expect(lines.filter(({ stack }) => stack)).toEqual([]);
  expect(await service.kill('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
});

test('a payload with any value in any field gives a plain task, or none', () => {
  const used = EXAMPLES.filter(({ name, payload }) => readEvent(name, payload, () => true, String).task);
  const paths = ['ref', 'after', 'before', 'action', 'repository', 'repository.full_name', 'installation.id']
    .concat(['pull_request', 'pull_request.number', 'merge_group.head_sha', 'check_suite.head_sha'])
    .map((path) => path.split('.'));
  const odd = fc.constantFrom('refs/heads/a\0', 'refs/heads/../x', 'refs/heads/\ud800', 'acme/..', '0'.repeat(40), -1);
  const change = fc.tuple(fc.constantFrom(...used), fc.constantFrom(...paths), fc.oneof(odd, fc.jsonValue()));
  fc.assert(
    fc.property(change, ([{ name, payload }, [outer, inner], value]) => {
      const changed = { ...payload, [outer]: inner ? { ...payload[outer], [inner]: value } : value };
      const { task = {} } = readEvent(name, changed, () => true, String);
      for (const field of Object.values(task)) expect(typeof field).not.toBe('object');
      expect(JSON.stringify(task)).not.toMatch(/\\u|\.\.|https?:/);
    }),
    { seed: 5, numRuns: 1000 },
  );
});

import { expect, test } from '@jest/globals';
import { Webhooks } from '@octokit/webhooks';
import { webhookRequest } from '../../../sandbox/github/server.js';
import { useGitHub } from '../../support/github.js';

const { hub, open } = await useGitHub();
const { repo } = open({ a: '1\n2\n3\n4\n5\n6\n7\n8\n9\n' });
const pull = repo.openPullRequest({ files: { a: '1\n2\n3\n4\n5\n6\n7\n8\nnine\n' } });
const { user, actions, readOnly } = hub.tokens;

const call = (token: string, path: string, body?: object) =>
  fetch(hub.url + path.replace('~', `/repos/${repo.fullName}`), {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
const annotation = { path: 'a', start_line: 1, end_line: 1, annotation_level: 'failure', message: 'm' };
const run = (output = {}) => ({ name: 'n', head_sha: pull.headSha, output: { title: 't', summary: 's', ...output } });
const review = (start_line: number) => ({
  event: 'COMMENT',
  body: 'b',
  comments: [{ path: 'a', start_line, line: 9, body: 'b' }],
});

test.each<[string, number, string, string, object?]>([
  ['an unknown token', 401, 'ghp_unknown', '~'],
  ['a forged JWT', 401, 'e30.e30.AAAA', '/app'],
  ["a token on the App's route", 401, actions, '/app'],
  ['the user of an installation token', 403, actions, '/user'],
  ['a write with a read-only token', 403, readOnly, '~/issues/1/comments', { body: 'b' }],
  ['a check run with a personal token', 403, user, '~/check-runs', run()],
  ['a comment at the limit', 201, user, '~/issues/1/comments', { body: 'é'.repeat(32_768) }],
  ['a comment past it', 422, user, '~/issues/1/comments', { body: `${'é'.repeat(32_768)}.` }],
  ['50 annotations', 201, actions, '~/check-runs', run({ annotations: Array(50).fill(annotation) })],
  ['51 annotations', 422, actions, '~/check-runs', run({ annotations: Array(51).fill(annotation) })],
  ['a long summary', 422, actions, '~/check-runs', run({ summary: 'x'.repeat(65_536) })],
  ['a long status', 422, user, `~/statuses/${pull.headSha}`, { state: 'success', description: 'x'.repeat(141) }],
  ['a suggestion within a hunk', 200, user, '~/pulls/1/reviews', review(6)],
  ['a suggestion that starts above it', 422, user, '~/pulls/1/reviews', review(5)],
  ['a route that we do not use', 404, user, '~/tarball'],
])('%s gets %i', async (_, status, token, path, body = undefined) => {
  expect((await call(token, path, body)).status).toBe(status);
});

test('a page has 30 items, and at most 100', async () => {
  const busy = repo.openPullRequest({ files: { b: '1' } });
  for (let n = 0; n < 101; n++) busy.comment('text');
  const pages = await Promise.all(
    ['', '?per_page=500', '?per_page=100&page=2'].map((query) => call(user, `~/issues/2/comments${query}`)),
  );
  expect(await Promise.all(pages.map(async (page) => (await page.json()).length))).toEqual([30, 100, 1]);
  expect(pages.map(({ headers }) => headers.get('link')?.includes('rel="next"'))).toEqual([true, true, false]);
});

test("a webhook passes Octokit's check of its signature", async () => {
  const { body, headers } = webhookRequest('secret', pull.comment('ünïcode'));
  const verdicts = ['secret', 'other'].map((secret) =>
    new Webhooks({ secret }).verify(body, headers['x-hub-signature-256']),
  );
  expect(await Promise.all(verdicts)).toEqual([true, false]);
});

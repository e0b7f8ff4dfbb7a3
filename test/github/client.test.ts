import { describe, expect, test } from '@jest/globals';
import { startGitHub } from '../../sandbox/github/server.js';
import { createGitHub, githubAccount } from '../../src/github/client.js';
import { useGitHub } from '../support/github.js';

const { hub, open } = await useGitHub({ prefix: '/api/v3' });

describe('credentials', () => {
  test('an App finds its installation, and renews a token that has expired', async () => {
    const { github } = open(undefined, 'app');
    await Promise.all([github.defaultBranch(), github.defaultBranch()]);
    expect(hub.traffic.matching('access_tokens')).toHaveLength(1);
    hub.expireTokens();
    expect(await Promise.all([github.defaultBranch(), github.defaultBranch()])).toEqual(['main', 'main']);
    expect(hub.traffic.matching('access_tokens')).toHaveLength(2);
  });

  test('an App that was installed anew is found again', async () => {
    const { repo, client } = open();
    const github = client('app', { repository: { ...repo, installationId: 1 } });
    expect(await github.defaultBranch()).toBe('main');
  });

  test.each([
    [{ token: 'ghp_wrong' }, 69, /^GitHub answered 401 to GET \S+ \(Bad credentials\)\. Check the token/],
    [{ token: 'ghp_two\nlines' }, 64, /^The GitHub token holds a space or a special character\. Copy it again\.$/],
    [{ appId: 1, privateKey: 'no key' }, 64, /^Cannot sign as the GitHub App/],
  ])('%j is refused in one line', async (auth, exitCode, message) => {
    const attempt = async () => open().client('user', { auth }).defaultBranch();
    await expect(attempt()).rejects.toMatchObject({ exitCode, message: expect.stringMatching(message) });
  });

  test('repositories are listed over installations and pages', async () => {
    const other = await startGitHub();
    for (let n = 0; n < 102; n++) other.createRepository(n === 0 ? 'solo/r0' : `acme/r${n}`, {});
    const listings = [other.app, { token: other.tokens.user }, { token: other.tokens.actions }];
    const lists = await Promise.all(listings.map((auth) => githubAccount({ apiUrl: other.url, auth }).repositories()));
    await other.close();
    expect(lists.map(({ length }) => length)).toEqual([102, 102, 102]);
    expect(lists[0]).toContainEqual({ owner: 'acme', name: 'r101', installationId: 78 });
  });
});

describe('failures', () => {
  test.each(['reset', 'bad-gateway', 'rate-limit', 'hang'] as const)('a read survives a %s', async (fault) => {
    const github = open().client('user', { timeoutMs: fault === 'hang' ? 1000 : 6000 });
    hub.traffic.fail('GET', fault);
    expect(await github.defaultBranch()).toBe('main');
    expect(hub.traffic.requests[0]?.fault).toBe(fault);
  });

  test('an outage ends in a transient error, and a refusal is not repeated', async () => {
    const { github } = open();
    const end = hub.traffic.fail('GET', 'bad-gateway', { times: Infinity });
    await expect(github.defaultBranch()).rejects.toMatchObject({ status: 502, transient: true });
    end();
    hub.traffic.fail('GET', { status: 403, body: { message: 'No' } });
    await expect(github.defaultBranch()).rejects.toMatchObject({ status: 403, transient: false });
    expect(hub.traffic.requests.map(({ status }) => status)).toEqual([502, 502, 502, 502, 403]);
  });

  test('a validation error is spelt out, with or without a message', async () => {
    const errors = [{ resource: 'Label', field: 'name', code: 'invalid' }, { message: 'Too long' }, 'Plain'];
    hub.traffic.fail('GET', { status: 422, body: { message: 'Validation Failed', errors } });
    await expect(open().github.defaultBranch()).rejects.toThrow(
      '(Validation Failed: Label name invalid: Too long: Plain)',
    );
  });

  test('a short rate limit is waited out', async () => {
    hub.behaviour.rateLimitedUntil = Date.now() + 500;
    expect(await open().github.defaultBranch()).toBe('main');
    expect(hub.traffic.requests.at(-1)?.status).toBe(200);
  });

  test('a long rate limit is reported, and nothing more is sent meanwhile', async () => {
    const { github } = open();
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': `${Math.floor(Date.now() / 1000) + 1800}` };
    hub.traffic.fail('GET', { status: 403, headers });
    await expect(github.defaultBranch()).rejects.toMatchObject({ transient: true, status: 429 });
    await expect(github.openPullRequests()).rejects.toThrow('rate limit');
    expect(hub.traffic.requests).toHaveLength(1);
  });
});

describe('pull requests', () => {
  test('a read that is repeated counts against the rate limit only when its answer has changed', async () => {
    const { repo, github } = open();
    const pull = repo.openPullRequest({ files: { a: '1' } });
    const states = [
      await github.pullRequest(1),
      await github.pullRequest(1),
      pull.close() && (await github.pullRequest(1)),
    ];
    expect(states.map(({ state }) => state)).toEqual(['open', 'open', 'closed']);
    expect(hub.traffic.requests.map(({ status }) => status)).toEqual([200, 304, 200]);
  });

  test('a test merge is no merge, and a fork is told by its repository', async () => {
    const { repo, github } = open();
    const [own, fork] = [false, true].map((fork) => repo.openPullRequest({ files: { a: `${fork}` }, fork }));
    expect(await github.pullRequest(1)).toEqual({
      ...{ number: 1, state: 'open', fork: false, author: 'developer' },
      ...{ headSha: own.headSha, headBranch: 'change-1', baseSha: repo.head(), baseBranch: 'main' },
    });
    expect(await github.mergedPullRequests(own.headSha)).toEqual([]);
    const { sha } = own.merge('squash');
    expect(await github.mergedPullRequests(sha)).toMatchObject([{ number: 1, state: 'closed', mergeSha: sha }]);
    expect(await github.openPullRequests()).toMatchObject([{ number: fork.number, fork: true }]);
    expect(await github.pullRequest(3)).toBeUndefined();
    expect(await github.mergedPullRequests('f'.repeat(40))).toEqual([]);
  });

  test('write permission is what GitHub says', async () => {
    const { repo, github } = open();
    const roles = ['admin', 'maintain', 'write', 'triage', 'read', 'none'] as const;
    for (const role of roles) repo.permissions.set(role, role);
    const allowed = await Promise.all([...roles, 'x/../admin'].map((login) => github.canWrite(login)));
    expect(allowed).toEqual([true, true, true, false, false, false, false]);
  });
});

test.each([
  ['https://api.github.com', 'https://github.com/a/b'],
  ['https://git.example.com/api/v3/', 'https://git.example.com/a/b'],
])('the page that goes with %s', (apiUrl, url) => {
  expect(createGitHub({ apiUrl, repository: { owner: 'a', name: 'b' }, auth: { token: '' } }).repository.url).toBe(url);
});

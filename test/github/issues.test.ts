import { expect, test } from '@jest/globals';
import { useGitHub } from '../support/github.js';

const { hub, open } = await useGitHub();
const MARKER = '<!-- ours -->';

test.each(['user', 'actions', 'app'] as const)('as %s, our comment is found on any page, and only ours', async (as) => {
  const { repo, github, client } = open(undefined, as);
  const pull = repo.openPullRequest({ files: { a: '1' } });
  pull.comment(`${MARKER} pasted by a person`);
  pull.comment(`${MARKER} written by another bot`, 'other[bot]');
  await client(as === 'app' ? 'actions' : 'app').createComment(1, MARKER, `${MARKER} written by the other front`);
  await github.createComment(1, 'quote', `quote ${MARKER}`);
  for (let n = 0; n < 220; n++) pull.comment('chatter');
  expect(await github.findComment(1, MARKER)).toBeUndefined();

  const { id } = await github.createComment(1, MARKER, `${MARKER} first`);
  await github.updateComment(id, `${MARKER} second`);
  expect(await client(as).findComment(1, MARKER)).toMatchObject({ id, body: `${MARKER} second` });
  expect(pull.comments.at(-1)?.history).toEqual([`${MARKER} first`, `${MARKER} second`]);
});

test.each(['lost-answer', 'bad-gateway-after', 'reset', 'bad-gateway'] as const)(
  'a %s leaves one comment and one issue',
  async (fault) => {
    const { repo, github } = open();
    const pull = repo.openPullRequest({ files: { a: '1' } });
    hub.traffic.fail(/POST .*comments$/, fault);
    hub.traffic.fail(/POST .*issues$/, fault);
    const { id } = await github.createComment(1, MARKER, `${MARKER} text`);
    await github.keepIssue(MARKER, { title: 'Drift', body: MARKER, open: true });
    expect(pull.comments).toMatchObject([{ id }]);
    expect(repo.issues).toHaveLength(2);
    expect(hub.traffic.matching((request) => request.fault === fault)).toHaveLength(2);
  },
);

test('where GitHub will not say who we are, our last comment does', async () => {
  const { repo, github } = open(undefined, 'user');
  repo.openPullRequest({ files: { a: '1' } });
  hub.traffic.fail(/\/(user|graphql)$/, { status: 404 }, { times: Infinity });
  const { id } = await github.createComment(1, MARKER, `${MARKER} first`);
  expect(await github.findComment(1, MARKER)).toMatchObject({ id });
});

test('a comment past the limit is cut between characters', async () => {
  const { repo, github } = open();
  repo.openPullRequest({ files: { a: '1' } });
  const { body } = await github.createComment(1, MARKER, MARKER + '🪨'.repeat(20_000));
  expect(body).toBe(`${MARKER}${'🪨'.repeat(16_380)}…`);
});

test('a read-only token is refused', async () => {
  const { repo, github } = open(undefined, 'readOnly');
  repo.openPullRequest({ files: { a: '1' }, fork: true });
  await expect(github.createComment(1, MARKER, MARKER)).rejects.toMatchObject({ status: 403, transient: false });
});

test('labels are written only where they differ, and a reaction counts once', async () => {
  const { repo, github } = open();
  const pull = repo.openPullRequest({ files: { a: '1' } });
  pull.labels = ['theirs', 'infra/No Changes'];
  const { commentId } = pull.comment('/nullstone plan');
  for (let round = 0; round < 2; round++) {
    await github.setLabels(1, { add: ['infra/destroy'], remove: ['infra/no changes', 'infra/changes'] });
    await github.react(commentId, 'eyes');
  }
  expect(pull.labels).toEqual(['theirs', 'infra/destroy']);
  expect(hub.traffic.matching(/(POST|DELETE) .*labels/)).toHaveLength(2);
  expect(pull.comments[0]?.reactions).toMatchObject([{ content: 'eyes' }]);
});

test('one issue is opened, closed and opened again', async () => {
  const { repo, github, client } = open();
  const keep = (text: string, open: boolean) => github.keepIssue(MARKER, { title: 'Drift', body: text, open });
  await client('user').keepIssue(MARKER, { title: 'Theirs', body: 'x', open: true });
  expect(await keep('none', false)).toBeUndefined();
  const url = await keep('one', true);
  expect(await keep('none', false)).toBe(url);
  expect(repo.issues[1]?.state).toBe('closed');
  await keep('two', true);
  await keep('two', true);
  expect(repo.issues).toMatchObject([{ title: 'Theirs' }, { state: 'open', body: `${MARKER}\ntwo` }]);
  expect(hub.traffic.matching('PATCH')).toHaveLength(2);
});

test('the Action and the service take over an open issue from each other', async () => {
  const { repo, client } = open();
  const keep = (as: 'app' | 'actions', open: boolean) =>
    client(as).keepIssue(MARKER, { title: 'Drift', body: as, open });
  const url = await keep('actions', true);
  expect([await keep('app', true), await keep('app', false)]).toEqual([url, url]);
  expect(repo.issues).toMatchObject([{ state: 'closed' }]);
});

test('a comment that starts a new page is found, though the full page before it has not changed', async () => {
  const { repo, github } = open();
  const pull = repo.openPullRequest({ files: { a: '1' } });
  for (let n = 0; n < 100; n++) pull.comment('chatter');
  expect(await github.findComment(1, MARKER)).toBeUndefined();
  const { id } = await github.createComment(1, MARKER, MARKER);
  expect(await github.findComment(1, MARKER)).toMatchObject({ id });
});

test.each(['"123n"', '{"a":"12n","b":12345678901234567890}', ':"1n",'])(
  'the text %s arrives unchanged',
  async (text) => {
    const { repo, github } = open();
    const pull = repo.openPullRequest({ files: { a: '1' } });
    expect([(await github.createComment(1, text, text)).body, pull.comments[0].body]).toEqual([text, text]);
  },
);

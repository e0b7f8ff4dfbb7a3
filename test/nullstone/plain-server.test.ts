import { getMaxListeners } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { UnknownOutcome } from '../../src/nullstone/errors.js';
import { inOrder } from '../../src/nullstone/model.js';
import { pause } from '../../src/nullstone/waiting.js';
import { scripted, WORKSPACE } from './scripted-server.js';

const { signal } = new AbortController();
const APPLY = { commitSha: 'abc', isApproved: true };
const SYNC = { autoPlan: true, autoApply: true, commitInfo: { commitSha: 'abc' } } as never;
const LOST = Symbol('lost');

/** A server with only these routes, given by the end of their path. */
async function serving(routes: Record<string, unknown>) {
  const server = await scripted({
    timeout: 0.5,
    answer(line, response) {
      const key = Object.keys(routes).find((each) => new RegExp(`^${each.replace(' ', ' .*')}$`).test(line));
      const value = key && routes[key];
      if (value === LOST) return void response.destroy();
      if (!key) return void response.writeHead(404).end();
      return typeof value === 'function' ? value() : value;
    },
  });
  return { ...server, posts: () => server.seen.filter((line) => line.startsWith('POST')).length };
}

describe('a list that the server lacks is not an empty one:', () => {
  test('workspaces are asked for one by one', async () => {
    const { nullstone } = await serving({
      'GET /blocks': [{ id: 2 }, { id: 5 }],
      'GET /1/envs': [{ id: 3 }, { id: 4 }],
      'GET /blocks/2/envs/3': { uid: 'a' },
      'GET /blocks/5/envs/4': { uid: 'b' },
    });
    expect((await nullstone.workspaces(1)).map(({ uid }) => uid)).toEqual(['a', 'b']);
  });

  test('changes say so', async () => {
    expect(await (await serving({})).nullstone.changes(WORKSPACE)).toMatchObject({ unlisted: true });
    expect((await (await serving({ 'GET /changes': {} })).nullstone.changes(WORKSPACE)).unlisted).toBeUndefined();
  });

  test('Slack channels are unknown', async () => {
    const channels = async (routes: Record<string, unknown>) => (await serving(routes)).nullstone.slackChannels();
    expect(await channels({})).toBeUndefined();
    expect(await channels({ 'GET /integrations': [{ id: 1, tool: 'slack' }] })).toBeUndefined();
    expect(await channels({ 'GET /integrations': null })).toEqual([]);
  });

  test('an approving run whose answer was lost is not sent again', async () => {
    const { nullstone, posts } = await serving({ 'POST /runs': LOST, 'GET /intent_workflows': null });
    await expect(nullstone.startRun(WORKSPACE, APPLY, signal)).rejects.toThrow(UnknownOutcome);
    expect(posts()).toBe(1);
  });

  test('nor is a sync', async () => {
    const { nullstone, posts } = await serving({ 'POST /iac_syncs': LOST });
    await expect(nullstone.sync(1, 3, SYNC)).rejects.toThrow(UnknownOutcome);
    expect(posts()).toBe(1);
  });
});

test('a sync is known as one under another intent', async () => {
  const { nullstone } = await serving({ 'GET /intent_workflows': [{ id: 1, intent: 'iac-sync' }] });
  expect(await nullstone.intentWorkflows(1, 3)).toMatchObject([{ intent: 'repo-sync' }]);
});

describe('without the route of a workspace workflow', () => {
  const primary = { id: 8, stackId: 1, blockId: 2, envId: 3, status: 'queued' };
  const intent = { id: 7, intent: 'block-apply', status: 'running', primaryWorkflow: primary };
  const start = async (later: object) => {
    const ended = { ...intent, status: 'completed', primaryWorkflow: { ...primary, status: 'completed', ...later } };
    const { nullstone } = await serving({ 'POST /runs': intent, 'GET /intent_workflows/7': ended });
    return nullstone.startRun(WORKSPACE, APPLY, signal);
  };

  test('the run is taken from the intent', async () => {
    expect(await start({ run: { uid: 'r' } })).toMatchObject({ kind: 'run', run: { uid: 'r' } });
  });

  test('a run that cannot be seen is not denied', async () => {
    await expect(start({})).rejects.toThrow(UnknownOutcome);
  });
});

test('runs listed oldest first come newest first, and without times are known to be in no order', async () => {
  const dated = ['01', '02', '02'].map((day, i) => ({ uid: `r${i}`, createdAt: `2026-01-${day}T00:00:00Z` }));
  const runs = await (await serving({ 'GET /runs': dated })).nullstone.runs(WORKSPACE);
  expect([runs.map(({ uid }) => uid), inOrder(runs)]).toEqual([['r2', 'r1', 'r0'], true]);
  const undated = await (await serving({ 'GET /runs': [{ uid: 'a' }, { uid: 'b' }] })).nullstone.runs(WORKSPACE);
  expect(inOrder(undated)).toBe(false);
});

test('any number of waits may share a signal without a warning of a leak', async () => {
  const shared = new AbortController().signal;
  await pause(0, shared);
  expect(getMaxListeners(shared)).toBe(Infinity);
});

import { afterEach, beforeEach, expect, test } from '@jest/globals';
import type { Store } from '../../../service/store/store.js';
import { until } from '../../support/process.js';

export const review = (pullRequest: number) => ({ kind: 'review', repository: 'acme/shop', pullRequest }) as const;
const command = (commentId: number) =>
  ({ ...review(1), kind: 'command', commentId, author: 'dana', command: '/nullstone plan' }) as const;
const delivery = (id: string, receivedAt = Date.now()) => ({
  id,
  event: 'push',
  repository: 'acme/shop',
  note: 'deliver main',
  receivedAt,
});
export const never = new AbortController().signal;
const DONE = { state: 'done', note: 'fine' } as const;

/** What every store must do. `open` gives an empty one. */
export function storeContract(open: () => Promise<Store>) {
  let store: Store;
  beforeEach(async () => void (store = await open()));
  afterEach(() => store.close());
  const claimOne = async () => {
    const claims = await store.claim(10);
    expect(claims).toHaveLength(1);
    return claims[0];
  };

  test('a delivery is accepted once, with its job', async () => {
    const first = delivery('a');
    const answers = await Promise.all([1, 2, 3].map(() => store.accept(first, review(1))));
    expect(answers.sort()).toEqual([false, false, true]);
    await store.settle(await claimOne(), DONE);
    expect(await store.accept(first, review(1))).toBe(false);
    expect(await store.accept(delivery('b', first.receivedAt + 1))).toBe(true);
    expect(await store.claim(10)).toEqual([]);
    expect(await store.deliveries(5)).toEqual([delivery('b', first.receivedAt + 1), first]);
  });

  test('a new delivery joins a job that waits, and a repeated one adds no job', async () => {
    const answers = [];
    for (const id of ['a', 'b', 'a', 'b']) answers.push(await store.accept(delivery(id), review(1)));
    answers.push(await store.accept(delivery('a'), review(2)));
    expect(answers).toEqual([true, true, false, false, false]);
    expect([(await store.counts()).waiting, (await store.deliveries(5)).length]).toEqual([1, 2]);
  });

  test('one key runs in order, and other keys beside it', async () => {
    for (const task of [command(3), command(1), review(2), command(2)]) await store.enqueue(task);
    const claims = await store.claim(10);
    expect(claims.map(({ task }) => task)).toEqual(expect.arrayContaining([command(3), review(2)]));
    expect(await store.counts()).toEqual({ waiting: 2, running: 2, done: 0, failed: 0 });
    expect(await store.claim(10)).toEqual([]);
    let claim = claims.find(({ task }) => task.kind === 'command');
    for (const next of [command(1), command(2)]) {
      await store.settle(claim, DONE);
      claim = await claimOne();
      expect(claim.task).toEqual(next);
    }
  });

  test('claims keep to their limit, and never share a job', async () => {
    for (let number = 1; number <= 7; number++) await store.enqueue(review(number));
    expect(await store.claim(2)).toHaveLength(2);
    const rest = (await Promise.all([1, 2, 3, 4].map(() => store.claim(3)))).flat();
    expect(rest.map(({ task }) => task.pullRequest).sort()).toEqual([3, 4, 5, 6, 7]);
  });

  test('the same work joins a job that waits, but not one that has started', async () => {
    for (const task of [review(1), review(1), { ...review(1), again: true }]) await store.enqueue(task);
    expect(await store.accept(delivery('a'), review(1))).toBe(true);
    expect((await store.counts()).waiting).toBe(2);
    const claim = await claimOne();
    await store.settle(claim, { state: 'waiting', note: 'later', delayMs: 0 });
    await store.enqueue(review(1));
    expect((await store.counts()).waiting).toBe(3);
  });

  test('a postponed job keeps its place until it is due', async () => {
    for (const task of [command(1), command(2), review(2)]) await store.enqueue(task);
    for (const claim of await store.claim(10)) {
      const delayMs = claim.task.kind === 'command' ? 3_600_000 : 20;
      await store.settle(claim, { state: 'waiting', note: 'GitHub is down', delayMs });
    }
    const again = await until(async () => (await store.claim(10)).at(0));
    expect(again).toMatchObject({ task: review(2), attempts: 2 });
    expect(await store.claim(10)).toEqual([]);
    expect(await store.jobs(['waiting'], 10)).toContainEqual(
      expect.objectContaining({ task: command(1), attempts: 1, note: 'GitHub is down' }),
    );
  });

  test('a job that is handed back loses no attempt, and its old claim is void', async () => {
    await store.enqueue(review(1));
    const old = await claimOne();
    await store.settle(old, { state: 'waiting', note: 'stopping', delayMs: 0, handedBack: true });
    const fresh = await until(async () => (await store.claim(1)).at(0));
    expect(fresh.attempts).toBe(1);
    await store.settle(old, DONE);
    await store.settle(old, { state: 'waiting', note: 'stale', delayMs: 0 });
    expect(await store.job(old.id)).toMatchObject({ state: 'running', attempts: 1 });
    expect(await store.renew([fresh])).toEqual([]);
  });

  test('a job that failed for good is listed, and blocks nothing', async () => {
    for (const task of [command(1), command(2)]) await store.enqueue(task);
    const failed = await claimOne();
    await store.settle(failed, { state: 'failed', note: `'; drop table "x" -- $1 é` });
    const next = await claimOne();
    expect(await store.jobs(['failed'], 10)).toMatchObject([{ id: failed.id, note: `'; drop table "x" -- $1 é` }]);
    for (const { id } of [failed, next]) await store.forget(id);
    expect(await store.job(failed.id)).toBeUndefined();
    expect(await store.job(next.id)).toMatchObject({ state: 'running' });
    expect(await store.job('no-such-job')).toBeUndefined();
  });

  test('a job that is to be forgotten frees its key, but only for the holder of its claim', async () => {
    for (const task of [command(1), command(2)]) await store.enqueue(task);
    const old = await claimOne();
    await store.settle(old, { state: 'waiting', note: 'stopping', delayMs: 0 });
    const fresh = await until(async () => (await store.claim(1)).at(0));
    await store.settle(old, { ...DONE, forget: true });
    expect(await store.job(old.id)).toMatchObject({ state: 'running' });
    await store.settle(fresh, { ...DONE, forget: true });
    expect([await store.job(old.id), (await claimOne()).task]).toEqual([undefined, command(2)]);
  });

  test("a repository's open and stranded commands are listed in the order in which they were queued", async () => {
    const ids = [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
    for (const id of ids) await store.enqueue(command(id));
    await store.settle(await claimOne(), DONE);
    await store.settle(await claimOne(), { state: 'failed', note: 'refused' });
    await store.settle(await claimOne(), { state: 'failed', note: 'GitHub is down', cause: 'outage' });
    await store.settle(await claimOne(), { state: 'waiting', note: 'later', delayMs: 0 });
    await until(async () => (await store.claim(1)).at(0));
    for (const task of [review(1), { ...command(13), repository: 'acme/shop-2' }]) await store.enqueue(task);
    const listed = await store.commands('acme/shop');
    expect(listed.map(({ task }) => task)).toEqual(ids.slice(2).map(command));
    expect(listed.slice(0, 3).map(({ state }) => state)).toEqual(['failed', 'running', 'waiting']);
  });

  test('pruning takes old deliveries and ended jobs, and nothing else', async () => {
    await store.journal.set('hold/1', 1);
    await store.accept(delivery('old', 1000), command(1));
    await store.accept(delivery('new'), command(2));
    await store.enqueue(command(3));
    await store.settle(await claimOne(), DONE);
    await claimOne();
    await store.prune(2000);
    expect(await store.deliveries(5)).toMatchObject([{ id: 'new' }]);
    expect((await store.counts()).done).toBe(1);
    await store.prune(Date.now() + 60_000);
    expect(await store.counts()).toEqual({ waiting: 1, running: 1, done: 0, failed: 0 });
    expect(await store.journal.get('hold/1')).toBe(1);
  });

  test('the journal keeps any JSON under any key', async () => {
    const value = JSON.parse('{"__proto__": {"a": [null, 1.5]}, "text": "\\u0000 \\ud800 é"}');
    const keys = ['a%/1', 'a%/é', 'a%/🙂', 'A%/1', 'ab/1', 'a_/1', 'a%', '__proto__'];
    for (const key of keys) await store.journal.set(key, key);
    await store.journal.set('a%/1', value);
    expect(JSON.stringify(await store.journal.get('a%/1'))).toBe(JSON.stringify(value));
    expect(await store.journal.keys('a%/')).toEqual(keys.slice(0, 3));
    expect(await store.journal.keys('')).toHaveLength(keys.length);
    await store.journal.delete('__proto__');
    expect(await store.journal.get('__proto__')).toBeUndefined();
  });

  test('a lock has one holder at a time, and a waiter can give up', async () => {
    const release = await store.lock('workspace/1', never);
    await (
      await store.lock('workspace/2', never)
    )();
    await expect(store.lock('workspace/1', AbortSignal.timeout(30))).rejects.toBeDefined();
    const next = store.lock('workspace/1', never);
    await release();
    const releaseNext = await next;
    await release();
    await expect(store.lock('workspace/1', AbortSignal.timeout(30))).rejects.toBeDefined();
    await releaseNext();
  });
}

/** What a store opened on one of the frozen version-1 fixtures must hold. */
export async function expectFixtureContent(store: Store) {
  expect(await store.deliveries(5)).toEqual([delivery('first', 1_700_000_000_000)]);
  expect(await store.journal.get('hold/1')).toEqual({ previous: '1.2.0' });
}

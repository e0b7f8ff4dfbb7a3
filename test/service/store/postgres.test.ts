import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { postgresStore } from '../../../service/store/postgres.js';
import { describeWith } from '../../support/needs.js';
import { until } from '../../support/process.js';
import { POSTGRES, query, startPostgres } from '../postgres-cluster.js';
import { expectFixtureContent, never, review, storeContract } from './contract.js';

describeWith('postgres', POSTGRES, 'the PostgreSQL store', () => {
  let cluster, url;
  beforeAll(async () => {
    cluster = await startPostgres();
    url = await cluster.createDatabase();
  });
  afterAll(() => cluster.remove());
  const open = (at = url, leaseMs = 600_000) => postgresStore({ url: at, leaseMs, onError() {} });
  const empty = () => query(url, 'truncate gitops_deliveries, gitops_journal, gitops_locks, gitops_queue.job');

  describe('contract', () => {
    storeContract(open);
    afterEach(empty);
  });

  describe('with several replicas', () => {
    const stores = [];
    const replica = async (at = url, leaseMs?: number) => stores[stores.push(await open(at, leaseMs)) - 1];
    afterEach(async () => {
      await Promise.all(stores.splice(0).map((store) => store.close()));
      await empty();
    });

    test('all can start at once on an empty database', async () => {
      const fresh = await cluster.createDatabase();
      const [a, , c] = await Promise.all([1, 2, 3].map(() => replica(fresh)));
      await a.enqueue(review(1));
      expect(await c.claim(5)).toHaveLength(1);
    });

    test("a silent holder's job and lock pass to another, and it is told", async () => {
      const [silent, other] = [await replica(url, 200), await replica(url, 200)];
      await silent.enqueue(review(1));
      const [claim] = await silent.claim(1);
      const lateRelease = await silent.lock('workspace/1', never);

      const heir = await replica();
      await heir.lock('workspace/1', never);
      expect(await until(async () => (await other.claim(1)).at(0))).toMatchObject({ id: claim.id, attempts: 2 });
      expect(await silent.renew([claim])).toEqual([claim]);
      await lateRelease();
      await expect(other.lock('workspace/1', AbortSignal.timeout(300))).rejects.toBeDefined();
    });

    test('renewal extends both claims and locks', async () => {
      const [holder, other] = [await replica(), await replica()];
      await holder.enqueue(review(1));
      const claims = await holder.claim(1);
      await holder.lock('workspace/1', never);
      await query(url, "update gitops_locks set expires_at = now() - interval '1 day'");
      await query(url, "update gitops_queue.job set heartbeat_on = now() - interval '1 day'");
      expect(await holder.renew(claims)).toEqual([]);
      expect(await other.claim(1)).toEqual([]);
      await expect(other.lock('workspace/1', AbortSignal.timeout(300))).rejects.toBeDefined();
    });

    test('a crash of the database frees neither a job nor a lock', async () => {
      const [holder, other] = [await replica(), await replica()];
      await holder.enqueue(review(1));
      const claims = await holder.claim(1);
      const release = await holder.lock('workspace/1', never);
      await cluster.crash();
      await expect(holder.ping()).rejects.toBeDefined();
      await cluster.start();

      expect(await other.claim(1)).toEqual([]);
      await expect(other.lock('workspace/1', AbortSignal.timeout(300))).rejects.toBeDefined();
      expect(await holder.renew(claims)).toEqual([]);
      await release();
      await other.lock('workspace/1', never);
    });

    test('the same work that several queue at once becomes one job', async () => {
      const replicas = await Promise.all([1, 2, 3].map(() => replica()));
      await Promise.all([...replicas, ...replicas].map((store) => store.enqueue(review(1))));
      expect((await replicas[0].counts()).waiting).toBe(1);
    });

    test('a queue from before our indexes opens with its jobs, even one that is there twice', async () => {
      const old = await cluster.createDatabase();
      const first = await replica(old);
      await query(old, 'drop index gitops_queue.gitops_jobs_twins, gitops_queue.gitops_jobs_commands');
      for (let time = 0; time < 2; time++) await first.enqueue(review(1));
      await query(old, "update gitops_queue.job set data = data - 'twin'");
      const store = await replica(old);
      for (let time = 0; time < 2; time++) await store.enqueue(review(2));
      expect((await store.counts()).waiting).toBe(3);
      expect((await store.claim(5)).map(({ task }) => task.pullRequest).sort()).toEqual([1, 2]);
    });

    test('a version-1 database opens with its rows, and a newer one is refused', async () => {
      const old = await cluster.createDatabase();
      await query(old, readFileSync(new URL('version-1.postgres.sql', import.meta.url), 'utf8'));
      const store = await replica(old);
      await expectFixtureContent(store);
      await store.lock('workspace/1', never);
      await query(old, 'insert into gitops_schema values (99)');
      await expect(open(old)).rejects.toThrow(/schema version 99.*newer release/);
    });
  });
});

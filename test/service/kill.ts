// Kills the real service at one step after another. A step is a request that changes something at GitHub or Nullstone,
// or that opens a run's log. By default SQLite is killed after each step took effect and PostgreSQL just before; with
// KILL_STEPS=all, both are killed on both sides of every request, reads included.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import type { GitHubEvent } from '../../sandbox/github/server.js';
import { describeWith } from '../support/needs.js';
import { createWorld, type World } from '../support/world.js';
import { POSTGRES, query, startPostgres } from './postgres-cluster.js';
import { asApp, serve, variablesFor } from './serve.js';

const ALL = process.env.KILL_STEPS === 'all';
const TIMEOUT_MS = ALL ? 3_600_000 : 240_000;
type Moment = 'before' | 'after';

/** Makes change number `index`. Gives its webhooks, and the assertions for when the service has come to rest. */
type Scenario = (world: World, index: number) => { events: GitHubEvent[]; verify(): void };

/** `among` are steps that the scenario must be seen to have. */
export function killAtEveryStep(title: string, among: RegExp[], scenario: Scenario) {
  const run = async (moment: Moment, databaseUrl?: string) => {
    const steps = await killEach(scenario, moment, databaseUrl);
    for (const step of among) expect(steps).toContainEqual(expect.stringMatching(step));
    if (ALL) process.stderr.write(`${title}: killed ${moment} each of ${steps.length} requests\n`);
  };
  const moments = (usual: Moment): Moment[] => (ALL ? ['before', 'after'] : [usual]);

  test.each(moments('after'))(`${title}, on SQLite, killed %s each step`, (moment) => run(moment), TIMEOUT_MS);
  describeWith('postgres', POSTGRES, `${title}, on PostgreSQL`, () => {
    let cluster;
    beforeAll(async () => void (cluster = await startPostgres()));
    afterAll(() => cluster.remove());
    const onPostgres = async (moment: Moment) => run(moment, await cluster.createDatabase());
    test.each(moments('before'))('killed %s each step', onPostgres, TIMEOUT_MS);
  });
}

async function killEach(scenario: Scenario, moment: Moment, databaseUrl?: string) {
  const world = await createWorld();
  const env = variablesFor(world, { ...asApp(world), DATABASE_URL: databaseUrl });
  let service = await serve(env);
  await service.idle();
  const steps: string[] = [];
  for (let index = 0; ; index++) {
    const { events, verify } = scenario(world, index);
    let left = index;
    let step: string | undefined;
    const killed = new Promise<void>((resolve) => {
      world.github.traffic[moment] = world.nullstone.traffic[moment] = async ({ method, path, stream }) => {
        const counts = ALL || stream || (method !== 'GET' && !/access_tokens|graphql/.test(path));
        if (!counts || left-- !== 0) return undefined;
        step = `${method} ${path}`;
        await service.kill();
        resolve();
        return 'reset';
      };
    });
    // A kill may come between a merge's two webhooks, and then loses the second.
    await service.handle(...events).catch((error) => (step ? killed : Promise.reject(error)));
    world.github.traffic[moment] = world.nullstone.traffic[moment] = undefined;
    if (step) {
      await killed;
      if (databaseUrl) await runOutLeases(databaseUrl);
      service = await serve(env);
      steps.push(step);
    }
    const { failures, problems } = await service.idle();
    try {
      expect({ failures, problems }).toEqual({ failures: [], problems: [] });
      verify();
    } catch (error) {
      error.message = `Killed ${moment} step ${index} (${step}): ${error.message}\n${service.output.stdout}`;
      throw error;
    }
    if (!step) return steps;
  }
}

/** Saves the wait for a lease at each step. The test of replicas waits for a real one. */
const runOutLeases = (url: string) =>
  query(
    url,
    `update gitops_locks set expires_at = now() - interval '1 day';
     update gitops_queue.job set heartbeat_on = now() - interval '1 day' where state = 'active'`,
  );

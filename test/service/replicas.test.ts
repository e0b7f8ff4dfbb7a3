import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { webhookRequest } from '../../sandbox/github/server.js';
import { describeWith } from '../support/needs.js';
import { until } from '../support/process.js';
import { addResource, createWorld, MODULE } from '../support/world.js';
import { POSTGRES, query, startPostgres } from './postgres-cluster.js';
import { asApp, build, checkOn, SECRET, serve, variablesFor } from './serve.js';

const SEED = Number(process.env.SEED ?? 1);
const EVENTS = 200;
const ROUNDS = 8;
const TARGETS = { main: 'dev', release: 'production' };
const SETTINGS = `org: acme
targets:
  - { branch: main, stack: primary, env: dev, on_merge: apply }
  - { branch: release, stack: primary, env: production, on_merge: apply }
`;

describeWith('postgres', POSTGRES, 'three replicas', () => {
  let cluster;
  beforeAll(async () => void (cluster = await startPostgres()));
  afterAll(() => cluster.remove());

  test('lose nothing and apply nothing twice, through a kill and a restart of the database', async () => {
    const dice = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 5000 });
    const roll = (sides: number) => dice.pop() % sides;
    const world = await createWorld({ files: { '.github/nullstone-gitops.yml': SETTINGS } });
    const { repo, nullstone } = world;
    repo.reset('release', repo.head());
    const url = await cluster.createDatabase();
    const env = variablesFor(world, {
      ...asApp(world),
      DATABASE_URL: url,
      LEASE_SECONDS: '3',
      POLL_SECONDS: '0.2',
      MAX_ATTEMPTS: '20',
    });
    let replicas = await Promise.all([1, 2, 3].map(() => serve(env)));
    await replicas[0].idle();

    // Catch-up is out of reach here, so every result below rests on the stored webhooks alone.
    const [made, unsent, merges, open] = [[], [], [], []];
    let sent = 0;
    const send = async (event) => {
      sent++;
      const post = () => replicas[roll(replicas.length)].post(webhookRequest(SECRET, event));
      await until(async () => (await post()).status === 202);
    };
    const sendSome = async (count: number) => {
      const pick = () => (unsent.length > 0 && roll(4) === 0 ? unsent.splice(roll(unsent.length), 1)[0] : undefined);
      await Promise.all(Array.from({ length: count }, () => send(pick() ?? made[roll(made.length)])));
    };
    const happen = (...events) => void (made.push(...events), unsent.push(...events));
    /** Merges to main, and resolves while that delivery is in the middle of its apply. */
    const inMidApply = async (name: string) => {
      await replicas[0].idle();
      const pause = nullstone.pause('applying');
      const push = repo.push('main', addResource(name));
      made.push(push);
      await send(push);
      await pause.reached;
      return { pause, sha: push.sha };
    };

    for (let round = 0; round < ROUNDS; round++) {
      for (const base of Object.keys(TARGETS)) {
        const pull = repo.openPullRequest({ base, files: addResource(`${base}_${round}`) });
        const opened = pull.event('opened');
        const merge = pull.merge((['merge', 'squash', 'rebase'] as const)[roll(3)]);
        merges.push(pull);
        happen(opened, ...merge.events);
      }
      if (round % 3 === 0) {
        open.push(repo.openPullRequest({ files: addResource(`open_${round}`) }));
        happen(open.at(-1).event('opened'));
      }
      await sendSome(20);
      if (round === 2) {
        const { pause, sha } = await inMidApply('killed');
        const holder = await until(() => replicas.find(({ output }) => output.stdout.includes(build(sha))));
        await holder.kill();
        replicas = replicas.filter((replica) => replica !== holder);
        pause.release();
      }
      if (round === 5) {
        const { pause } = await inMidApply('restarted');
        await cluster.crash();
        expect((await fetch(`${replicas[0].url}/readyz`)).status).toBe(503);
        expect((await fetch(`${replicas[0].url}/healthz`)).status).toBe(200);
        pause.release();
        await Promise.all([sendSome(5), cluster.start()]);
      }
    }
    await Promise.all(unsent.splice(0).map(send));
    await sendSome(EVENTS - sent);
    const { failures, targets } = await replicas[0].idle();

    expect(sent).toBeGreaterThanOrEqual(EVENTS);
    expect(failures).toEqual([]);
    const stored = await query(url, 'select id from gitops_deliveries');
    expect(stored.map(({ id }) => id).sort()).toEqual(made.map(({ id }) => id).sort());

    const once = (values: string[]) => expect(values).toEqual([...new Set(values)]);
    once(nullstone.syncs.map(({ env, sync }) => `${env.name} ${sync.commitInfo.commitSha}`));
    const applied = nullstone.runs.filter((run) => run.applied);
    once(applied.map(({ workspace, config }) => `${workspace.uid} ${config.sourceVersion}`));
    const reviewed = open.map(({ headSha }) => build(headSha));
    expect(applied.filter(({ config }) => reviewed.includes(config.sourceVersion))).toEqual([]);

    for (const [branch, env] of Object.entries(TARGETS)) {
      const [head, workspace] = [repo.head(branch), nullstone.workspace('api', env)];
      const newest = nullstone.versions(MODULE).find(({ version }) => version === build(head));
      expect([workspace.applied.version, workspace.effective.sourceConstraint]).toEqual([newest, build(head)]);
      expect(targets).toContainEqual(expect.objectContaining({ env, sha: head, status: 'synced' }));
      expect(checkOn(world, head, 'deliver').state).toBe('success');
    }
    for (const pull of [...merges, ...open]) expect([pull.number, pull.comments.length]).toEqual([pull.number, 1]);
    expect(repo.checkRuns.filter(({ status }) => status !== 'completed')).toEqual([]);
  });

  test('a replica cut off for longer than its lease stops its job, which then goes on without a second sync', async () => {
    const world = await createWorld();
    const env = { DATABASE_URL: await cluster.createDatabase(), LEASE_SECONDS: '2' };
    const service = await serve(variablesFor(world, env));
    const pause = world.nullstone.pause('applying');
    const push = world.repo.push('main', addResource());
    await service.send(push);
    await pause.reached;
    const logged = service.output.stdout.length;
    await cluster.crash();
    await until(() => service.output.stdout.includes('lost its lease', logged));
    await cluster.start();
    pause.release();

    expect((await service.idle()).failures).toEqual([]);
    expect(world.nullstone.syncs).toHaveLength(1);
    expect(checkOn(world, push.sha, 'deliver').state).toBe('success');
  });
});

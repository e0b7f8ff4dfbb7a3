import { stripVTControlCharacters as plain } from 'node:util';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { until } from '../support/process.js';
import { addResource, createWorld, destroyResource, edited, type World } from '../support/world.js';
import { apiOf, pathsOf, publishWith } from './api.js';

let nullstone: World['nullstone'], dev: World['dev'];
let api: ReturnType<typeof apiOf>, paths: ReturnType<typeof pathsOf>;
beforeEach(async () => {
  ({ nullstone, dev } = await createWorld());
  [api, paths] = [apiOf(nullstone), pathsOf(dev)];
  await publishWith(nullstone, '0.0.0-add', addResource());
});

const setVersion = (moduleVersion: string) => api.call('PUT', `${paths.workspace}/module`, { moduleVersion });
const changes = () => api.get(`${paths.workspace}/changes`);
const post = async (body: object) => api.call('POST', paths.runs, { latestUpdateAt: dev.latestUpdateAt, ...body });
const versions = () =>
  Promise.all(
    ['effective', 'latest', 'current'].map(
      async (which) => (await api.get(`${paths.workspace}/configs/${which}`)).sourceVersion,
    ),
  );
async function settled(isApproved: boolean | null) {
  const run = nullstone.startRun(dev, isApproved);
  await nullstone.idle();
  return run;
}

describe('workspace changes', () => {
  test('go from unapplied to latest to current', async () => {
    await setVersion('0.0.0-add');
    expect(await versions()).toEqual(['0.0.0-add', '0.1.0', '0.1.0']);
    expect(await changes()).toMatchObject({ unapplied: [{ changeType: 'module_version' }], outstanding: null });
    await settled(false);
    expect(await versions()).toEqual(['0.0.0-add', '0.0.0-add', '0.1.0']);
    expect(await changes()).toMatchObject({ unapplied: null, outstanding: [{ changeType: 'module_version' }] });
    await settled(true);
    expect(await versions()).toEqual(['0.0.0-add', '0.0.0-add', '0.0.0-add']);
    expect((await post({ if: 'any-changes' })).body).toMatchObject({ skipped: true });
  });

  test('can be discarded, and are refused whole when one is wrong', async () => {
    const put = (...pairs: string[][]) =>
      api.call(
        'PUT',
        `${paths.workspace}/variables`,
        pairs.map(([key, value]) => ({ key, value })),
      );
    expect((await put(['cpu', '512'], ['replicas', 'many'])).body.validation_errors).toHaveProperty('replicas');
    expect((await setVersion('9.9.9')).status).toBe(422);
    expect((await changes()).unapplied).toBeNull();
    await put(['replicas', '7']);
    await setVersion('0.0.0-add');
    for (const { id } of (await changes()).unapplied) await api.call('DELETE', `${paths.workspace}/changes/${id}`);
    expect(dev.effective).toEqual(dev.latest);
  });

  test('never show a sensitive value', async () => {
    nullstone.setVariables(dev, { payment_token: 'hunter2-hunter2' });
    const shown = [await changes(), await api.get(`${paths.workspace}/configs/effective`)];
    const run = await settled(true);
    expect(JSON.stringify([shown, await api.get(paths.runs), run.log])).not.toContain('hunter2');
    expect(shown[1].variables.payment_token).toMatchObject({ value: null, redacted: true });
  });

  test.each([
    ['drops', null],
    ['keeps', 'secret'],
  ] as const)('a version that lacks a variable %s its value', async (versionChange, value) => {
    nullstone.behaviour.versionChange = versionChange;
    await publishWith(nullstone, '0.0.0-less', edited('modules/api/variables.tf', '"payment_token"', '"other"'));
    nullstone.setVariables(dev, { payment_token: 'secret' });
    await setVersion('0.0.0-less');
    await setVersion('latest');
    expect(dev.effective.variables.payment_token.value).toBe(value);
  });

  test('make an older request stale, to the microsecond', async () => {
    const { latestUpdateAt } = await changes();
    expect((await post({ latestUpdateAt: new Date(latestUpdateAt).toISOString() })).status).toBe(409);
    await setVersion('0.0.0-add');
    expect((await post({ latestUpdateAt })).status).toBe(409);
    nullstone.behaviour.staleRun = 'accepted';
    expect((await post({ latestUpdateAt })).status).toBe(200);
  });
});

describe('runs', () => {
  test.each([
    ['resolving', '0.1.0'],
    ['initializing', '0.0.0-add'],
  ] as const)('a version set back at %s leaves the run on %s', async (stage, version) => {
    const pause = nullstone.pause(stage);
    await setVersion('0.0.0-add');
    await post({ isApproved: false });
    const { uid } = await pause.reached;
    await setVersion('latest');
    pause.release();
    await nullstone.idle();
    expect((await api.get(`${paths.stack}/runs/${uid}`)).config.sourceVersion).toBe(version);
  });

  test('queue behind one that waits for approval', async () => {
    await setVersion('0.0.0-add');
    const [first, second] = [await settled(null), await settled(false)];
    expect((await api.get(paths.runs)).map((run: { status: string }) => run.status)).toEqual([
      'queued',
      'needs-approval',
    ]);
    expect((await api.get(paths.workspace)).activeRun.uid).toBe(first.uid);
    expect(first.log).not.toContain('Apply complete');
    nullstone.approve(first);
    await nullstone.idle();
    expect(first.log).toContain('Apply complete! Resources: 1 added, 0 changed, 0 destroyed.');
    expect(second).toMatchObject({ status: 'disapproved', log: expect.stringContaining('No changes.') });
  });

  test.each([
    [{ emptyPlanEnds: 'completed' }, 'latest', false, { status: 'completed', applied: false }],
    [{ emptyPlanEnds: 'completed' }, '0.0.0-add', false, { status: 'disapproved', applied: false }],
    [{ undecidedRun: 'applies' }, '0.0.0-add', null, { status: 'completed', applied: true }],
    [{ undecidedRun: 'disapproved' }, '0.0.0-add', null, { status: 'disapproved', applied: false }],
  ])('with %j, %s and isApproved %s end as %j', async (behaviour, version, isApproved, end) => {
    Object.assign(nullstone.behaviour, behaviour);
    await setVersion(version);
    expect(await settled(isApproved)).toMatchObject(end);
  });

  test.each(['plan', 'apply'] as const)('a failed %s names its phase and provisions nothing', async (fail) => {
    await setVersion('0.0.0-add');
    nullstone.script({ fail, message: 'quota' });
    expect(await settled(true)).toMatchObject({ status: 'failed', phase: fail, statusMessage: 'quota' });
    expect(dev.applied?.version.version).toBe('0.1.0');
  });

  test('a cancelled one frees the queue and applies nothing', async () => {
    await setVersion('0.0.0-add');
    const pause = nullstone.pause('planning');
    nullstone.startRun(dev, true);
    nullstone.cancel(await pause.reached);
    await settled(false);
    expect(nullstone.runs).toMatchObject([{ status: 'cancelled', applied: false }, { status: 'disapproved' }]);
  });

  test('a simulated plan follows resources and variables', async () => {
    await publishWith(nullstone, '0.0.0-destroy', destroyResource());
    await setVersion('0.0.0-destroy');
    nullstone.setVariables(dev, { replicas: 3 });
    expect(plain((await settled(false)).log)).toMatch(
      /payments will be destroyed.*service will be updated.*replicas = 1 -> 3.*0 to add, 1 to change, 1 to destroy/s,
    );
  });

  test('a workflow streams its run once it has one', async () => {
    const pause = nullstone.pause('workflow');
    const { primaryWorkflow } = (await post({ isApproved: false })).body;
    const stream = api.watch(`${paths.workspace}/workspace_workflows/${primaryWorkflow.id}`);
    await until(() => stream.messages.length);
    expect(await api.get(paths.runs)).toBeNull();
    pause.release();
    await until(() => stream.messages.length > 1);
    const [first, second] = stream.parsed().map(({ context, content }) => ({ context, ...JSON.parse(content) }));
    expect([first.context, first.run, first.blockName]).toEqual(['hydrate', undefined, 'api']);
    expect([second.run.uid, second.blockName]).toEqual([nullstone.runs[0].uid, undefined]);
  });
});

describe('log streams', () => {
  const log = 'first 🚀 line\nsecond line\nthird\n';
  async function watchRun(when: 'ended' | 'midway' = 'ended') {
    nullstone.script({ log });
    const pause = nullstone.pause('planning');
    const { uid } = nullstone.startRun(dev, false);
    await pause.reached;
    if (when === 'ended') await (pause.release(), nullstone.idle());
    const stream = api.watch(`${paths.stack}/runs/${uid}/logs`);
    return { ...stream, pause };
  }

  test('cut anywhere but inside a character, and answer ping', async () => {
    nullstone.logs.pieceSize = 1;
    const stream = await watchRun();
    await until(() => stream.text() === log);
    expect(stream.parsed().map(({ content }) => content)).toEqual([...log]);
    stream.socket.send('ping');
    await until(() => stream.messages.at(-1) === 'ping');
  });

  test('can leave out what came before, and close at the end', async () => {
    Object.assign(nullstone.behaviour, { logReplay: 'live-only', logEnd: 'closes' });
    const stream = await watchRun('midway');
    stream.socket.on('open', stream.pause.release);
    expect([await stream.closed, stream.text()]).toEqual([1000, 'third\n']);
  });

  test.each([
    ['drop', 1006],
    [1011, 1011],
  ] as const)('fault %s ends after its share of text', async (kind, code) => {
    nullstone.logs.faults.push({ kind, after: 5 });
    const stream = await watchRun();
    expect([await stream.closed, stream.text()]).toEqual([code, 'first']);
  });

  test('can be refused', async () => {
    nullstone.traffic.fail(({ stream }) => stream, 'bad-gateway');
    const stream = await watchRun();
    expect([await stream.closed, nullstone.traffic.requests[0].status]).toEqual([1006, 502]);
  });
});

test.each([
  ['reset', undefined, '0.1.0'],
  ['rate-limit', 429, '0.1.0'],
  ['bad-gateway', 502, '0.1.0'],
  ['lost-answer', undefined, '0.0.0-add'],
  ['bad-gateway-after', 502, '0.0.0-add'],
] as const)('fault %s answers %s once and leaves the workspace on %s', async (fault, status, version) => {
  nullstone.traffic.fail('PUT', fault);
  expect((await setVersion('0.0.0-add').catch(() => undefined))?.status).toBe(status);
  expect(dev.effective.sourceVersion).toBe(version);
  expect((await setVersion('0.0.0-add')).status).toBe(204);
});

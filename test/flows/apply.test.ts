import { describe, expect, test } from '@jest/globals';
import { localJournal, localLock } from '../../src/flows/local-state.js';
import { giveBackAbandoned } from '../../src/flows/workspace/borrow.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { addResource, destroyResource, edited, EXAMPLE, MAIN_TF, MODULE } from '../support/world.js';
import { applyWorld, BUILD } from './apply-world.js';

const no = async () => false;
const variables = [{ key: 'cpu', value: '512' }];
const policy = { protect: ['terraform_data.payments'] };
const without = (name: string) =>
  edited('modules/api/variables.tf', new RegExp(`variable "${name}" [^]*?\\n\\}\\n`), '');

describe('what Nullstone may do either way', () => {
  test.each([
    {},
    { createRunAnswer: 'run' },
    { emptyPlanEnds: 'completed' },
    { staleRun: 'accepted' },
    { emptyLists: 'empty' },
    { logEnd: 'closes' },
  ] as const)('under %j a change is planned, approved and applied, and then there is none', async (behaviour) => {
    const { run, state } = await applyWorld({ behaviour });
    const first = await run();
    expect(first).toMatchObject({
      exitCode: 0,
      asked: 1,
      warnings: [],
      holds: [],
      workspaces: [{ status: 'applied' }],
    });
    expect(first.output).toMatch(/Apply complete\. Resources: 1 added, 0 changed\.$/);
    expect(await run()).toMatchObject({ exitCode: 0, asked: 0, modules: [{ status: 'existing' }] });
    expect(state()).toEqual({ version: BUILD, runs: [false, true, false], applies: 1 });
  });

  test('an approval that starts no run is a failure, and the workspace is restored', async () => {
    const { run, state, nullstone } = await applyWorld();
    nullstone.traffic.fail(/^POST .*\/runs$/, { status: 200, body: { skipped: true, reason: 'none' } }, { skip: 1 });
    expect(await run()).toMatchObject({ exitCode: 1, error: expect.stringContaining('started no run') });
    expect(state()).toEqual({ version: 'latest', runs: [false], applies: 0 });
  });

  test('a log that is not replayed makes the plan unknown, never empty', async () => {
    const { run, state } = await applyWorld({ behaviour: { logReplay: 'live-only' } });
    const result = await run({ confirm: no });
    expect(result).toMatchObject({
      exitCode: 130,
      asked: 1,
      workspaces: [{ plan: { summary: { outcome: 'unknown' } } }],
    });
    expect(result.warnings).toEqual([expect.stringContaining('its changes are unknown')]);
    expect(state().applies).toBe(0);
  });

  test.each([
    ['waits', 0, 'needs-approval', 'Applying needs approval in the dashboard.'],
    ['applies', 0, 'applied', 'Apply complete.'],
    ['disapproved', 130, 'planned', 'The run was disapproved'],
  ] as const)(
    'with nobody to ask, an undecided run that %s is reported so',
    async (undecidedRun, exitCode, status, text) => {
      const { run, state } = await applyWorld({ behaviour: { undecidedRun } });
      const result = await run({ confirm: undefined });
      expect(result).toMatchObject({ exitCode, holds: [], workspaces: [{ status }] });
      expect(`${result.output} ${result.error}`).toContain(text);
      expect(state().version).toBe(BUILD);
    },
  );

  test.each([409, 422, 500])(
    'a version that someone uploads meanwhile, refused with %d, is kept',
    async (duplicateVersion) => {
      const { nullstone, run, state, original } = await applyWorld({ behaviour: { duplicateVersion } });
      nullstone.traffic.before = async ({ method }) => {
        if (method === 'POST') await nullstone.publish(MODULE, BUILD, { 'main.tf': '# theirs' });
      };
      expect(await run()).toMatchObject({ exitCode: 3, error: expect.stringContaining('already exists') });
      expect(state()).toEqual({ version: original, runs: [], applies: 0 });
    },
  );

  test.each(['drops', 'keeps'] as const)(
    'a plan restores a variable that its version lacks (%s)',
    async (versionChange) => {
      const { run, value } = await applyWorld({ behaviour: { versionChange } });
      expect(await run({ command: 'plan', files: without('replicas') })).toMatchObject({ exitCode: 0 });
      expect(value('replicas')).toBe(1);
    },
  );
});

describe('the workspace is restored', () => {
  test.each([
    ['a plan', { command: 'plan' }, undefined, 0],
    ['a decline', { confirm: no }, undefined, 130],
    ['a failed plan', {}, 'plan', 1],
    ['a failed plan of an auto-approved run', { autoApprove: true }, 'plan', 1],
    ['a workflow that fails before its run', {}, 'workflow', 1],
    ['a value that Nullstone refuses', { variables: [{ key: 'cpu', value: 'many' }] }, undefined, 69],
  ] as const)('after %s', async (_, request, fail, exitCode) => {
    const { nullstone, run, state, value, original } = await applyWorld();
    if (fail) nullstone.script({ fail });
    expect(await run({ variables, ...request })).toMatchObject({ exitCode, holds: [], warnings: [] });
    expect(state()).toMatchObject({ version: original, applies: 0 });
    expect(value('cpu') ?? 256).toBe(256);
  });

  test('by a plan as soon as the run has its config', async () => {
    const { nullstone, dev, run, original } = await applyWorld();
    const pause = nullstone.pause('planning');
    const running = run({ command: 'plan' });
    expect((await pause.reached).config?.sourceVersion).toBe(BUILD);
    await nullstone.until(() => dev.effective.sourceConstraint === original);
    pause.release();
    expect(await running).toMatchObject({ exitCode: 0, workspaces: [{ status: 'planned', version: BUILD }] });
  });

  test('when the plan times out', async () => {
    const { nullstone, run, state, original } = await applyWorld();
    nullstone.pause('planning');
    const result = await run({ timeoutSeconds: 0.3 });
    expect(result).toMatchObject({ exitCode: 1, error: expect.stringMatching(/Timed out.*goes on: http/) });
    expect(state().version).toBe(original);
  });

  test('except for what someone else set meanwhile', async () => {
    const { nullstone, dev, run, state, value } = await applyWorld();
    await nullstone.publish(MODULE, '2.0.0', { 'variables.tf': EXAMPLE['modules/api/variables.tf'] });
    const confirm = async () => {
      nullstone.setVersion(dev, '2.0.0');
      nullstone.setVariables(dev, { cpu: 2048 });
      return true;
    };
    const result = await run({ confirm, variables: [{ key: 'cpu', value: '512,replicas=9' }] });
    expect(result).toMatchObject({ exitCode: 1, error: expect.stringContaining('changed to version 2.0.0') });
    expect(state()).toEqual({ version: '2.0.0', runs: [false], applies: 0 });
    expect([value('cpu'), value('replicas')]).toEqual([2048, 1]);
  });

  test('by the next start after an outage, from a journal that has no secret', async () => {
    const { nullstone, run, state, value, original } = await applyWorld();
    const [journal, secret] = [localJournal(), 'opensesame-4711'];
    nullstone.script({ fail: 'plan' });
    const mend = nullstone.traffic.fail('PUT', { status: 403 }, { skip: 2, times: Infinity });
    const values = [
      { key: 'replicas', value: '9' },
      { key: 'payment_token', value: secret },
    ];
    const { holds } = await run({ autoApprove: true, variables: values, journal });
    expect([state().version, value('replicas'), holds.length]).toEqual([BUILD, 9, 1]);
    expect(JSON.stringify(await journal.get(holds[0]))).not.toContain(secret);

    mend();
    const client = createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org: nullstone.org });
    await giveBackAbandoned({ nullstone: () => client, journal, lock: localLock(), emit() {} });
    expect([state().version, value('replicas')]).toEqual([original, 1]);
  });

  test('in its variables, even where its version cannot be', async () => {
    const { nullstone, run, state, value } = await applyWorld();
    nullstone.traffic.fail(/^PUT .*\/module$/, { status: 403 }, { skip: 1 });
    const { warnings } = await run({ command: 'plan', variables: [{ key: 'replicas', value: '9' }] });
    expect([state().version, value('replicas'), warnings.length]).toEqual([BUILD, 1, 1]);
  });

  test('or else it says what to set', async () => {
    const { nullstone, run, original } = await applyWorld();
    nullstone.traffic.fail('PUT', { status: 403 }, { skip: 1 });
    const result = await run({ command: 'plan' });
    expect(result).toMatchObject({ exitCode: 69, warnings: [expect.stringContaining(`back to ${original}`)] });
  });
});

describe("a build that someone's review holds", () => {
  const THEIRS = '0.0.0-1234567';
  async function heldWorld() {
    const world = await applyWorld();
    await world.nullstone.publish(MODULE, THEIRS, { 'variables.tf': EXAMPLE['modules/api/variables.tf'] });
    world.nullstone.setVersion(world.dev, THEIRS);
    return world;
  }
  const waits = (event: object) => JSON.stringify(event).includes(`may be using the workspace on ${THEIRS}`);

  test.each([
    ['plan', { command: 'plan' }],
    ['a declined apply', { confirm: no }],
    ['an auto-approved apply whose plan fails', { autoApprove: true }],
    ['an apply that publishes nothing', { publish: false, block: 'api', autoApprove: true, wait: true }],
  ] as const)('before its run exists is neither used nor gone back to by %s', async (name, request) => {
    const { nullstone, dev, run, state, original } = await heldWorld();
    if (name.includes('fails')) nullstone.script({ fail: 'plan' });
    await run({ ...request, onEvent: (event) => waits(event) && nullstone.setVersion(dev, original) });
    expect(state().version).toBe(original);
    expect(nullstone.runs.map(({ config }) => config?.sourceConstraint === THEIRS)).toEqual([false]);
  });

  test.each(['workflow', 'queued'] as const)('is waited for as long as its run is at %s', async (stage) => {
    const { nullstone, dev, run, state } = await heldWorld();
    nullstone.pause(stage);
    nullstone.startRun(dev, false);
    const result = await run({ async: true, timeoutSeconds: 0.1 });
    expect(result).toMatchObject({ exitCode: 1, error: expect.stringContaining('Timed out while another plan') });
    expect(state()).toMatchObject({ version: THEIRS, runs: [false] });
  });

  test('and never puts back is named', async () => {
    const { dev, run } = await heldWorld();
    dev.latestUpdateAt = '2020-01-01T00:00:00Z';
    const { warnings } = await run({ command: 'plan' });
    expect(warnings).toEqual([expect.stringContaining(`${THEIRS}, a build that no run has applied`)]);
  });

  test('is not mistaken for one that was applied', async () => {
    const { nullstone, dev, run, state } = await heldWorld();
    const theirs = nullstone.startRun(dev, true);
    await nullstone.until(() => theirs.ended);
    const result = await run({ command: 'plan' });
    expect([result.warnings, state().version]).toEqual([[], THEIRS]);
    expect(result.output).not.toContain('Waiting');
  });
});

test.each([
  ['everything', /./, 3],
  ['only the stacks', /stacks/, 69],
])('with --publish, a server that refuses %s gives its exit code', async (_, requests, exitCode) => {
  const { nullstone, run } = await applyWorld();
  nullstone.traffic.fail(requests, { status: 401 }, { times: Infinity });
  expect(await run()).toMatchObject({ exitCode, error: expect.stringContaining('refused the API key') });
});

describe('approval', () => {
  test.each([
    ['a variable changed', { cpu: 1024 }],
    ['a secret changed', { payment_token: 'another' }],
  ])('is refused when %s after the plan', async (_, values) => {
    const { nullstone, dev, run, state, original } = await applyWorld({ behaviour: { staleRun: 'accepted' } });
    const result = await run({ confirm: async () => (nullstone.setVariables(dev, values), true) });
    expect(result).toMatchObject({ exitCode: 1, error: expect.stringContaining('changed after the plan') });
    expect(state()).toEqual({ version: original, runs: [false], applies: 0 });
  });

  test.each(['/changes', 'POST /orgs/acme/stacks'])(
    'is refused when the version is replaced before %s',
    async (line) => {
      const { nullstone, dev, run, state, original } = await applyWorld();
      nullstone.traffic.before = ({ method, path }) => {
        if (`${method} ${path}`.includes(line)) nullstone.setVersion(dev, original);
      };
      expect(await run({ autoApprove: true })).toMatchObject({ exitCode: 1 });
      expect(state()).toEqual({ version: original, runs: [], applies: 0 });
    },
  );

  test('is not refused because the plan resolved `latest` to a new release', async () => {
    const { nullstone, run, state } = await applyWorld();
    const files = { 'main.tf': addResource()[MAIN_TF], 'variables.tf': EXAMPLE['modules/api/variables.tf'] };
    await nullstone.publish(MODULE, '2.0.0', files);
    expect(await run({ policy, publish: false, block: 'api', autoApprove: true, wait: true })).toMatchObject({
      exitCode: 0,
      workspaces: [{ status: 'applied', version: '2.0.0' }],
    });
    expect(state().runs).toEqual([false, true]);
  });

  test('is followed by a loud warning when the second plan differs', async () => {
    const { nullstone, run } = await applyWorld();
    const log =
      '  # terraform_data.logs will be destroyed\n  - resource "terraform_data" "logs" {\n    }\n\nPlan: 0 to add, 0 to change, 1 to destroy.\n';
    nullstone.script(
      { log: `Terraform will perform the following actions:\n\n${log}` },
      { when: (one) => one.isApproved === true },
    );
    const result = await run();
    expect(result.warnings).toEqual([expect.stringContaining('WHAT WAS APPLIED DIFFERS FROM THE PLAN')]);
    expect(result.output).toContain('0 added, 0 changed, 1 destroyed.');
  });

  test('is no success when the run applied a version that someone set while it was queued', async () => {
    const { nullstone, dev, run, original } = await applyWorld();
    const pause = nullstone.pause('queued');
    void pause.reached.then(() => (nullstone.setVersion(dev, original), pause.release()));
    expect(await run({ autoApprove: true })).toMatchObject({
      exitCode: 2,
      error: expect.stringContaining('someone set'),
    });
  });

  test("sets nothing while someone else's run could pick it up", async () => {
    const { nullstone, dev, run, original } = await applyWorld();
    const pause = nullstone.pause('queued');
    const theirs = nullstone.startRun(dev, true);
    const onEvent = (event: object) => JSON.stringify(event).includes('Waiting in the queue') && pause.release();
    expect(await run({ confirm: no, onEvent })).toMatchObject({ exitCode: 130 });
    expect(theirs.config?.sourceConstraint).toBe(original);
  });
});

describe('under a policy', () => {
  test.each([{}, { autoApprove: true }, { autoApprove: true, async: true }, { async: true }])(
    'a forbidden plan gets no run that could apply with %j',
    async (request) => {
      const { run, state, original } = await applyWorld({ behaviour: { undecidedRun: 'applies' } });
      const result = await run({ files: destroyResource(), policy, ...request });
      expect(result).toMatchObject({ exitCode: 1, asked: 0, workspaces: [{ status: 'needs-approval' }] });
      expect(result.error).toMatch(/terraform_data.payments.* would be destroyed.*\/runs\/.*set version 0.0.0-abcdef1/);
      expect(state()).toEqual({ version: original, runs: [false], applies: 0 });
    },
  );

  test('so is an unknown one, also when nothing is published', async () => {
    const { nullstone, run, state } = await applyWorld();
    nullstone.script({ log: 'Something that is no plan\n' }, { times: 2 });
    expect(await run({ policy, publish: false, block: 'api', autoApprove: true })).toMatchObject({ exitCode: 1 });
    expect(state()).toMatchObject({ runs: [false], applies: 0 });
  });

  test('a run that is left to the dashboard is planned first too', async () => {
    const { nullstone, run, state } = await applyWorld({ behaviour: { undecidedRun: 'applies' } });
    nullstone.script({ log: 'Something that is no plan\n' });
    expect(await run({ policy, publish: false, block: 'api' })).toMatchObject({ exitCode: 1 });
    expect(state()).toMatchObject({ runs: [false], applies: 0 });
  });

  test('an allowed plan is applied, and a forbidden `plan` only fails', async () => {
    const { run, state, original } = await applyWorld();
    expect(await run({ command: 'plan', files: destroyResource(), policy, moduleVersion: '1.0.0-x' })).toMatchObject({
      exitCode: 1,
    });
    expect(state()).toEqual({ version: original, runs: [false], applies: 0 });
    expect(await run({ policy, autoApprove: true })).toMatchObject({ exitCode: 0 });
    expect(state()).toEqual({ version: BUILD, runs: [false, false, true], applies: 1 });
  });
});

describe('before anything is published or set, it refuses', () => {
  const second = { 'modules/web/.nullstone/module.yml': 'org_name: acme\nname: web\n', 'modules/web/main.tf': '' };
  const config = (module: string) => ({
    '.nullstone/config.yml': `version: "0.1"\napps:\n  api: { module: ${MODULE} }\n  web: { module: ${module} }\n`,
  });
  test.each([
    [{ block: 'db' }, 'Block db uses nullstone/aws-rds-postgres, which is not in this repository'],
    [
      { block: 'db', modulePath: 'modules/api' },
      'primary/dev/db runs nullstone/aws-rds-postgres, not acme/api-service',
    ],
    [{ modulePath: 'modules' }, 'There is no modules/.nullstone/module.yml'],
    [
      { files: { ...second, ...config('acme/web') } },
      /acme\/api-service \(modules\/api\), acme\/web.*--block or --module-path/,
    ],
    [{ files: config(MODULE) }, 'Blocks api, web all use acme/api-service. Name one with --block.'],
    [{ moduleVersion: 'latest' }, 'is no version to publish'],
    [{ publish: false, block: 'api', moduleVersion: '9.9.9' }, 'has no version 9.9.9'],
    [{ publish: false, block: 'api', moduleVersion: 'next-patch' }, 'needs --publish'],
    [{ variables: [{ key: 'cpus', value: '1' }] }, 'Did you mean cpu?'],
    [{ variables: [{ key: '__proto__', value: '1' }] }, 'has no variable "__proto__"'],
    [{ variables: [{ key: 'payment_token', value: 'x' }] }, 'needs --auto-approve'],
    [{ command: 'plan', files: without('payment_token') }, 'drops variable payment_token'],
  ] as const)('request %#', async (request, message) => {
    const { nullstone, run } = await applyWorld();
    expect(await run(request)).toMatchObject({
      exitCode: 64,
      error: expect.stringMatching(message instanceof RegExp ? message : RegExp(message.replace(/[.?]/g, '\\$&'))),
    });
    expect(nullstone.traffic.matching(/^(POST|PUT)/)).toEqual([]);
  });
});

test('a secret from --var stays out of the log and the result', async () => {
  const { nullstone, run, value } = await applyWorld();
  const secret = 'opensesame-4711';
  nullstone.script({ log: `echo ${secret} ${nullstone.apiKey}\n`, fail: 'apply', message: `rejected ${secret}` });
  const result = await run({ autoApprove: true, variables: [{ key: 'payment_token', value: secret }] });
  expect([result.exitCode, value('payment_token')]).toEqual([2, secret]);
  expect(result.output).toContain('echo ');
  expect(JSON.stringify(result)).not.toMatch(RegExp(`${secret}|${nullstone.apiKey}`));
});

test('a secret that the config declares stays out of the log', async () => {
  const { nullstone, run } = await applyWorld();
  nullstone.script({ log: 'echo opensesame-4711\nNo changes.\n' });
  const files = edited('.nullstone/dev.yml', 'replicas: 1', 'payment_token: opensesame-4711');
  expect((await run({ command: 'plan', files })).output).toMatch(/^echo (?!opensesame)/m);
});

test('different content under a published version is refused', async () => {
  const { nullstone, run } = await applyWorld();
  await run({ command: 'plan' });
  expect(await run({ files: addResource('other') })).toMatchObject({
    exitCode: 3,
    error: expect.stringContaining('different content'),
  });
  expect(String(nullstone.versions(MODULE).at(-1)?.files?.get('main.tf'))).toBe(addResource()[MAIN_TF]);
});

test('says when a run waits in the queue, for dependencies and for approval', async () => {
  const { nullstone, run } = await applyWorld();
  const [queued, awaiting] = [nullstone.pause('queued'), nullstone.pause('awaiting-dependencies')];
  const result = await run({
    ...{ publish: false, block: 'api', wait: true, variables },
    onEvent(event) {
      const text = event.type === 'step' ? event.message : '';
      if (text.includes('in the queue')) queued.release();
      if (text.includes('for its dependencies')) awaiting.release();
      if (text.includes('for approval')) nullstone.approve(nullstone.runs[0]);
    },
  });
  expect(result).toMatchObject({ exitCode: 0, asked: 0, workspaces: [{ status: 'applied' }] });
});

test('--if any-changes starts no run when there are none, and does not skip the approving run', async () => {
  const { nullstone, run, state } = await applyWorld();
  const skipped = await run({ publish: false, block: 'api', ifAnyChanges: true, autoApprove: true });
  expect([skipped.exitCode, skipped.workspaces[0].status, nullstone.runs]).toEqual([0, 'skipped', []]);
  await run({ ifAnyChanges: true });
  expect(state().applies).toBe(1);
});

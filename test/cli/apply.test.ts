import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { describeWithTool, onPath } from '../support/needs.js';
import { PROJECT, tempDir, until } from '../support/process.js';
import { addResource, createWorld, destroyResource, EXAMPLE, MODULE, type World } from '../support/world.js';

const APPLY = ['apply', '--publish', '--env', 'dev'];
const PROMPT = 'Do you want to apply these changes? [y/N]:';
const SETTINGS = '.github/nullstone-gitops.yml';
const ESCAPE = '\x1b';

async function changed(options?: Parameters<typeof createWorld>[0], files = addResource()) {
  const world = await createWorld(options);
  const sha = world.checkout.commit(files);
  const applies = () => world.nullstone.runs.filter(({ applied }) => applied).length;
  return { ...world, sha, applies, original: world.dev.effective.sourceConstraint };
}

describe('through a pipe', () => {
  test('a yes goes through every phase, in plain text', async () => {
    const { cli, dev, sha } = await changed();
    const { code, stdout, stderr } = await cli(['iac', ...APPLY], { input: 'YES\n' });
    const phases = [
      '^Publishing module: api-service',
      'Packaging... ✓ \\([\\d.]+m?s\\)\nUploading... ✓ \\([\\d.]+m?s\\)',
      `Version: 0.0.0-${sha.slice(0, 7)}\\w*\nModule published successfully.`,
      'Planning infrastructure changes...\nStack: primary / Env: dev / Block: api',
      'Plan: 1 to add',
      'Do you want to apply these changes\\? \\[y/N\\]: \nApplying infrastructure changes...',
      'Apply complete. Resources: 1 added, 0 changed.\n$',
    ];
    expect({ code, stderr, stdout }).toEqual({
      code: 0,
      stderr: '',
      stdout: expect.stringMatching(phases.join('[^]*')),
    });
    expect(stdout).not.toContain(ESCAPE);
    expect(dev.applied?.version.version).toContain(sha.slice(0, 7));
  });

  test.each(['yess\n', ''])('the answer %j gives the link, restores the workspace and exits 130', async (input) => {
    const { cli, dev, nullstone, applies, original } = await changed();
    const { code, stdout, stderr } = await cli(APPLY, { input });
    expect(stderr).toMatch(/add --auto-approve\.\nDeclined\. Nothing was applied\.\n$/);
    expect(stdout).toContain(`/activity/runs/${nullstone.runs[0].uid}`);
    expect([code, applies(), dev.effective.sourceConstraint]).toEqual([130, 0, original]);
  });

  test('an answer ends the wait for input though the pipe stays open', async () => {
    const { start } = await changed();
    const { child, done } = start(APPLY, { input: null });
    child.stdin.write('y\n');
    expect((await done).code).toBe(0);
  });
});

describeWithTool('script', 'on a terminal', () => {
  /** Types `keys` at the prompt, under a pseudo-terminal. */
  async function type(world: Pick<World, 'env' | 'checkout'>, keys: string, env = {}) {
    const command = [process.execPath, join(PROJECT, 'dist/cli.js'), ...APPLY];
    const line = `exec ${command.map((word) => `'${word}'`).join(' ')}`;
    const args = process.platform === 'linux' ? ['-qec', line, '/dev/null'] : ['-q', '/dev/null', ...command];
    const variables = { PATH: process.env.PATH, HOME: tempDir(), TERM: 'xterm', ...world.env, ...env };
    const child = spawn('script', args, { cwd: world.checkout.dir, env: variables });
    let screen = '';
    child.stdout.on('data', (data) => (screen += data));
    const closed = new Promise((resolve) => child.on('close', resolve));
    await until(() => screen.includes(PROMPT));
    child.stdin.write(keys);
    return { code: await closed, screen };
  }

  test('y applies, in colour', async () => {
    const world = await changed();
    const { code, screen } = await type(world, 'y\r');
    expect([code, world.applies()]).toEqual([0, 1]);
    expect(screen).toContain(`${ESCAPE}[32m✓`);
  });

  test('Ctrl-C at the prompt restores the workspace, and NO_COLOR is respected', async () => {
    const world = await changed();
    const { code, screen } = await type(world, '\x03', { NO_COLOR: '1' });
    expect([code, world.applies(), world.dev.effective.sourceConstraint]).toEqual([130, 0, world.original]);
    expect(screen).not.toContain(ESCAPE);
  });
});

describe('exit codes', () => {
  test.each([
    ['plan', 1, 'Plan failed, and nothing was applied: out of luck.'],
    ['apply', 2, 'Apply failed, and may have changed some resources: out of luck.'],
  ] as const)('a failed %s is %d', async (fail, expected, message) => {
    const { cli, nullstone } = await changed();
    nullstone.script({ fail, message: 'out of luck' });
    const { code, stdout, stderr } = await cli([...APPLY, '--auto-approve']);
    expect([code, stderr]).toEqual([expected, expect.stringContaining(`error: ${message}`)]);
    expect(stdout.includes('Applying infrastructure changes...')).toBe(fail === 'apply');
  });

  test("a plan that the target's policy forbids is 1", async () => {
    const settings = `${EXAMPLE[SETTINGS]}policy: { max_destroy: 0 }\n`;
    const { cli, nullstone } = await changed({}, { ...destroyResource(), [SETTINGS]: settings });
    const { code, stdout } = await cli([...APPLY, '--auto-approve', '--format', 'json']);
    expect([code, nullstone.runs.map(({ isApproved }) => isApproved)]).toEqual([1, [false]]);
    expect(JSON.parse(stdout).workspaces).toMatchObject([{ violations: [expect.stringContaining('max_destroy')] }]);
  });

  test('a refused upload is 3', async () => {
    const { cli, nullstone } = await changed();
    nullstone.traffic.fail(/POST .*versions/, { status: 403 });
    expect([(await cli(APPLY)).code, nullstone.runs]).toEqual([3, []]);
  });

  test('usage is 64 and an absent or refusing server 69, each with one line', async () => {
    const { cli } = await createWorld();
    const plan = ['plan', '--stack=primary', '--env=dev', '--block=api'];
    const cases: [string[], Record<string, string>, number, string][] = [
      [plan, { NULLSTONE_API_KEY: '' }, 64, 'Set NULLSTONE_API_KEY'],
      [[...plan, '--stack=main'], {}, 64, 'No stack "main".*It has: primary'],
      [[...plan, '--env=qa'], {}, 64, 'No environment "qa".*dev'],
      [[...plan, '--block=web'], {}, 64, 'No block "web".*api'],
      [[...APPLY, '--local-module=modules/api'], {}, 64, 'cannot be used with'],
      [['apply', '--async', '--local-module=modules/api'], {}, 64, 'cannot be used with'],
      [plan, { NULLSTONE_ADDR: 'http://127.0.0.1:9' }, 69, 'Cannot reach Nullstone at http://127.0.0.1:9'],
      [plan, { NULLSTONE_API_KEY: 'wrong-key' }, 69, 'refused the API key'],
    ];
    for (const [args, env, code, message] of cases) {
      expect(await cli(args, { env })).toEqual({
        code,
        stdout: '',
        stderr: expect.stringMatching(`^error: .*${message}.*\n$`),
      });
    }
  });

  test.each([
    ['planning', false],
    ['applying', true],
  ] as const)('Ctrl-C while %s is 130, detaches and gives the link', async (stage, keeps) => {
    const { start, nullstone, dev, original } = await changed();
    const pause = nullstone.pause(stage);
    const { child, done } = start(APPLY, { input: 'y\n' });
    const run = await pause.reached;
    await until(() => nullstone.traffic.matching(`${run.uid}/logs`).length > 0);
    child.kill('SIGINT');
    expect(await done).toMatchObject({
      code: 130,
      stderr: expect.stringMatching(`(^|\n)Detached. The run goes on: http.*${run.uid}`),
    });
    expect(dev.effective.sourceConstraint !== original).toBe(keeps);
  });
});

test('--async publishes, leaves the run undecided and exits', async () => {
  const { cli, nullstone, dev, sha } = await changed();
  nullstone.pause('workflow');
  const { code, stdout } = await cli([...APPLY, '--async']);
  expect(stdout).toMatch(
    /published successfully[^]*Run triggered. Track progress:\s+http.*\n.*needs approval in the dashboard/,
  );
  expect([code, nullstone.runs[0].isApproved, dev.effective.sourceVersion]).toEqual([
    0,
    null,
    expect.stringContaining(sha.slice(0, 7)),
  ]);
});

test("without --publish it takes the official CLI's variables and flags, and follows only with --wait", async () => {
  const { cli, nullstone, dev } = await createWorld();
  const env = { NULLSTONE_ORG: 'other', NULLSTONE_STACK: 'primary', NULLSTONE_ENV: 'dev', NULLSTONE_APP: 'api' };
  const options = { env, cwd: tempDir() };
  const queued = await cli(['--org', 'acme', 'apply', '--auto-approve', '--var', 'cpu=512'], options);
  expect([queued.code, nullstone.traffic.matching('/logs')]).toEqual([0, []]);
  await nullstone.idle();
  const followed = await cli(['apply', '--org=acme', '--auto-approve', '-w', '--var=cpu=1024,replicas=3'], options);
  expect(followed.stdout).toMatch(/Plan: 0 to add[^]*Applying infrastructure changes...[^]*Apply complete\. /);
  expect(dev.applied?.variables).toMatchObject({ cpu: 1024, replicas: 3 });
});

test('lost answers, a rate limit and a cut stream cost no line, version or apply', async () => {
  const { cli, nullstone, applies } = await changed();
  const versions = nullstone.versions(MODULE).length;
  nullstone.traffic.fail('GET', 'rate-limit');
  nullstone.traffic.fail(/POST .*versions/, 'lost-answer');
  nullstone.traffic.fail('PUT', 'hang');
  nullstone.traffic.fail(/POST .*runs/, 'bad-gateway-after');
  nullstone.logs.faults.push({ kind: 'drop', after: 90 }, { kind: 'silence', after: 200 });
  const { code, stdout } = await cli([...APPLY, '--auto-approve'], { env: { NULLSTONE_REQUEST_TIMEOUT: '2' } });
  expect([code, applies(), nullstone.versions(MODULE).length]).toEqual([0, 1, versions + 1]);
  const streamed = stdout.split('Block: api\n')[1].replace(/^(Applying infra|Apply complete\.|The run is).*\n/gm, '');
  expect(streamed).toBe(nullstone.runs[0].log.replace(RegExp(`${ESCAPE}\\[[\\d;]*m`, 'g'), ''));
});

describeWithTool('terraform', 'with real Terraform', () => {
  test('a change goes through plan, y and apply, and a second run finds no changes', async () => {
    const { cli, dev } = await changed({ terraform: onPath('terraform') });
    const first = await cli([...APPLY, '--var', 'cpu=512'], { input: 'y\n' });
    expect(first).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringMatching(/Resources: 1 added, 1 changed\.\n$/),
    });
    expect(dev.state).toContain('"name": "queue"');
    const second = await cli(APPLY);
    expect(second).toMatchObject({ code: 0, stdout: expect.stringMatching(/No changes\. The infra.*\n$/) });
    expect(second.stdout).not.toContain(PROMPT);
  });
});

import { cpSync, mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { join, relative } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { runAction, shallowCheckout } from '../support/action.js';
import { PROJECT, tempDir, writeFiles } from '../support/process.js';
import { addResource, createWorld, edited, EXAMPLE, MAIN_TF } from '../support/world.js';

const CONFIG = '.nullstone/config.yml';
const under = (folder: string, files: object) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

describe('the head commit is what is reviewed', () => {
  test('with no checkout, from a copy of dist/ that has no node_modules', async () => {
    const world = await createWorld();
    const copy = tempDir();
    cpSync(join(PROJECT, 'dist'), copy, { recursive: true });
    const pull = world.repo.openPullRequest({ files: addResource() });
    const run = await runAction(world, pull.event(), {
      workspace: tempDir(),
      bundles: relative(join(PROJECT, 'dist'), copy),
    });
    expect([run.code, run.outputs.add, pull.comments.length]).toEqual([0, '1', 1]);
  });

  test("from a dirty checkout of another commit, while the API's git routes are down", async () => {
    const world = await createWorld();
    const pull = world.repo.openPullRequest({ files: addResource() });
    const workspace = shallowCheckout(world.repo.gitDir, world.repo.push('main', addResource('other')).sha);
    writeFiles(workspace, { [MAIN_TF]: 'broken {' });
    world.github.traffic.fail(/\/(git|compare|commits)\//, { status: 404 }, { times: Infinity });
    const run = await runAction(world, pull.event(), { workspace });
    expect([run.code, run.outputs.add]).toEqual([0, '1']);
    expect(run.summary).toContain('terraform_data.queue');
  });

  test('in a subfolder of a checkout that lies below the workspace', async () => {
    const world = await createWorld();
    const repo = world.github.createRepository('acme/monorepo', under('infra', EXAMPLE));
    const pull = repo.openPullRequest({ files: under('infra', edited(CONFIG, 'cpu: 256', 'cpus: 256')) });
    const workspace = tempDir();
    mkdirSync(join(workspace, 'code'));
    shallowCheckout(repo.gitDir, pull.testMergeSha!, join(workspace, 'code'));
    const [run, misspelt] = await Promise.all(
      ['./code/infra/', 'code/infar'].map((folder) =>
        runAction({ ...world, repo }, pull.event(), { workspace, inputs: { 'working-directory': folder } }),
      ),
    );
    expect([run.code, run.errors]).toMatchObject([1, [{ file: `infra/${CONFIG}`, line: '9' }]]);
    expect([misspelt.code, misspelt.errors]).toMatchObject([
      64,
      [{ message: expect.stringContaining('no folder "infar"') }],
    ]);
  });
});

test('Nullstone and GitHub Enterprise Server are reached through the proxy', async () => {
  const world = await createWorld({ github: { prefix: '/api/v3' } });
  const tunnels = new Set<string | undefined>();
  const proxy = createServer().on('connect', ({ url }, client) => {
    tunnels.add(`http://${url}`);
    const server = connect(Number(url?.split(':')[1]), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(server).pipe(client);
    });
    for (const socket of [client, server])
      socket.on('error', () => {}).on('close', () => [client, server].forEach((end) => end.destroy()));
  });
  await new Promise<void>((resolve) => proxy.listen(0, '127.0.0.1', resolve));
  const pull = world.repo.openPullRequest({ files: addResource() });
  const env = { HTTP_PROXY: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}` };
  const run = await runAction(world, pull.event(), { env });
  proxy.close();
  expect([run.code, run.warnings, run.outputs.add, pull.comments.length]).toEqual([0, [], '1', 1]);
  expect(tunnels).toEqual(new Set([world.github.webUrl, world.nullstone.url]));
});

test('nothing from a plan, a config, a path or a branch becomes a workflow command', async () => {
  const world = await createWorld();
  const hostile = '\n::stop-commands::x\r  ::add-path::/tmp\n##[add-mask]y %0A::debug::z';
  world.nullstone.script({ fail: 'plan', message: hostile, log: `${hostile}\n\nError: ${hostile}\n` });
  const config = edited(CONFIG, '    vars:', `    ${JSON.stringify(hostile)}: 1\n$&`);
  const files = { ...config, [`.nullstone/a${hostile.replace('/', '')},line=1.yml`]: `${hostile}: [` };
  const pulls = [{ files: addResource(), branch: '##x]%0A' }, { files }].map((options) =>
    world.repo.openPullRequest(options),
  );
  const runs = await Promise.all([
    ...pulls.map((pull) => runAction(world, pull.event())),
    runAction(world, pulls[1].event(), { inputs: { command: 'lint' } }),
    runAction(world, pulls[0].event(), { inputs: { fix: hostile } }),
  ]);
  for (const { commands, log } of runs) {
    expect(log).toContain('stop-commands');
    expect(log).not.toContain('##[');
    expect(commands.map(({ name }) => name).join(' ')).toMatch(/^add-mask add-mask( group endgroup| error| warning)+$/);
  }
});

test('where the settings keep plans out of the comment, they stay out of the log and the summary', async () => {
  const world = await createWorld({
    files: { [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}comment: { plan: summary }\n` },
  });
  const run = await runAction(world, world.repo.openPullRequest({ files: addResource() }).event());
  expect(run.report.workspaces[0].plan.text).toContain('will be created');
  expect(run.log + run.summary).not.toContain('will be created');
});

describe('fix', () => {
  const disordered = edited(CONFIG, /( {4}module: nullstone\/aws-network\n)(.*\n.*\n)/, '$2$1');

  test('suggest posts what lies within the diff, and the rest as a patch', async () => {
    const world = await createWorld({ files: edited('.nullstone/dev.yml', /(version: "0.1"\n)\n(.*)/s, '$2\n$1') });
    const pull = world.repo.openPullRequest({ files: disordered });
    await runAction(world, pull.event(), { inputs: { fix: 'suggest' } });
    const [{ startLine, line, body }] = pull.reviews[0].comments;
    const lines = disordered[CONFIG].split('\n');
    lines.splice(startLine! - 1, line - startLine! + 1, ...body.split('\n').slice(1, -1));
    expect(lines.join('\n')).toBe(EXAMPLE[CONFIG]);
    expect(pull.comments[0].body.match(/^\+\+\+ .*/gm)).toEqual(['+++ b/.nullstone/dev.yml']);
  });

  test('commit pushes the result and reviews it, but only suggests it to a fork', async () => {
    const world = await createWorld();
    const [own, fork] = [false, true].map((fork) =>
      world.repo.openPullRequest({ files: { ...disordered, ...addResource() }, fork }),
    );
    const [run] = await Promise.all(
      [own, fork].map((pull) => runAction(world, pull.event(), { inputs: { fix: 'commit' } })),
    );
    expect(world.repo.file(own.headSha, CONFIG)).toBe(EXAMPLE[CONFIG]);
    expect(run.report).toMatchObject({ sha: own.headSha, diagnostics: [], workspaces: [{ status: 'planned' }, {}] });
    expect(world.repo.file(fork.headSha, CONFIG)).toBe(disordered[CONFIG]);
    expect(fork.reviews).toHaveLength(1);
  });
});

import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { afterEach, expect, test } from '@jest/globals';
import { checkOn, serve, variablesFor } from '../service/serve.js';
import { CHROMIUM, launchBrowser } from '../support/browser.js';
import { describeWith } from '../support/needs.js';
import { cli, start, tempDir, until } from '../support/process.js';
import { addResource, createWorld, type World } from '../support/world.js';

const ARGS = ['setup-app', '--org', 'acme', '--url', 'https://gitops.example.com/'];
const started = [];
afterEach(() => started.splice(0).forEach((child) => child.kill()));

async function begin({ github }: World) {
  const cwd = tempDir();
  const { child, output, done } = start('cli.js', ARGS, { cwd, env: { GITHUB_API_URL: github.url } });
  started.push(child);
  return { file: join(cwd, '.env'), done, url: await until(() => /Open (\S+)/.exec(output.stdout)?.[1]) };
}

/** Presses both buttons, and gives the address that GitHub sends the browser back to. */
async function confirm(url: string, { github }: World) {
  const page = (await (await fetch(url)).text()).replaceAll('&#34;', '\0');
  const [, action, manifest] = /action="(.*?)".*value="(.*?)"/s.exec(page);
  const body = new URLSearchParams({ manifest: manifest.replaceAll('\0', '"') });
  const [, next] = /action="(.*?)"/.exec(await (await fetch(action, { method: 'POST', body })).text());
  return (await fetch(github.webUrl + next, { method: 'POST', redirect: 'manual' })).headers.get('location');
}

test('only our own state and address are accepted, and a file that appeared meanwhile is kept', async () => {
  const world = await createWorld({ github: { prefix: '/api/v3' } });
  const { url, file, done } = await begin(world);
  const back = await confirm(url, world);
  for (const wrong of [back.replace('state=', 'state=x'), back.replace(/&state=.*/, '')])
    expect((await fetch(wrong)).status).toBe(400);
  const byOtherName = await new Promise((resolve) => get(url, { headers: { host: 'other.example' } }, resolve));
  expect([byOtherName.statusCode, world.github.registeredApps, existsSync(file)]).toEqual([403, [], false]);

  writeFileSync(file, 'MINE=1\n');
  expect((await fetch(back)).status).toBe(200);
  expect([(await done).code, readFileSync(file, 'utf8')]).toEqual([0, 'MINE=1\n']);
  expect(readFileSync(`${file}.${world.github.app.appId}`, 'utf8')).toContain(`GITHUB_API_URL=${world.github.url}\n`);
});

test.each([
  [[], '.env exists, and is never overwritten'],
  [['--output', 'absent/.env'], 'cannot be written'],
  [['--url', 'gitops.example.com'], '--url takes'],
  [['--org', '../x'], 'is not the name of a GitHub organization'],
])('%j is refused before an App is made', async (more, message) => {
  const ended = await cli([...ARGS, ...more], { cwd: tempDir({ '.env': 'MINE=1' }) });
  expect(ended).toEqual({ code: 64, stdout: '', stderr: expect.stringContaining(message) });
});

describeWith('chromium', CHROMIUM, 'in a browser', () => {
  test('two buttons give an App with which the service reviews, delivers and answers', async () => {
    const world = await createWorld();
    const { url, file, done } = await begin(world);
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await page.goto(url);
      await page.getByRole('button', { name: 'Continue on GitHub' }).click();
      await page.getByRole('button', { name: 'Create GitHub App' }).click();
      expect(await page.getByRole('link', { name: 'Install the App' }).getAttribute('href')).toMatch(
        /installations\/new$/,
      );
    } finally {
      await browser.close();
    }
    const { code, stdout } = await done;
    const { GITHUB_APP_ID, GITHUB_PRIVATE_KEY, GITHUB_WEBHOOK_SECRET, ALLOWED_REPOS } = parseEnv(
      readFileSync(file, 'utf8'),
    );
    expect([code, statSync(file).mode & 0o777, stdout.includes(GITHUB_WEBHOOK_SECRET)]).toEqual([0, 0o600, false]);
    const hook_attributes = { url: 'https://gitops.example.com/webhooks/github' };
    expect(world.github.registeredApps).toMatchObject([
      { owner: 'acme', webhookSecret: GITHUB_WEBHOOK_SECRET, manifest: { hook_attributes } },
    ]);

    // The sandbox now gives the App the manifest's permissions and no others.
    const service = await serve(variablesFor(world, { GITHUB_APP_ID, GITHUB_PRIVATE_KEY, ALLOWED_REPOS }));
    const pull = world.repo.openPullRequest({ files: addResource() });
    await service.handle(pull.event());
    const { sha, push } = pull.merge();
    await service.handle(push);
    await service.handle(pull.comment('/nullstone apply production'));
    expect([checkOn(world, pull.headSha, 'review').state, checkOn(world, sha, 'deliver').state]).toEqual([
      'success',
      'success',
    ]);
    expect(world.github.traffic.matching(({ status }) => status === 403)).toEqual([]);
  });
});

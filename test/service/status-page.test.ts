import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { CHROMIUM, launchBrowser } from '../support/browser.js';
import { describeWith } from '../support/needs.js';
import { addResource, createWorld, destroyResource, edited, EXAMPLE } from '../support/world.js';
import { ADMIN, asApp, build, serve, serveHere, variablesFor } from './serve.js';

// Git allows all of this in a name.
const BRANCH = `"><img/src/onerror=document.title='owned'></td><script>alert(1)</script>&amp;`;
const SETTINGS = '.github/nullstone-gitops.yml';
const httpCredentials = { username: 'me', password: 'admin-token-for-tests' };
const basic = (password: string) => ({ authorization: `Basic ${btoa(`anyone:${password}`)}` });

test('the page and its button need the admin token', async () => {
  const world = await createWorld();
  const { url } = await serveHere(variablesFor(world));
  const status = async (path: string, headers = {}) =>
    (await fetch(url + path, { method: path === '/' ? 'GET' : 'POST', headers })).status;
  for (const headers of [{}, basic(''), basic('wrong'), { authorization: 'Bearer wrong' }]) {
    expect([await status('/', headers), await status('/jobs/1/retry', headers)]).toEqual([401, 401]);
  }
  expect(await status('/', basic('admin-token-for-tests'))).toBe(200);
  expect(await status('/jobs/1/retry', basic('admin-token-for-tests'))).toBe(403);
  expect([await status('/jobs/999/retry', ADMIN), await status('/jobs/%00/retry', ADMIN)]).toEqual([404, 404]);

  const off = await serveHere(variablesFor(world, { ADMIN_TOKEN: '' }));
  expect((await fetch(off.url, { headers: basic('') })).status).toBe(403);
});

test('a target that the policy stopped is not said to need approval', async () => {
  const world = await createWorld({
    files: edited(SETTINGS, 'on_merge: apply', '$&\n    policy: { protect: [terraform_data.payments] }'),
  });
  const service = await serve(variablesFor(world));
  await service.handle(world.repo.push('main', destroyResource()));
  const page = await (await fetch(service.url, { headers: ADMIN })).text();
  const [card] = /<article aria-label="primary\/dev">.*?<\/article>/s.exec(page);
  expect(card.match(/stopped by the policy/g)).toHaveLength(2);
  expect(card).not.toMatch(/needs approval|left to approve/);
});

test('a command that was refused is not a green job', async () => {
  const world = await createWorld();
  const service = await serve(variablesFor(world));
  const pull = world.repo.openPullRequest({ files: { 'a.md': 'a' } });
  await service.handle(pull.comment('/nullstone rollback nowhere'), pull.comment('/nullstone help'));
  const rows = (await (await fetch(service.url, { headers: ADMIN })).text()).split('<tr');
  const rowOf = (command: string) => rows.find((row) => row.includes(`<code>/nullstone ${command}`));
  expect(rowOf('rollback')).toMatch(/bad">did not succeed.*is not a target/s);
  expect(rowOf('help')).toMatch(/good">done/);
});

describeWith('chromium', CHROMIUM, 'in a browser', () => {
  test('environments stand side by side with their links, and stack on a phone', async () => {
    const staging = '  - { branch: main, stack: primary, env: staging, on_merge: plan }\n';
    const files = {
      ...edited(SETTINGS, / {2}- branch: main\n.*\n.*production/, `${staging}$&`),
      '.nullstone/staging.yml': EXAMPLE['.nullstone/dev.yml'],
    };
    const world = await createWorld({ files });
    const { repo, nullstone } = world;
    const service = await serve(variablesFor(world, asApp(world)));
    await service.idle();
    const merge = async (changes) => {
      const pull = repo.openPullRequest({ files: changes });
      const { sha, push } = pull.merge('squash');
      await service.handle(push);
      return { pull, sha };
    };
    const misspelt = edited('.nullstone/config.yml', 'replicas: 2', 'replicsa: 2');
    const first = await merge(addResource('queue'));
    nullstone.approve(nullstone.runs.find(({ status }) => status === 'needs-approval'));
    await nullstone.idle();
    await service.handle(first.pull.comment('/nullstone apply production'));
    const second = await merge(addResource('cache'));
    await service.handle(second.pull.comment('/nullstone freeze production the sale ends on Monday'));
    await service.handle(repo.openPullRequest({ files: misspelt }).event());

    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ httpCredentials, viewport: { width: 1200, height: 830 } });
      await page.goto(service.url);
      const card = (env: string) => page.getByRole('article', { name: `primary/${env}` });
      const linksIn = (env: string) =>
        card(env)
          .getByRole('link')
          .evaluateAll((all) => all.map(({ href }) => href));
      const boxes = () => Promise.all(['dev', 'staging', 'production'].map((env) => card(env).boundingBox()));
      const picture = process.env.SCREENSHOT;
      if (picture) await page.screenshot({ path: picture });
      expect(new Set((await boxes()).map(({ y }) => y)).size).toBe(1);
      expect(await linksIn('dev')).toEqual(
        expect.arrayContaining([`${repo.url}/commit/${second.sha}`, `${repo.url}/pull/2`]),
      );
      const waiting = nullstone.runs.find(({ status }) => status === 'needs-approval');
      expect(await linksIn('staging')).toContainEqual(expect.stringContaining(`/runs/${waiting.uid}`));
      expect(await card('production').innerText()).toMatch(
        new RegExp(
          `Commit\\s+${first.sha.slice(0, 7)}.*By developer: the sale ends on Monday.*Waiting\\s+${second.sha.slice(0, 7)} #2 is published. After the freeze,.*History.*by developer`,
          's',
        ),
      );
      const review = page.getByRole('region', { name: 'Jobs' }).getByRole('row', { name: 'review #3' });
      expect([await review.locator('.bad').innerText(), await review.locator('.good').count()]).toEqual([
        'found errors',
        0,
      ]);

      await page.setViewportSize({ width: 375, height: 1500 });
      if (picture) await page.screenshot({ path: join(tmpdir(), 'status-page-narrow.png') });
      expect(new Set((await boxes()).map(({ x }) => x)).size).toBe(1);
      expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(375);

      await merge(misspelt);
      await page.reload();
      expect(await page.getByRole('region', { name: 'Failures' }).innerText()).toContain('Merge a fix.');
      expect(await page.getByRole('button').count()).toBe(0);
    } finally {
      await browser.close();
    }
  });

  test('a hostile branch name is text, and only our own page can press retry', async () => {
    const settings = EXAMPLE[SETTINGS].replaceAll('branch: main', `branch: ${JSON.stringify(BRANCH)}`);
    const world = await createWorld({ files: { [SETTINGS]: settings } });
    const service = await serve(variablesFor(world, asApp(world)));
    const pull = world.repo.openPullRequest({ files: addResource('reviewed') });
    await service.handle(pull.event('opened'), pull.event('labeled'), world.repo.push(BRANCH, addResource('first')));
    world.nullstone.traffic.fail('iac_syncs', { status: 422, body: { message: '<b>No</b> such block' } });
    const push = world.repo.push(BRANCH, addResource());
    const { failures } = await service.handle(push);

    const action = `${service.url}/jobs/${failures[0].id}/retry`;
    const otherSite = createServer((_, response) =>
      response.setHeader('content-type', 'text/html').end(`<form method="post" action="${action}"><button>Go`),
    );
    await new Promise((resolve) => otherSite.listen(0, '127.0.0.1', resolve));
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ httpCredentials });
      const complaints = [];
      page.on('console', (message) => complaints.push(message.text()));
      await page.goto(service.url);
      const textOf = (name: string) => page.getByRole('region', { name }).innerText();
      for (const name of ['Failures', 'Targets', 'Jobs', 'Webhook deliveries'])
        expect(await textOf(name)).toContain(BRANCH);
      expect(await textOf('Failures')).toContain('<b>No</b> such block');
      expect([await page.locator('img, script, b').count(), await page.title()]).toEqual([0, 'nullstone-gitops']);
      expect(complaints.filter((text) => text.includes('Content Security Policy'))).toEqual([]);

      await page.goto(`http://127.0.0.1:${otherSite.address().port}`);
      await page.getByRole('button').click();
      await page.getByText('Use the button on the status page').waitFor();
      expect((await service.idle()).failures).toHaveLength(1);

      await page.goto(service.url);
      await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Retry' }).click()]);
      await service.idle();
      await page.reload();
      expect(await textOf('Failures')).toContain('None.');
      expect(await textOf('Targets')).toContain(build(push.sha));
    } finally {
      await browser.close();
      otherSite.close();
    }
  });
});

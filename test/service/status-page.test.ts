import { createServer } from 'node:http';
import { expect, test } from '@jest/globals';
import { describeWith, onPath } from '../support/needs.js';
import { addResource, createWorld, EXAMPLE } from '../support/world.js';
import { ADMIN, asApp, build, serve, serveHere, variablesFor } from './serve.js';

const CHROMIUM = onPath('chromium') ?? onPath('chromium-browser') ?? onPath('google-chrome');
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
// Git allows all of this in a name.
const BRANCH = `"><img/src/onerror=document.title='owned'></td><script>alert(1)</script>&amp;`;
const SETTINGS = '.github/nullstone-gitops.yml';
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

describeWith('chromium', CHROMIUM, 'in a browser', () => {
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
    const { chromium } = await import('playwright-core');
    const browser = await chromium.launch({ executablePath: CHROMIUM, args: QUIET });
    try {
      const page = await browser.newPage({ httpCredentials: { username: 'me', password: 'admin-token-for-tests' } });
      const complaints = [];
      page.on('console', (message) => complaints.push(message.text()));
      await page.goto(service.url);
      const textOf = (name: string) => page.getByRole('region', { name }).innerText();
      if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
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

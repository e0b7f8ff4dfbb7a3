// The fixtures are what the second release left while production waited for a soak: its sync, checks, Deployments,
// database and comments, of which one is a signed plan. They are frozen, and every later release must honour them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from '@jest/globals';
import Libsql from 'libsql';
import { addComment } from '../../../sandbox/github/model.js';
import { createNullstone } from '../../../src/nullstone/client.js';
import { runAction } from '../../support/action.js';
import { tempDir } from '../../support/process.js';
import { asApp, build, checkOn, serve, variablesFor } from '../serve.js';
import { moduleWith, startPromotion } from './cut-off.js';

let opened;
afterEach(() => opened.close());

test.each(['action', 'service'])('a promotion that the %s left frozen and soaking goes on', async (front) => {
  const { world, pull, commits } = await startPromotion();
  const { nullstone, repo } = (opened = world);
  const read = (extension: string) =>
    readFileSync(new URL(`fixtures/promotion-${front}.${extension}`, import.meta.url), 'utf8');
  const recorded = JSON.parse(read('json'));
  const updated = (text: string): string =>
    recorded.commits.reduce(
      (all, old, index) => all.replaceAll(old, commits[index]).replaceAll(old.slice(0, 7), commits[index].slice(0, 7)),
      text,
    );
  const left = JSON.parse(updated(read('json')));
  const [dev, production] = ['dev', 'production'].map((env) => nullstone.workspace('api', env));
  await nullstone.publish('acme/api', build(commits[2]), moduleWith());
  const client = createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org: 'acme' });
  await client.sync(dev.env.stack.id, dev.env.id, left.sync);
  await nullstone.idle();
  nullstone.age(31 * 60_000);
  const renumbered = (record) => ({ ...record, id: repo.site.nextId() });
  repo.deployments.push(...left.deployments.map(renumbered));
  repo.checkRuns.push(...left.checkRuns.map(renumbered));
  // A signature covers the comment's text, so that stays as it was.
  for (const { author, body } of recorded.comments) addComment(repo, pull, author, body);

  // The database knows the commands of that time by their comments' ids, so no new comment may get one of those.
  while (repo.site.nextId() < 1100);

  const folder = tempDir();
  if (front === 'service') {
    const database = new Libsql(join(folder, 'service.db'));
    database.exec(updated(read('sql')));
    database.close();
  }
  const service = front === 'service' && (await serve(variablesFor(world, { ...asApp(world), DATA_DIR: folder })));
  const goOn = async (body?: string) => {
    const events = body ? [pull.comment(body)] : [];
    if (service) return service.handle(...events);
    for (const event of events) await runAction(world, event);
    await runAction(world, repo.schedule(), { inputs: { command: 'promote' } });
  };
  const versions = () => [dev, production].map(({ applied }) => applied.version.version);

  await goOn();
  expect(versions()).toEqual([build(commits[2]), '0.1.0']);
  await goOn('/nullstone unfreeze production');
  expect([versions(), checkOn(world, commits[2], 'deliver').state]).toEqual([
    Array(2).fill(build(commits[2])),
    'success',
  ]);
  await goOn('/nullstone rollback dev');
  expect(versions()).toEqual(['0.1.0', build(commits[2])]);
});

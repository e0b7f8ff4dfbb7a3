import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { readGrants } from '../../service/grants.js';
import { buildVersion } from '../../src/modules/version.js';
import { cli, tempDir } from '../support/process.js';
import { addResource, createWorld, edited, EXAMPLE } from '../support/world.js';
import { asApp, serve, variablesFor } from './serve.js';

const fileOf = (text: string) => join(tempDir({ 'grants.yml': text }), 'grants.yml');

test('a repository gets what any matching entry lists for that organization', () => {
  const grants = readGrants(
    fileOf(`acme/*: { org: acme, targets: ["*/dev"] }
acme/shop: { org: acme, targets: [primary/production], modules: ["acme/api-*"] }
acme/sh*: { org: other, modules: ["*/*"] }`),
  );
  const [shop, blog] = [grants('Acme/Shop', 'acme'), grants('acme/blog', 'acme')];
  const targets = ['primary/dev', 'primary/production', 'primary/production-2'];
  expect([targets.map(shop.hasTarget), targets.map(blog.hasTarget)]).toEqual([
    [true, true, false],
    [true, false, false],
  ]);
  expect(['acme/api-service', 'acme/web'].map(shop.hasModule)).toEqual([true, false]);
  expect([blog.hasModule('acme/api-service'), grants('acme/blog', 'other'), grants('evil/shop', 'acme')]).toEqual([
    false,
    undefined,
    undefined,
  ]);
});

test.each([
  ['', ':1: Expected entries'],
  ['a/b: { org: a }\na/b: { org: b }', ':2: The key `a/b` is already on line 1'],
  ['*/b: { org: a }', ':1: Quote a pattern that starts with "*"'],
  ['a/b: { org: a, targets: [*/dev] }', ':1: Quote a pattern that starts with "*"'],
  ['```yaml\na/b: { org: a }\n```', ':1: This is a Markdown code fence'],
  ['a/b:\n\u00a0\u00a0org: a', ':2: This is a non-breaking or other special space'],
  ['# A\u00a0comment\na/b: { org:\u00a0a }', ':2: This is a non-breaking or other special space'],
  ['a/b: { org: a }\n<<<<<<< HEAD\nc/d: { org: a }', ':2: This is a git conflict marker'],
  ['a/b:\r  org: a\r  target: [s/e]\r', ':3: "target" is not a field'],
  ['a/b: { org: a }\n---\nc/d: { org: a }', ':3: The grants are one YAML document'],
  ['a/b:\n  org: a\n  target: [s/e]', ':3: "target" is not a field'],
  ['a/b:\n  org: a\n  targets: s/e', ':3: targets must be a list'],
  ['a/b:\n  org: a\n  targets:\n    - s/e\n    - dev', ':5: Expected a name or a pattern of the form stack/env'],
  ['a/b:\n  org: a\n  modules: ["!a/secret"]', ':3: Expected a name'],
  ['a/b: { org: a }\nshop: { org: a }', ':2: Expected a name or a pattern of the form owner/repository'],
  ['# Ours\na/b: { targets: [s/e] }', ':2: The entry needs org'],
  ['a/b:', ':1: Expected an entry'],
])('%j is refused with its line', (text, message) => {
  expect(() => readGrants(fileOf(text))).toThrow(`grants.yml${message}`);
});

test.each(['\r', '\r\n'])('lines may end in %j', (end) => {
  const grants = readGrants(fileOf(['\ufeff# Ours', 'a/b:', '  org: a', '  targets: [s/e]', ''].join(end)));
  expect(grants('a/b', 'a').hasTarget('s/e')).toBe(true);
});

test('a bad file stops the start, and without one several repositories get a warning', async () => {
  const world = await createWorld();
  const refused = await cli(['serve'], { env: variablesFor(world, { GRANTS_FILE: fileOf('a/b: []') }) });
  expect([refused.code, refused.stderr]).toEqual([64, expect.stringContaining('grants.yml:1:')]);
  const fenced = await cli(['serve'], {
    env: variablesFor(world, { GRANTS_FILE: fileOf('```\na/b: { org: a }\n```') }),
  });
  expect(fenced.stderr).toMatch(/grants.yml:1: This is a Markdown code fence[^*]*$/);
  const warns = async (ALLOWED_REPOS: string) => {
    const service = await serve(variablesFor(world, { ALLOWED_REPOS }));
    await service.idle();
    return service.output.stdout.includes('GRANTS_FILE is not set');
  };
  expect(await Promise.all(['acme/*', 'acme/shop,!acme/x'].map(warns))).toEqual([true, false]);
});

test("a second repository writes nothing to the first one's module or targets", async () => {
  const world = await createWorld();
  const GRANTS_FILE = fileOf(`acme/shop: { org: acme, targets: ["primary/*"], modules: ["acme/api-*"] }
acme/copy: { org: acme, targets: ["theirs/*"], modules: ["acme/copy-*"] }`);
  const [copy, stranger] = ['copy', 'stranger'].map((name) => world.github.createRepository(`acme/${name}`, EXAMPLE));
  const service = await serve(variablesFor(world, { ...asApp(world), GRANTS_FILE }));
  await service.idle();
  const attempts = [
    [copy, edited('.nullstone/dev.yml', 'debug', 'warn'), 'the target primary/dev'],
    [copy, addResource(), 'the module acme/api-service'],
    [stranger, addResource(), 'the organization acme'],
  ] as const;
  for (const [repo, files, what] of attempts) {
    const pull = repo.openPullRequest({ files });
    await service.handle(pull.event());
    const { sha, push } = pull.merge();
    await service.handle(push);
    await service.handle(pull.comment('/nullstone apply production'));
    expect(repo.checks(sha)).toMatchObject([{ state: 'failure', summary: expect.stringContaining(what) }]);
  }
  expect(world.nullstone.traffic.matching(({ method }) => method !== 'GET')).toEqual([]);

  const { sha, push } = world.repo.openPullRequest({ files: addResource() }).merge();
  await service.handle(push);
  expect(world.dev.applied.version.version).toBe(buildVersion(sha));
});

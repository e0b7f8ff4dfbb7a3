// Runs what `init` writes: each workflow's condition, inputs and permissions, on the events that it asks for.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { buildVersion } from '../../src/modules/version.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { settings as withTargets } from '../delivery/team.js';
import { runAction } from '../support/action.js';
import { describeWithTool } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { actionlint } from '../support/workflows.js';
import { addResource, createWorld, EXAMPLE } from '../support/world.js';

const settings = (more: string) => ({ [SETTINGS_FILE]: `${EXAMPLE[SETTINGS_FILE]}${more}\n` });

const CHECKED = { dev: { on_merge: 'apply', require: { checks: ['integration'] } }, production: 'publish' };

async function written(files = {}) {
  const cwd = tempDir({ ...EXAMPLE, ...files });
  expect((await cli(['init', '--drift'], { cwd })).code).toBe(0);
  const folder = join(cwd, '.github/workflows');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** GitHub's expressions, as far as these workflows use them, are JavaScript in which a missing field is no error. */
function evaluate(text: string, { payload, ref }, runId = 1) {
  const scope = {
    github: { event: payload, ref, run_id: runId },
    inputs: payload.inputs,
    format: (form, value) => form.replace('{0}', value),
    startsWith: (whole, start) => whole.toLowerCase().startsWith(start),
  };
  const valueOf = (source: string) =>
    new Function(...Object.keys(scope), `return ${source.replace(/\.([\w-]+)/g, '?.["$1"]')}`)(...Object.values(scope));
  return text.replace(/\$\{\{(.*?)\}\}/g, (_, source) => valueOf(source) ?? '');
}

const runs = ({ if: when = 'true' }, event) =>
  !['', 'false'].includes(evaluate(when.includes('${{') ? when : `\${{ ${when} }}`, event));

test('every workflow does its job with exactly the permissions that it declares', async () => {
  const files = withTargets(CHECKED, { comment: { labels: true } });
  const [world, texts] = await Promise.all([createWorld({ files }), written(files)]);
  const unused = new Set(Object.keys(texts));
  const run = async (job: string, event) => {
    const { on, permissions, jobs } = parse(texts[`nullstone-${job}.yml`]);
    unused.delete(`nullstone-${job}.yml`);
    expect([event.name in on, runs(jobs[job], event)]).toEqual([true, true]);
    const given = Object.entries(jobs[job].steps.at(-1).with).filter(([name]) => name !== 'api-key');
    const inputs = Object.fromEntries(given.map(([name, value]) => [name, evaluate(value as string, event)]));
    const step = await runAction(world, event, {
      inputs: { ...inputs, 'github-token': world.github.tokenWith(permissions) },
    });
    const refused = world.github.traffic.matching(({ status }) => status === 403).map(({ path }) => path);
    expect({ job, code: step.code, warnings: step.warnings, refused }).toEqual({
      job,
      code: 0,
      warnings: [],
      refused: [],
    });
  };

  const pull = world.repo.openPullRequest({ files: addResource() });
  await run('review', pull.event());
  expect([pull.comments.length, pull.labels]).toEqual([1, ['nullstone:changes']]);
  await run('review', pull.enqueue());
  await run('commands', pull.comment('/nullstone plan'));
  const { sha, push } = pull.merge();
  await run('deliver', push);
  const delivery = () => world.repo.checks(sha).findLast(({ name }) => name.endsWith('deliver'));
  expect(delivery()).toMatchObject({ kind: 'run', state: 'neutral' });
  world.repo.setCheck(sha, 'integration', 'success');
  await run('promote', world.repo.schedule());
  expect(delivery()).toMatchObject({ kind: 'run', state: 'success' });
  await run('commands', pull.comment('/nullstone apply production'));
  expect(world.production.applied.version.version).toBe(buildVersion(sha));
  const form = { stack: 'primary', env: 'dev', block: 'api', publish: 'true', 'auto-approve': 'true' };
  await run('apply', world.repo.dispatch(form));
  world.nullstone.setVariables(world.dev, { replicas: 9 });
  await run('drift', world.repo.schedule());
  expect(world.repo.issues.at(-1)).toMatchObject({ title: 'Nullstone drift', state: 'open' });
  expect([...unused]).toEqual([]);
}, 400_000);

test('every edit is reviewed under the same name, so that a required check is never left waiting', async () => {
  const [world, texts] = await Promise.all([createWorld(), written()]);
  const { on, concurrency, jobs } = parse(texts['nullstone-review.yml']);
  world.repo.push('parent', { 'notes.md': 'first' });
  const pull = world.repo.openPullRequest({ files: addResource(), base: 'parent' });
  const events = [pull.event('opened'), pull.edit({ title: 'Better' }), pull.edit({ base: 'main' })];
  expect(on.pull_request.types).toEqual(expect.arrayContaining(events.map(({ payload }) => payload.action)));
  const seen = events.map((event, id) => ({
    runs: runs(jobs.review, event),
    check: jobs.review.name ?? 'review',
    group: evaluate(concurrency.group, event, id),
  }));
  expect(seen).toEqual(Array(3).fill({ runs: true, check: 'review', group: 'nullstone-review-1' }));
  expect((await runAction(world, events[2])).outputs.add).toBe('1');
});

const REAL = settings('tests: { modules: { api-service: { real_resources: true } } }');

test('tests with real resources are never cancelled, and their leftovers are uploaded', async () => {
  const { concurrency, jobs } = parse((await written(REAL))['nullstone-review.yml']);
  expect(concurrency['cancel-in-progress']).toBe(false);
  expect(jobs.review.steps.slice(-2)).toMatchObject([
    { id: 'nullstone' },
    { if: expect.stringContaining('always()'), with: { path: '${{ steps.nullstone.outputs.leftover-state }}' } },
  ]);
});

describeWithTool('actionlint', 'actionlint', () => {
  test.each([REAL, withTargets(CHECKED, { plan_with: 'runner' })])('passes them', async (files) =>
    expect(actionlint(await written(files))).toBe(''),
  );
});

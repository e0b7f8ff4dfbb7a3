import { expect, test } from '@jest/globals';
import { runAction } from '../support/action.js';
import { describeWithTool } from '../support/needs.js';
import { addResource, createWorld, MODULE } from '../support/world.js';
import { player } from './recordings.js';
import { FAILING_ASSERTION, SCENARIOS, testSettings } from './scenarios.js';

const APPLY = ['apply', '--publish', '--auto-approve', '--stack=primary', '--env=dev', '--block=api'];

test('a failing command stops apply --publish, and --skip-tests gets past it in plain sight', async () => {
  const world = await createWorld({ files: testSettings({ tools: [{ tool: 'command', command: ['false'] }] }) });
  const before = world.nullstone.versions(MODULE).length;
  world.checkout.commit(addResource());
  expect((await world.cli(APPLY)).code).toBe(3);
  expect(world.nullstone.versions(MODULE)).toHaveLength(before);

  const skipped = await world.cli([...APPLY, '--skip-tests']);
  expect(skipped).toMatchObject({ code: 0, stdout: expect.stringContaining('--skip-tests') });
  expect(world.nullstone.versions(MODULE)).toHaveLength(before + 1);
});

test('a failed assertion is annotated and commented on, and neither the review nor the merge publishes', async () => {
  const world = await createWorld();
  const before = world.nullstone.versions(MODULE).length;
  const env = {
    PATH: `${player(SCENARIOS.find(({ name }) => name === 'terraform failed assertion')!)}:${process.env.PATH}`,
  };
  const file = 'modules/api/tests/a.tftest.hcl';
  const pull = world.repo.openPullRequest({ files: { ...addResource(), [file]: FAILING_ASSERTION } });
  const review = await runAction(world, pull.event(), { env });
  expect(review.errors).toContainEqual(expect.objectContaining({ file, line: '4' }));
  expect(pull.comments[0].body).toContain('One CPU unit was expected.');

  const delivery = await runAction(world, pull.merge().push, { env });
  expect([review.code, delivery.code]).toEqual([3, 3]);
  expect([world.nullstone.versions(MODULE).length, world.nullstone.syncs.length]).toEqual([before, 0]);
});

describeWithTool('terraform', 'publishing with Terraform tests', () => {
  test('after a failed assertion there is no new version and no run, and once it is fixed there are both', async () => {
    const { nullstone, checkout, cli } = await createWorld();
    const before = nullstone.versions(MODULE).length;
    checkout.commit({ ...addResource(), 'modules/api/tests/a.tftest.hcl': FAILING_ASSERTION });
    const failed = await cli(APPLY);
    expect(failed).toMatchObject({ code: 3, stdout: expect.stringContaining('One CPU unit was expected.') });
    expect([nullstone.versions(MODULE).length, nullstone.runs.length]).toEqual([before, 0]);

    checkout.commit({ 'modules/api/tests/a.tftest.hcl': FAILING_ASSERTION.replace('== 1', '== 256') });
    expect((await cli(APPLY)).code).toBe(0);
    expect([nullstone.versions(MODULE).length, nullstone.runs.length]).toEqual([before + 1, 1]);
  });
});

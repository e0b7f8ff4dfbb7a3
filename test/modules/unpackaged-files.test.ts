import { expect, test } from '@jest/globals';
import { runAction } from '../support/action.js';
import { createWorld, edited } from '../support/world.js';

const including = (pattern: string) => edited('modules/api/.nullstone/module.yml', /$/, `include: [${pattern}]\n`);

test.each([
  ['queue.tf.json', {}],
  [
    'child/more.tf',
    {
      ...including('child/main.tf'),
      'modules/api/call.tf': 'module "child" {\n  source = "./child"\n}\n',
      'modules/api/child/main.tf': '',
    },
  ],
  [
    'rules/b.json',
    {
      ...including('rules/a.json'),
      'modules/api/rules.tf': 'locals {\n  rules = fileset("${path.module}/rules", "*.json")\n}\n',
      'modules/api/rules/a.json': '{}',
    },
  ],
])('a change that only adds %s, which the package would lack, is named as `package` names it', async (file, files) => {
  const world = await createWorld({ files });
  const pull = world.repo.openPullRequest({ files: { [`modules/api/${file}`]: file.endsWith('.json') ? '{}' : '' } });
  const review = await runAction(world, pull.event('opened'));
  const [{ message }] = review.report.diagnostics;
  expect([review.code, message]).toEqual([3, expect.stringContaining(`uses ${file}, which the package would lack`)]);
  expect(pull.comments[0].body).toContain(file);

  const delivery = await runAction(world, pull.merge('squash').push);
  expect([delivery.code, delivery.report.diagnostics]).toMatchObject([3, [{ message }]]);
  expect(pull.comments.at(-1).body).not.toContain('Delivered');

  const packaged = await world.cli(['package', 'modules/api']);
  expect(packaged.stdout + packaged.stderr).toContain(message);
});

test('a change that only adds a file which `package` warns about is named once', async () => {
  const files = {
    ...including('rules/a.json'),
    'modules/api/rules.tf': 'locals {\n  rules = file("${path.module}/rules/${var.cpu}.json")\n}\n',
    'modules/api/rules/a.json': '{}',
  };
  const world = await createWorld({ files });
  const pull = world.repo.openPullRequest({ files: { 'modules/api/rules/b.json': '{}' } });
  const { code, report } = await runAction(world, pull.event('opened'));
  expect([code, report.diagnostics]).toMatchObject([0, [{ severity: 'warning' }]]);
  expect(pull.comments[0].body).toContain('rules/b.json');

  await runAction(world, pull.merge('squash').push);
  const later = world.repo.openPullRequest({ files: { 'modules/api/notes.json': '{}' } });
  expect([(await runAction(world, later.event('opened'))).code, later.comments]).toEqual([0, []]);
});

test('a file that no Terraform code reads is still no change', async () => {
  const world = await createWorld();
  const pull = world.repo.openPullRequest({ files: { 'modules/api/notes.json': '{}' } });
  expect([(await runAction(world, pull.event('opened'))).code, pull.comments]).toEqual([0, []]);
});

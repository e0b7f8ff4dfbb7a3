import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { plannedOutputs, summaryOfShown } from '../../src/runner-plan/plan-summary.js';
import { read } from '../plan/logs.js';
import { describeWithTool } from '../support/needs.js';
import { tempDir, writeFiles } from '../support/process.js';

const data = (name: string, body = '') => `resource "terraform_data" "${name}" {\n${body}\n}\n`;
const BEFORE = [
  ...['kept', 'gone', 'old_name', 'forgotten', 'tainted'].map((name) => data(name)),
  data('changed', 'input = 1'),
  data('replaced', 'triggers_replace = 1'),
  data('counted', 'count = 2'),
  data('keyed', 'for_each = toset(["a", "b"])'),
  'output "dropped" {\n  value = 1\n}\n',
].join('');
const AFTER = [
  ...['kept', 'new', 'new_name', 'imported', 'tainted'].map((name) => data(name)),
  data('changed', 'input = 2'),
  data('replaced', 'triggers_replace = 2'),
  data('counted', 'count = 1'),
  data('keyed', 'for_each = toset(["a"])'),
  'moved {\n  from = terraform_data.old_name\n  to = terraform_data.new_name\n}\n',
  'import {\n  to = terraform_data.imported\n  id = "x"\n}\n',
  'output "known" {\n  value = { a = 1 }\n}\noutput "later" {\n  value = { a = terraform_data.new.id }\n}\n',
  'removed {\n  from = terraform_data.forgotten\n  lifecycle {\n    destroy = false\n  }\n}\n',
].join('');

describeWithTool('terraform', 'a plan read from its JSON', () => {
  test('has the summary that its log gives', () => {
    const cwd = tempDir({ 'main.tf': BEFORE });
    const env = { PATH: process.env.PATH, HOME: cwd, CHECKPOINT_DISABLE: '1' };
    const terraform = (...args: string[]) =>
      execFileSync('terraform', args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
    terraform('apply', '-auto-approve');
    terraform('taint', 'terraform_data.tainted');
    writeFiles(cwd, { 'main.tf': AFTER });
    const logged = read(terraform('plan', '-out=plan')).summary;
    const shown = JSON.parse(terraform('show', '-json', 'plan'));

    // The log neither counts what is forgotten, nor marks `triggers_replace` as the cause of a replacement.
    logged.resources.find(({ address }) => address.endsWith('.replaced'))!.forcedBy = ['triggers_replace'];
    expect(summaryOfShown(shown)).toEqual({ ...logged, drift: undefined, warnings: undefined, forget: 1 });
    expect(new Set(logged.resources.map(({ action }) => action)).size).toBe(7);
    expect(plannedOutputs(shown)).toEqual({
      known: { known: { type: ['object', { a: 'number' }], value: { a: 1 } } },
      unknown: ['later'],
    });
  });
});

test.each([
  [{ format_version: '2.0' }, 'format that is not known'],
  [
    { format_version: '1.2', resource_changes: [{ address: 'a.b', change: { actions: ['teleport'] } }] },
    'action that is not known',
  ],
  [
    { format_version: '1.2', deferred_changes: [{ resource_change: { address: 'a.b', change: { actions: [] } } }] },
    'defers',
  ],
])('%j is unknown, and never "no changes"', (shown, reason) => {
  expect(summaryOfShown(shown)).toMatchObject({
    outcome: 'unknown',
    add: null,
    reason: expect.stringContaining(reason),
  });
});

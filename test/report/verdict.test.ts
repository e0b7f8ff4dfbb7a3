import { expect, test } from '@jest/globals';
import { NO_TESTS } from '../../src/gate/gate.js';
import { renderResult } from '../../src/report/markdown.js';
import { renderTerminal } from '../../src/report/terminal.js';
import { totalsOf, verdictOf } from '../../src/report/verdict.js';
import { NO_CHANGES } from '../plan/logs.js';
import { delivery, drift, GOLDEN, OPTIONS, published, review, SAME, SHA, tests, workspace } from './results.js';

const quiet = workspace('dev/db', NO_CHANGES);
const DELETE = [{ action: 'delete' as const, address: 'a_b.c' }];
const target = (status, workspaces = []) => ({ stack: 'primary', env: 'dev', status, versions: {}, workspaces });
const CREATE = [{ action: 'create' as const, address: 'a_b.c' }];
const stoppedAt = (rest) =>
  delivery({
    targets: [target('needs-approval', [workspace('dev/db', DELETE, { status: 'needs-approval', ...rest })])],
  });
const run = (rest) => ({ flow: 'apply', sha: SHA, exitCode: 0, warnings: [], modules: [], workspaces: [], ...rest });
const untested = (reason) =>
  review({ workspaces: [quiet], tests: tests('a/b', { status: 'untested', reason, runs: [] }) });
const lintError = { ...GOLDEN.fork.diagnostics[0], severity: 'error' as const };

test.each([
  ['✅ No changes', false, review()],
  ['✅ No changes', false, review({ status: 'irrelevant' })],
  ['✅ No changes in 1 workspace', false, review({ workspaces: [quiet] })],
  [
    '⚠️ 1 module untested\nAlso: no changes in 1 workspace.',
    false,
    review({ workspaces: [quiet], tests: tests('a/b', { status: 'skipped', runs: [] }) }),
  ],
  ['✅ No changes in 1 workspace', false, untested(NO_TESTS)],
  ['⚠️ 1 module untested\nAlso: no changes in 1 workspace.', false, untested('All of its tests were left out.')],
  [
    '❌ Plan failed in qa; destroys 1 resource in dev\nAlso: plan unknown in uat.',
    true,
    review({
      workspaces: [workspace('qa/db', 'cut', { status: 'failed' }), workspace('dev/db', DELETE), workspace('uat/db')],
    }),
  ],
  [
    '⚠️ Plan unknown in qa\nAlso: changes 1 workspace in dev.',
    true,
    review({ workspaces: [workspace('dev/db', [{ action: 'create', address: 'a_b.c' }]), workspace('qa/db')] }),
  ],
  [
    '⚠️ A plan has a caveat\nAlso: no changes in 1 workspace.',
    false,
    review({ workspaces: [{ ...quiet, notes: ['The branch is behind.'] }] }),
  ],
  ['⚠️ Plan unknown in qa', 'unknown', review({ workspaces: [quiet, workspace('qa/db', 'cut')] })],
  ['⚠️ Plan unknown in qa', 'unknown', review({ workspaces: [workspace('qa/db')] })],
  ['⚠️ 1 workspace not planned in dev', 'unknown', review({ workspaces: [{ ...quiet, status: 'skipped' }] })],
  [
    '⏳ 1 workspace not planned yet in dev',
    'unknown',
    review({ workspaces: [workspace('dev/db', undefined, { status: 'on-merge' })] }),
  ],
  [
    '⚠️ Changes the config of 1 block, not planned',
    'unknown',
    review({ workspaces: [quiet], diff: GOLDEN.destroy.diff }),
  ],
  ['⚠️ Changes 1 unreadable file, not planned', 'unknown', review({ diff: { ...SAME, unreadable: ['a.yml'] } })],
  [
    '⚠️ Changes 1 module, not planned',
    'unknown',
    review({ workspaces: [{ ...quiet, module: 'a/db' }], modules: [published('a/db'), published('a/capability')] }),
  ],
  ['⚠️ Review cancelled', 'unknown', review({ status: 'cancelled', workspaces: [quiet] })],
  ['⚠️ Superseded before it finished', 'unknown', review({ status: 'superseded' })],
  ['❌ Review failed', 'unknown', review({ error: 'Nullstone is down. Try again.', exitCode: 69 })],
  ['❌ 1 error to fix', 'unknown', review({ diagnostics: [lintError], exitCode: 1 })],
  [
    '❌ Tests did not pass',
    'unknown',
    review({ tests: { ...tests('a/b', { status: 'failed' }), ok: false }, exitCode: 3 }),
  ],
  ['❌ Plan failed in dev', 'unknown', review({ workspaces: [{ ...quiet, status: 'failed' }] })],
  [
    '🔴 Destroys 2 resources in dev and qa',
    true,
    review({ workspaces: [workspace('dev/db', DELETE), workspace('qa/db', DELETE)] }),
  ],
  ['⏳ Needs approval in dev', true, stoppedAt({ plan: workspace('dev/db', CREATE).plan })],
  ['⏳ Waits for another run in dev', 'unknown', stoppedAt({ status: 'queued', plan: undefined })],
  ['⛔ Plan not reviewed in dev; would destroy 1 resource in dev', true, stoppedAt({ unreviewed: ['a_b.c'] })],
  ['⛔ Forbidden by policy; would destroy 1 resource in dev', true, stoppedAt({ violations: ['No.'] })],
  ['✅ Nothing to deliver', false, delivery({ status: 'irrelevant' })],
  ['⏳ Not applied yet in dev', 'unknown', delivery({ targets: [target('published')] })],
  [
    '✅ Delivered to dev\nAlso: not applied yet in qa.',
    'unknown',
    delivery({ targets: [target('synced'), { ...target('published'), env: 'qa' }] }),
  ],
  ['❌ Not delivered; held back from dev', 'unknown', delivery({ exitCode: 1, targets: [target('held')] })],
  [
    '🔴 Destroyed 1 resource in dev\nAlso: delivered to dev.',
    true,
    delivery({ targets: [target('synced', [workspace('dev/db', DELETE, { status: 'applied' })])] }),
  ],
  [
    '❌ Delivery failed in dev\nAlso: held back from dev.',
    'unknown',
    delivery({ status: 'failed', exitCode: 2, targets: [target('failed'), target('held')] }),
  ],
  [
    '❌ Apply failed in dev',
    'unknown',
    run({ exitCode: 2, workspaces: [{ ...quiet, status: 'failed', phase: 'apply' }] }),
  ],
  ['⏳ Queued in dev', 'unknown', run({ workspaces: [workspace('dev/db', undefined, { status: 'queued' })] })],
  ['✅ Published 1 module', 'unknown', run({ modules: [published('a/b')] })],
  ['✅ No drift in 1 workspace', false, drift([quiet])],
  ['⚠️ Nothing was planned', 'unknown', drift([])],
])('%s', (headline, hasChanges, result) => {
  expect(totalsOf(result).hasChanges).toBe(hasChanges);
  const markdown = renderResult(result, OPTIONS);
  expect(markdown.split('\n\nNullstone ')[0]).toBe(`### ${headline.replace('\n', '\n\n')}`);
  expect(markdown).toContain(`/commit/${SHA}`);
});

test.each([{ unreviewed: ['a_b.c'] }, { violations: ['No.'] }, { status: 'queued' }])(
  'a delivery that stops with %j has no run to approve, and does not ask for it',
  (rest) => {
    expect(renderResult(stoppedAt(rest), OPTIONS) + renderTerminal(stoppedAt(rest))).not.toMatch(/needs approval/i);
  },
);

test('a rollback that stopped says so before it says what it takes back', () => {
  const rollback = ['That takes back a change.'];
  for (const render of [renderTerminal, (result) => renderResult(result, OPTIONS)]) {
    expect(render({ ...stoppedAt({ unreviewed: ['a_b.c'] }), rollback })).toMatch(
      /is not complete\.\n.*That takes back/,
    );
    expect(render(delivery({ targets: [target('synced')], rollback }))).not.toContain('not complete');
  }
});

test('the totals add up all workspaces', () => {
  expect(totalsOf(GOLDEN.destroy)).toEqual({ add: 3, change: 0, destroy: 2, hasChanges: true });
});

test('a check has no second line, so its title is the whole verdict', () => {
  expect(verdictOf(GOLDEN.failure)).toBe(
    'Plan failed in dev; plan unknown in staging; 1 workspace not planned in qa; 1 module untested',
  );
});

import { describe, expect, test } from '@jest/globals';
import { decideUse } from '../../src/flows/model/availability.js';
import { decideTarget } from '../../src/flows/model/decide-target.js';
import { decideWorkspace } from '../../src/flows/model/decide-workspace.js';

const MODULE = 'acme/api';
const [OLD, NEW, HOTFIX] = ['0.0.0-aaaaaaa', '0.0.0-bbbbbbb', '0.0.0-ccccccc'];
const SHA = 'bbbbbbb';

const config = (version = NEW, values = {}) => ({
  ...{
    source: MODULE,
    sourceConstraint: version,
    sourceVersion: version,
    envVariables: {},
    connections: {},
    capabilities: [],
  },
  variables: { cpu: { value: 1 }, note: { value: 'a' }, token: { sensitive: true }, ...values },
});
let runs = 0;
const run = (status, more = {}) => ({
  uid: `run-${++runs}`,
  url: `/runs/${runs}`,
  status,
  phase: 'apply',
  isApproved: true,
  commitSha: '',
  config: config(),
  ...more,
});
const waiting = (more = {}) => run('needs-approval', { isApproved: null, phase: 'plan', ...more });
const queued = (isApproved) => run('queued', { isApproved, config: undefined });
const own = {
  module: MODULE,
  content: { checksum: 'new' },
  variables: new Map([
    ['cpu', 1],
    ['token', 's'],
  ]),
  connections: new Map(),
};
const desired = { block: 'api', own, capabilities: [], environment: new Map(), inBase: true };
const wanted = (more = {}) => ({ desired, pins: new Map([[MODULE, NEW]]), kept: [], ...more });

/** A workspace that is set to the new build, and whose last apply was of the old one. */
function observed({ appliedBy = run('completed', { config: config(OLD) }), ...more } = {}) {
  const base = {
    ref: { block: 'api', env: 'dev' },
    provisioned: true,
    set: config(),
    borrowed: false,
    failed: [],
    open: [],
    pending: [],
    synced: SHA,
  };
  return { ...base, appliedBy, applied: appliedBy?.config, runs: [], ...more };
}
const rules = (more = {}) => ({ sha: SHA, env: 'dev', mode: 'apply', checked: false, starts: 'any', ...more });
const attempt = (kind, ran, status, more = {}) => ({
  kind,
  run: ran,
  startedOn: config(),
  result: { status, violations: [], ...more },
});
const summary = ({ state, next }) =>
  [state, next?.do, next?.approve ?? next?.startsRuns].filter((part) => part !== undefined).join(' ');

describe('a workspace', () => {
  const done = run('completed');
  const ours = run('completed', { commitSha: SHA });
  const plan = run('disapproved', { isApproved: false });
  const planned = (more = {}) => attempt('plan', plan, 'planned', more);
  const failed = run('failed');
  const failedPlan = run('failed', { phase: 'plan', config: config(NEW, { note: { value: 'draft' } }) });
  const asks = waiting();
  const older = waiting({ config: config(OLD) });
  const running = run('running');
  const checked = { checked: true };
  const secret = [{ changeType: 'variable', identifier: 'token' }];

  test.each([
    ['is not provisioned', { provisioned: false }, {}, {}, 'not-launched'],
    ['has no readable config', { set: undefined }, {}, {}, 'failed'],
    ['was synced to another commit meanwhile', { synced: 'other' }, {}, {}, 'unsynced'],
    ['is borrowed by a review', { set: config(HOTFIX) }, {}, {}, 'blocked wait'],
    ['stays on another build', { set: config(HOTFIX) }, {}, { waited: 'briefly' }, 'unsynced'],
    ['was put on latest', { set: config('latest') }, {}, {}, 'unsynced'],

    ['applied the config from the dashboard', { appliedBy: done }, {}, {}, 'current'],
    ["applied it in this commit's run, which is unread", { appliedBy: ours }, {}, {}, 'current follow'],
    [
      "applied it in this commit's run",
      { appliedBy: ours },
      {},
      { attempts: [attempt('run', ours, 'applied')] },
      'current',
    ],
    [
      "has a person's draft of a value that the files leave alone",
      { appliedBy: done, set: config(NEW, { note: { value: 'draft' } }) },
      {},
      {},
      'current',
    ],
    ['failed to plan such a draft', { appliedBy: done, failed: [failedPlan] }, {}, {}, 'current'],
    ['failed while applying, after a good apply', { appliedBy: done, failed: [failed] }, {}, {}, 'behind run true'],
    [
      'has another value than it applied',
      { appliedBy: done, set: config(NEW, { cpu: { value: 2 } }) },
      {},
      {},
      'behind run true',
    ],
    ['has a secret that no run applied', { appliedBy: done, pending: secret }, {}, {}, 'behind run true'],
    ['never completed a run', { appliedBy: null, failed: [failed] }, {}, {}, 'behind run true'],

    ['is behind', {}, {}, {}, 'behind run true'],
    ['is behind under on_merge: plan', {}, { mode: 'plan' }, {}, 'behind run false'],
    ['failed earlier under on_merge: plan', { failed: [failed] }, { mode: 'plan' }, {}, 'behind run false'],
    ['is behind, and is only looked at', {}, { starts: 'none' }, {}, 'behind'],
    ['failed, and is only looked at', { failed: [failed] }, { starts: 'none' }, {}, 'failed'],
    ['failed before a delivery that only resumes', { failed: [failed] }, { starts: 'new' }, {}, 'failed follow'],
    [
      'was rejected before a delivery that only resumes',
      { runs: [plan] },
      { starts: 'new', leftWaiting: [plan.uid] },
      {},
      'failed follow',
    ],
    ['failed in this delivery', { failed: [failed] }, {}, { attempts: [attempt('run', failed, 'failed')] }, 'failed'],
    ['got no run from its workflow', {}, {}, { attempts: [attempt('run', undefined, 'failed')] }, 'failed'],
    ['was rejected in this delivery', {}, {}, { attempts: [attempt('run', plan, 'planned')] }, 'failed'],
    ['depends on a block that is not applied', {}, {}, { dependency: { block: 'db' } }, 'blocked'],
    ['keeps changing', {}, {}, { asked: 8 }, 'failed'],

    ['has a run under way', { open: [running] }, {}, {}, 'running follow'],
    [
      'has a run that outlasted the time limit',
      { open: [running] },
      {},
      { attempts: [attempt('run', running, 'failed')] },
      'failed',
    ],
    ['has a plan under way', { open: [run('running', { isApproved: false })] }, {}, {}, 'blocked wait'],
    [
      'has a plan that does not end',
      { open: [run('running', { isApproved: false })] },
      {},
      { waited: 'too-long' },
      'blocked',
    ],
    ['has a run that waits with this config, unread', { open: [asks] }, {}, {}, 'waiting follow'],
    [
      'has a run that waits with this config',
      { open: [asks] },
      {},
      { attempts: [attempt('run', asks, 'needs-approval')] },
      'waiting',
    ],
    [
      'has such a run that breaks the policy',
      { open: [asks] },
      checked,
      { attempts: [attempt('run', asks, 'needs-approval', { violations: ['x'] })] },
      'forbidden',
    ],
    ['is applied while a run of a draft waits', { appliedBy: done, open: [asks] }, {}, {}, 'current'],
    ['has an older run that waits', { open: [older] }, {}, {}, 'blocked'],
    ['is applied, but an older run that waits would undo that', { appliedBy: done, open: [older] }, {}, {}, 'blocked'],
    ['has an older run that waits, under on_merge: plan', { open: [older] }, { mode: 'plan' }, {}, 'waiting run false'],
    ['has one queued behind it already', { open: [older, queued(null)] }, { mode: 'plan' }, {}, 'waiting'],
    ['has an older run that waits, under a policy', { open: [older] }, { mode: 'plan', ...checked }, {}, 'blocked'],

    ['is behind under a policy', {}, checked, {}, 'behind plan'],
    ['has a plan that passed', { runs: [plan] }, checked, { attempts: [planned()] }, 'behind run true'],
    [
      'has a plan that passed, under on_merge: plan',
      { runs: [plan] },
      { mode: 'plan', ...checked },
      { attempts: [planned()] },
      'behind run false',
    ],
    [
      'has a plan that is forbidden',
      { runs: [plan] },
      checked,
      { attempts: [planned({ violations: ['x'] })] },
      'forbidden',
    ],
    ['has a plan that failed', { runs: [plan] }, checked, { attempts: [planned({ status: 'failed' })] }, 'failed'],
    [
      'changed after its plan',
      { runs: [plan], set: config(NEW, { note: { value: 'b' } }) },
      checked,
      { attempts: [planned()] },
      'behind plan',
    ],
    [
      'had another apply after its plan',
      { runs: [failedPlan, plan] },
      checked,
      { attempts: [planned()] },
      'behind plan',
    ],
    [
      'had its plan run on another version',
      { runs: [plan] },
      checked,
      { attempts: [attempt('plan', { ...plan, config: config(HOTFIX) }, 'planned')] },
      'behind plan',
    ],
  ])('that %s', (_, seen, given, progress, expected) => {
    const decision = decideWorkspace(wanted(), observed(seen), rules(given), {
      attempts: [],
      asked: 0,
      waited: 'no',
      ...progress,
    });
    expect(summary(decision)).toBe(expected);
  });

  test.each([
    ['2026-01-01T10:00:00Z', 'behind run true'],
    ['2026-01-01T12:00:00Z', 'current'],
  ])(
    'whose config the commit edits in a way that Nullstone does not show, and that was applied at %s',
    (createdAt, expected) => {
      const seen = observed({ appliedBy: run('completed', { createdAt }) });
      const progress = { attempts: [], asked: 0, waited: 'no' };
      expect(
        summary(
          decideWorkspace(
            wanted({ change: { config: true, before: {} } }),
            seen,
            rules({ syncedAt: '2026-01-01T11:00:00Z' }),
            progress,
          ),
        ),
      ).toBe(expected);
    },
  );
});

describe('a target', () => {
  const sync = (sha, status = 'completed') => ({
    sha,
    sameRoot: true,
    failed: status === 'failed',
    workflow: { id: 7, status },
  });
  const block = (seen = {}, more = {}) => ({
    blocks: [{ wanted: wanted(), observed: observed({ set: config(OLD), ...seen }), ...more }],
  });
  const synced = (status?, seen = {}) => ({ syncs: [sync(SHA, status)], ...block({ set: config(), ...seen }) });

  test.each([
    ['lacks the commit', {}, {}, {}, 'unsynced sync true'],
    ['lacks it, under a policy', {}, { checked: true }, {}, 'unsynced sync false'],
    ['is not changed by it', block({ set: config() }), {}, {}, 'unsynced sync false'],
    [
      'has a new release for a block that the commit leaves alone',
      { blocks: [...block().blocks, ...block({ set: config() }, { newRelease: true }).blocks] },
      {},
      {},
      'unsynced sync false',
    ],
    [
      'has a new release for a block that the commit changes',
      block({}, { newRelease: true }),
      {},
      {},
      'unsynced sync true',
    ],
    [
      'has a block that the commit leaves alone, and whose version is only spelled out',
      { blocks: [...block().blocks, ...block({ set: { ...config(), sourceConstraint: 'latest' } }).blocks] },
      {},
      {},
      'unsynced sync false',
    ],
    [
      'only reports, and had a value edited since',
      synced(undefined, { set: config(NEW, { cpu: { value: 2 } }) }),
      { atRest: true },
      {},
      'synced',
    ],
    [
      'was rolled back after our sync',
      { syncs: [{ ...sync('aaaaaaa'), wentBack: true }] },
      {},
      { sent: 1, followed: 6 },
      'superseded',
    ],
    ['does not show a config', block({ set: undefined }), {}, {}, 'failed'],
    ['is being reviewed', block({ borrowed: true }), {}, {}, 'blocked wait'],
    ['was left on the build of a review', block({ borrowed: true }), {}, { waited: 'briefly' }, 'unsynced sync true'],

    [
      'has a run that waits, under on_merge: plan',
      block({ open: [waiting()] }),
      { mode: 'plan' },
      {},
      'unsynced sync true',
    ],
    [
      'has a run that may come to wait',
      block({ open: [run('running', { isApproved: null })] }),
      {},
      {},
      'unsynced sync false',
    ],
    [
      'has a run about to start, under a policy',
      block({ open: [queued(true)] }),
      { checked: true },
      {},
      'blocked wait',
    ],
    [
      'has a run that does not start, under a policy',
      block({ open: [queued(true)] }),
      { checked: true },
      { waited: 'too-long' },
      'blocked',
    ],

    ['has the commit', synced(), {}, {}, 'synced converge'],
    ['is still syncing it', synced('running'), {}, {}, 'synced follow'],
    ['has a sync that was followed already', synced('running'), {}, { followed: 7 }, 'synced converge'],
    ['failed to sync it in an earlier delivery', synced('failed'), { checked: true }, {}, 'unsynced sync false'],
    ['failed to sync it before a crash', synced('failed'), { resumed: 7 }, {}, 'synced follow'],
    [
      'had a value edited since',
      synced(undefined, { set: config(NEW, { cpu: { value: 2 } }) }),
      { checked: true },
      {},
      'unsynced sync false',
    ],
    [
      'spells a value differently after our sync',
      synced(undefined, { set: config(NEW, { cpu: { value: 2 } }) }),
      {},
      { sent: 1 },
      'synced converge',
    ],
    ['lost its pin after our sync', synced(undefined, { set: config(OLD) }), {}, { sent: 1 }, 'unsynced sync true'],
    ['keeps losing it', synced(undefined, { set: config(OLD) }), {}, { sent: 3 }, 'failed'],
  ])('that %s', (_, facts, given, progress, expected) => {
    const all = { syncs: [sync('aaaaaaa')], compared: true, ...block(), ...facts };
    expect(summary(decideTarget(all, rules(given), { sent: 0, waited: 'no', ...progress }))).toBe(expected);
  });
});

test.each([
  ['is idle', {}, {}, 'no', { state: 'free' }],
  [
    'has a run that waits',
    { open: [waiting()] },
    {},
    'no',
    { state: 'waiting', reason: expect.stringContaining('/runs/') },
  ],
  ['has an active run', { open: [run('running')] }, {}, 'briefly', { state: 'busy', wait: true }],
  ['is about to get a run from a sync', {}, { syncing: true }, 'too-long', { state: 'busy', wait: false }],
  ['is borrowed', {}, { notFrom: 'main' }, 'no', { state: 'borrowed', wait: true }],
  ['stays borrowed', {}, { notFrom: 'main' }, 'briefly', { state: 'borrowed', wait: false }],
  ['runs a hotfix', { appliedBy: run('completed') }, { notFrom: 'main' }, 'no', { state: 'hotfix' }],
])('a review of a workspace that %s', (_, seen, use, waited, expected) => {
  expect(decideUse({ observed: observed(seen), syncing: false, ...use }, waited)).toMatchObject(expected);
});

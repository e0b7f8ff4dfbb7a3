// Each condition, as a table of facts. No server is involved.
import { expect, test } from '@jest/globals';
import { loadConfig } from '../../src/config/load.js';
import { decide, RULES } from '../../src/flows/conditions/conditions.js';
import { memoryRepo } from '../../src/repo/memory.js';

const NOW = Date.parse('2026-03-04T12:00:00Z');
const CONFIG = 'version: "0.1"\napps:\n  api:\n    module: acme/api\n';
const MINUTE = 60_000;
const unread = { unread: 'The token lacks a permission.' };
const review = (author, state = 'APPROVED', sha = 'head') => ({ author, state, sha });
const pull = (...reviews) => ({ sha: 'merge', pullRequest: { number: 1, author: 'author', headSha: 'head', reviews } });
const reviewers = new Map([
  ...['author', 'bob', 'carol'].map((login) => [login, { counts: true, approver: { value: true } }]),
  ['reader', { counts: false, approver: { value: true } }],
  ['other', { counts: true, approver: { value: false } }],
  ['unknown', { counts: true, approver: unread }],
]);
const merged = (...merges) => ({ approvals: { value: { merges, reviewers } } });
const checked = (...states) => ({ checks: { value: states.map((state) => ({ name: 'ci', state })) } });
const soaked = (minutes, overtaken = []) => ({
  soak: {
    earlier: { env: 'dev' },
    gotAt: NOW - 90 * MINUTE,
    overtaken,
    since: new Map([
      ['db', NOW - 90 * MINUTE],
      ['api', NOW - minutes * MINUTE],
    ]),
  },
});
const asker = (isApplier) => ({ appliers: { login: 'dave', isApplier } });
const frozen = { freeze: { value: { by: 'carol' } } };
const require = { appliers: ['alice'], approvals: 1, checks: ['ci'], after: { env: 'dev', soak: 1800 } };
const [OVERRIDE, BACK, FORCE] = [{ asked: { override: 'urgent' } }, { rollback: true }, { force: true }];
const version = (name, day, checksum = name) => ({ version: name, checksum, createdAt: `2026-01-0${day}T00:00:00Z` });
const desired = { block: 'api', own: { content: { checksum: 'next' } } };
const hotfix = (later, ...published) => ({ hotfix: [{ desired, version: 'fix', next: 'next', later, published }] });
const before = (facts) => ({ earlier: [{ target: { stack: 'primary', env: 'dev' }, name: 'dev', ...facts }] });

test.each([
  ['an applier', asker({ value: true }), {}, ''],
  ['someone else', asker({ value: false }), {}, 'appliers'],
  ['a team that cannot be read', asker(unread), {}, 'appliers'],
  ['an override by someone else', asker({ value: false }), OVERRIDE, 'appliers'],
  ['a rollback by someone else', asker({ value: false }), BACK, 'appliers'],
  ['no freeze', { freeze: { value: undefined } }, {}, ''],
  ['a freeze', frozen, {}, 'freeze'],
  ['an override of a freeze', frozen, OVERRIDE, ''],
  ['a rollback in a freeze', frozen, BACK, ''],
  ['a freeze that cannot be read', { freeze: unread }, OVERRIDE, 'freeze'],
  ['an approval', merged(pull(review('bob'))), {}, ''],
  ['an approval and then a comment', merged(pull(review('bob'), review('bob', 'COMMENTED'))), {}, ''],
  [
    'a request for changes and then an approval',
    merged(pull(review('bob', 'CHANGES_REQUESTED'), review('bob'))),
    {},
    '',
  ],
  ['no approval', merged(pull()), OVERRIDE, 'approvals'],
  ['an approval of an older head', merged(pull(review('bob', 'APPROVED', 'older'))), {}, 'approvals'],
  ["the author's approval", merged(pull(review('author'))), {}, 'approvals'],
  ["a reader's approval", merged(pull(review('reader'))), {}, 'approvals'],
  ['an approval from outside the approvers', merged(pull(review('other'))), {}, 'approvals'],
  ['an approver whose team cannot be read', merged(pull(review('unknown'))), {}, 'approvals'],
  ['a dismissed approval', merged(pull(review('bob'), review('bob', 'DISMISSED'))), {}, 'approvals'],
  [
    'a standing request for changes',
    merged(pull(review('carol', 'CHANGES_REQUESTED', 'older'), review('bob'))),
    {},
    'approvals',
  ],
  ['a carried pull request without approval', merged(pull(review('bob')), pull()), {}, 'approvals'],
  ['a carried direct push', merged(pull(review('bob')), { sha: 'pushed' }), {}, 'approvals'],
  ['merges that cannot all be listed', { ...merged(), complete: false }, {}, 'approvals'],
  ['reviews that cannot be read', { approvals: unread }, {}, 'approvals'],
  ['a check that passed', checked('success'), {}, ''],
  ['a check that is missing', checked(), OVERRIDE, 'checks'],
  ['a check that is pending', checked('success', 'pending'), {}, 'checks'],
  ['a check that failed', checked('success', 'failure'), {}, 'checks'],
  ['a check that is neutral', checked('neutral'), {}, 'checks'],
  ['checks that cannot be read', { checks: unread }, {}, 'checks'],
  ['a soak that is over', soaked(30), {}, ''],
  ['a soak that is not over', soaked(29), {}, 'soak'],
  ['an override of a soak', soaked(29), OVERRIDE, ''],
  ['a revision that the earlier target does not run', soaked(NaN), {}, 'soak'],
  ['a block that a later commit changes again', soaked(30, ['api']), {}, 'soak'],
  ['a block of another repository', { owner: ['`api` belongs to acme/other'] }, FORCE, 'owner'],
  ['a newer commit', { history: { other: 'ddddddd', place: 'newer' } }, OVERRIDE, 'history'],
  ['a newer commit, with force', { history: { other: 'ddddddd', place: 'newer' } }, FORCE, ''],
  ['a commit that has left the branch', { history: { other: 'ddddddd', place: 'left' } }, {}, 'history'],
  ['such a commit, when a person asks', { history: { other: 'ddddddd', place: 'left' } }, { asked: {} }, ''],
  ['a hotfix on top of the commit', hotfix(true), OVERRIDE, 'hotfix'],
  ['a hotfix, with force', hotfix(true), FORCE, ''],
  ['a hotfix that is newer than the build', hotfix(false, version('next', 1), version('fix', 2)), {}, 'hotfix'],
  ['a hotfix that is older than the build', hotfix(false, version('next', 3), version('fix', 2)), {}, ''],
  ['a hotfix, and a merge that brings a new build', hotfix(false), {}, ''],
  [
    'a hotfix, and a command that publishes an old commit',
    hotfix(false),
    { exact: true, asked: { comment: {} } },
    'hotfix',
  ],
  ['a hotfix with the very code of the commit', hotfix(true, version('fix', 2, 'next')), {}, ''],
  ['an earlier target that gets the commit', before({ passage: 'applies' }), {}, ''],
  ['an earlier target that stops it', before({ passage: 'stops' }), {}, 'earlier'],
  ['an earlier target that took it back', before({ tookBack: true }), {}, 'earlier'],
  ['an override of that', before({ tookBack: true }), OVERRIDE, ''],
])('%s', (_, { complete = true, ...facts }, request, expected) => {
  const target = { env: 'production', require };
  const question = { target, name: 'production', request, now: NOW, carried: { complete }, changes: [] };
  const unmet = decide(question, new Map(RULES.map((rule) => [rule, facts[rule.type]])));
  expect(unmet.map(({ type }) => type).join()).toBe(expected);
});

test.each([
  ['apply', undefined, [], 'run'],
  ['plan', undefined, [], ''],
  ['plan', undefined, [{ status: 'queued', isApproved: true }], 'run'],
  ['plan', { protect: [] }, [], 'run'],
])(
  'a run that waits in a block that changes, under on_merge: %s, the policy %j and the runs %j',
  async (onMerge, policy, queued, expected) => {
    const commit = { config: await loadConfig(memoryRepo({ '.nullstone/config.yml': CONFIG })), contents: new Map() };
    const observed = { open: [{ status: 'needs-approval', url: '/runs/1' }, ...queued] };
    const status = { syncs: [], scope: {}, workspaces: new Map([['api', observed]]) };
    const question = {
      target: { onMerge, policy },
      sha: 'head',
      status,
      commit,
      changes: [{ block: 'api' }],
      request: {},
    };
    const unmet = decide(question, new Map([[RULES.find(({ type }) => type === 'run'), new Map()]]));
    expect(unmet.map(({ type }) => type).join()).toBe(expected);
  },
);

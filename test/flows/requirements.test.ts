// Each requirement of a promotion, as a table of facts. No server is involved.
import { expect, test } from '@jest/globals';
import { soakedAt, unmetRequirements } from '../../src/flows/model/requirements.js';
import { marksOf, objectionsTo } from '../../src/flows/model/shown.js';

const NOW = Date.parse('2026-03-04T12:00:00Z');
const MINUTE = 60_000;
const unread = { unread: 'The token lacks a permission.' };
const review = (author, state = 'APPROVED', sha = 'head') => ({ author, state, sha });
const pull = (...reviews) => ({ sha: 'merge', pullRequest: { number: 1, author: 'author', headSha: 'head', reviews } });
const reviewers = new Map([
  ...['author', 'bob', 'carol'].map((login) => [login, { writer: true, approver: { value: true } }]),
  ['reader', { writer: false, approver: { value: true } }],
  ['other', { writer: true, approver: { value: false } }],
  ['unknown', { writer: true, approver: unread }],
]);
const merged = (...merges) => ({ approvals: { value: { merges, complete: true, reviewers } } });
const checked = (...states) => ({ checks: { value: states.map((state) => ({ name: 'ci', state })) } });
const soaked = (minutes) => ({
  soak: { value: { appliedAt: minutes && NOW - minutes * MINUTE, failures: [], successes: [] } },
});
const asker = (applier) => ({ asker: { login: 'dave', applier } });
const frozen = { freeze: { value: { by: 'carol' } } };
const require = { appliers: ['alice'], approvals: 1, checks: ['ci'], after: { env: 'dev', soak: 1800 } };
const [OVERRIDE, BACK] = [{ override: 'urgent' }, { back: true }];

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
  [
    'merges that cannot all be listed',
    { approvals: { value: { merges: [], complete: false, reviewers } } },
    {},
    'approvals',
  ],
  ['reviews that cannot be read', { approvals: unread }, {}, 'approvals'],
  ['a check that passed', checked('success'), {}, ''],
  ['a check that is missing', checked(), OVERRIDE, 'checks'],
  ['a check that is pending', checked('success', 'pending'), {}, 'checks'],
  ['a check that failed', checked('success', 'failure'), {}, 'checks'],
  ['a check that is neutral', checked('neutral'), {}, 'checks'],
  ['checks that cannot be read', { checks: unread }, {}, 'checks'],
  ['a soak that is over', soaked(30), {}, ''],
  ['a soak that is not over', soaked(29), {}, 'after'],
  ['an override of a soak', soaked(29), OVERRIDE, ''],
  ['a commit that the earlier target lacks', soaked(undefined), {}, 'after'],
  ['a soak that cannot be read', { soak: unread }, OVERRIDE, 'after'],
])('%s', (_, standing, how, expected) => {
  const unmet = unmetRequirements({ env: 'production', require }, { now: NOW, ...standing }, how);
  expect(unmet.map(({ requirement }) => requirement).join()).toBe(expected);
});

test.each([
  ['no failure', [], [], 30],
  ['a failure before the apply', [-5], [], 30],
  ['a failure that is mended', [10], [15], 45],
  ['a failure after the soak', [31], [40], 30],
  ['a second failure in the new soak', [40, 10], [15, 50], 80],
])('a soak of 30 minutes with %s', (_, failures, successes, end) => {
  const at = (minutes) => NOW + minutes * MINUTE;
  expect(soakedAt({ appliedAt: NOW, failures: failures.map(at), successes: successes.map(at) }, 1800)).toBe(at(end));
});

const planned = (changes: string[], more = {}) => {
  const resources = changes.map((change) => ({ action: change.split(' ')[0], address: change.split(' ')[1] }));
  const plan = { summary: { outcome: 'changes', resources } };
  return { stack: 'primary', env: 'production', block: 'api', status: 'planned', violations: [], plan, ...more };
};
const FORBIDDEN = { violations: ['a is protected.'] };

test.each([
  ['a destroy that was shown', ['delete a'], planned(['delete a', 'create b']), { mustShow: 'destroys' }, 0],
  ['another destroy', ['delete a'], planned(['delete b']), { mustShow: 'destroys' }, 1],
  ['a replacement that was shown as an update', ['update a'], planned(['replace a']), { mustShow: 'destroys' }, 1],
  [
    'a destroy that was shown for another workspace',
    ['delete a'],
    planned(['delete a'], { env: 'dev' }),
    { mustShow: 'destroys' },
    1,
  ],
  ['a new resource where all must be shown', ['delete a'], planned(['delete a', 'create b']), { mustShow: 'all' }, 1],
  ['a plan that cannot be read', [], planned([], { plan: undefined }), { mustShow: 'destroys' }, 1],
  ['a violation without an override', ['delete a'], planned(['delete a'], FORBIDDEN), {}, 1],
  ['an override of what was shown', ['delete a'], planned(['delete a'], FORBIDDEN), OVERRIDE, 0],
  ['an override of another violation', ['delete a'], planned(['delete a'], { violations: ['Too many.'] }), OVERRIDE, 1],
  ['an override with one more destroy', ['delete a'], planned(['delete a', 'delete b'], FORBIDDEN), OVERRIDE, 1],
])('%s', (_, seen, row, scrutiny, count) => {
  const { violations, unseen } = objectionsTo(row, {
    ...scrutiny,
    shown: new Set(marksOf([planned(seen, FORBIDDEN)])),
  });
  expect([...violations, ...unseen]).toHaveLength(count);
});

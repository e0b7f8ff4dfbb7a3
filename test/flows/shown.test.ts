import { expect, test } from '@jest/globals';
import { marksOf, objectionsTo } from '../../src/flows/model/shown.js';

const OVERRIDE = { override: 'urgent' };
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
    shown: new Set(marksOf([planned(seen, FORBIDDEN)], (mark) => mark)),
  });
  expect([...violations, ...unseen]).toHaveLength(count);
});

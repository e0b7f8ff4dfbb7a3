import { expect, test } from '@jest/globals';
import { statusMarkdown, statusText } from '../../src/report/status.js';

const statusWith = (...unlaunched: string[]) => ({
  warnings: [],
  targets: [
    {
      ...{ stack: 'primary', env: 'dev', branch: 'main', sha: null, behind: [] },
      ...{ state: 'current', reason: 'It has every change.' },
      workspaces: [
        { block: 'api', version: '1.0.0', state: 'current' },
        ...unlaunched.map((block) => ({ block, version: null, state: 'not-launched' })),
      ],
    },
  ],
});

test.each([statusText, statusMarkdown])('a current target names the blocks that are not launched', (render) => {
  expect(render(statusWith())).not.toContain('launched');
  expect(render(statusWith('db'))).toContain('`db` is not launched in Nullstone. It has every change.');
  expect(render(statusWith('db', 'cache'))).toContain('`db` and `cache` are not launched');
});

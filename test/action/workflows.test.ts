import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ACTION, workflowFiles } from '../../src/init/workflows.js';
import { describeWithTool } from '../support/needs.js';
import { PROJECT } from '../support/process.js';
import { actionlint } from '../support/workflows.js';

const filesIn = (folder: string) =>
  existsSync(join(PROJECT, folder))
    ? readdirSync(join(PROJECT, folder), { recursive: true }).map((path) => `${folder}/${path}`)
    : [];
const read = (path: string) => readFileSync(join(PROJECT, path), 'utf8');

function shipped() {
  const files = [...filesIn('examples'), ...filesIn('.github')].filter((path) => /\/workflows\/.*\.ya?ml$/.test(path));
  const pages = ['README.md', ...filesIn('docs')].filter(
    (path) => path.endsWith('.md') && existsSync(join(PROJECT, path)),
  );
  const printed = pages.flatMap((page) =>
    [...read(page).matchAll(/^```ya?ml\n(.*?)^```/gms)]
      .map(([, text], index) => [`${page} ${index}`, text])
      .filter(([, text]) => /^jobs:/m.test(text)),
  );
  return Object.fromEntries([...files.map((path) => [path, read(path)]), ...printed]);
}

describeWithTool('actionlint', 'actionlint', () => {
  test('passes every workflow that we ship or print', () => {
    const odd = { root: 'my infra/#1', branches: ['no', 'release/1.0', 'c++', "it's"], stack: '123' };
    const written = workflowFiles({ action: ACTION, engines: ['terraform', 'opentofu'], drift: true, ...odd });
    const workflows = { ...shipped(), ...written };
    expect(Object.keys(workflows)).toEqual(
      expect.arrayContaining(['examples/workflows/nullstone-review.yml', 'docs/action.md 0']),
    );
    expect(actionlint(workflows)).toBe('');
  });

  test('would notice an input that the Action lacks', () => {
    const misspelt = read('examples/workflows/nullstone-review.yml').replace('api-key:', 'apikey:');
    expect(actionlint({ misspelt })).toContain('input "apikey" is not defined');
  });
});

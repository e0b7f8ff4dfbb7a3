import { expect, test } from '@jest/globals';
import { diffConfig } from '../../src/config/diff.js';
import { loadConfig } from '../../src/config/load.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { shownGroups } from '../../src/report/config-groups.js';

type Files = Record<string, string>;

/** Each file is given as the variables of one block. */
function configOf(files: Files) {
  const entries = Object.entries(files).map(([name, vars]) => [
    `.nullstone/${name}.yml`,
    `apps:\n  api: { ${name.endsWith('config') ? 'module: a/b, ' : ''}vars: { ${vars} } }\n`,
  ]);
  return loadConfig(memoryRepo(Object.fromEntries(entries)));
}

const ROOT = { config: 'a: 1, b: 1', dev: 'c: 1', prod: 'b: 9' };
const STACKS = { 'stacks/x/config': 'a: 1, b: 1', 'stacks/x/prod': 'b: 9', 'stacks/y/config': 'a: 1' };

test.each<[Files, Files, string[]]>([
  [ROOT, { config: 'a: 2, b: 1' }, ['In every environment: a']],
  [ROOT, { dev: 'c: 2' }, ['In dev: c']],
  [
    ROOT,
    { config: 'a: 2, b: 2', dev: 'c: 2' },
    ['In every environment: a', 'In every environment except prod: b', 'In dev: c'],
  ],
  [ROOT, { config: 'a: 1, b: 2', prod: 'b: 8' }, ['In every environment except prod: b', 'In prod: b']],
  [ROOT, { config: 'a: 2, b: 1', prod: '[' }, ['In environments without overrides and dev: a']],
  [
    STACKS,
    { 'stacks/x/config': 'a: 2, b: 2' },
    ['In every environment of x: a', 'In every environment of x except x/prod: b'],
  ],
  [STACKS, { 'stacks/x/config': 'a: 2, b: 1', 'stacks/y/config': 'a: 2' }, ['In every environment: a']],
  [
    { ...ROOT, ...STACKS },
    { config: 'a: 2, b: 1', 'stacks/y/config': 'a: 2' },
    ['In every environment of the stacks without a config folder, and in every environment of y: a'],
  ],
  [
    { config: 'a: 1', dev: 'password: one-1', prod: 'password: two-2' },
    { dev: 'password: three-3', prod: 'password: four-4' },
    ['In dev: password', 'In prod: password'],
  ],
])('%j changed by %j shows each change once, under the environments that it reaches', async (files, edits, lines) => {
  const diff = diffConfig(await configOf(files), await configOf({ ...files, ...edits }));
  const shown = shownGroups(diff, String).map(({ heading, blocks }) => {
    const names = blocks.flatMap(({ fields }) => fields.map(({ path }) => path.replace('vars.', '')));
    return `${heading} ${names.join(', ')}`;
  });
  expect(shown).toEqual(lines);
});

import { expect, test } from '@jest/globals';
import { withDefaults } from '../../src/settings/defaults.js';
import { app, brief, CONFIG, lintFiles, SETTINGS } from './example.js';

const OFF = '# nullstone-gitops-disable';
test.each<[string, string, ...string[]]>([
  ['a line', app(`varz: 1 ${OFF}-line unknown-key -- a newer server has it`, 'owner: a'), '6 warning unknown-key'],
  ['the next line', app(`${OFF}-next-line`, 'varz: 1', 'owner: a'), '7 warning unknown-key'],
  ['a file', app('varz: 1', `${OFF}-file key-order, unknown-key`)],
  ['only the named rule', app(`varz: 1 ${OFF}-line key-order`), '5 error unknown-key'],
  ['nothing from inside a value', app(`varz: "${OFF}-line"`), '5 error unknown-key'],
  ['nothing when misspelt', app(`varz: 1 ${OFF} unknown-key`), '5 error unknown-key', '5 warning invalid-switch'],
  [
    'no rule about an unreadable file',
    app(`vars: [] ${OFF}-line wrong-type`),
    '5 error wrong-type',
    '5 warning invalid-switch',
  ],
])('a comment switches off %s', async (_, text, ...expected) => {
  expect(brief((await lintFiles(text)).diagnostics)).toEqual(expected);
});

const files = {
  [CONFIG]: app('varz: 1', 'module_version: main'),
  [SETTINGS]: 'lint:\n  rules: { unknown-key: off, unknown-version: error }\n',
};

test('the settings set a level, and what is off is not repaired', async () => {
  const { diagnostics, edits } = await lintFiles(files);
  expect([brief(diagnostics), edits]).toEqual([['6 error unknown-version'], []]);
});

test("the settings that are given go before the repository's", async () => {
  const { diagnostics } = await lintFiles(files, { settings: withDefaults() });
  expect(brief(diagnostics)).toEqual(['5 error unknown-key', '6 warning unknown-version']);
});

test('a team with its own order gets no warning about it', async () => {
  const own = { [CONFIG]: `networks: {}\n${app()}`, [SETTINGS]: 'format: { section_order: false }' };
  expect((await lintFiles(own)).diagnostics).toEqual([]);
});

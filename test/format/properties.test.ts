import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Lexer } from 'yaml';
import { diffConfig } from '../../src/config/diff.js';
import { effectiveConfig, scopesOf } from '../../src/config/effective.js';
import { loadConfig, withTexts } from '../../src/config/load.js';
import { isReadable } from '../../src/config/model.js';
import { pinModules } from '../../src/config/pin.js';
import { REVEALING } from '../../src/config/secrets.js';
import { toJson } from '../../src/config/view.js';
import { formatConfig } from '../../src/format/format.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { withDefaults } from '../../src/settings/defaults.js';
import { configOf } from '../config/configs.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { folders } from './generate.js';

const STYLE = withDefaults().format;
const RUNS = { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 100), endOnFailure: true };

/** Read by another parser than ours. A token that follows the lexer's mark for a scalar is content. */
function commentsIn(text: string) {
  const tokens = [...new Lexer().lex(text.replaceAll('\r', ''))];
  return tokens.filter((token, index) => token.startsWith('#') && tokens[index - 1] !== '\x1f').sort();
}

const effects = (config) =>
  scopesOf(config).map((scope) => toJson(effectiveConfig(config, scope), { scope, concealer: REVEALING }));

function expectSafeFormatting(config) {
  const { edits } = formatConfig(config, STYLE);
  const formatted = withTexts(config, new Map(edits.map(({ file, after }) => [file, after])));
  for (const { before, after } of edits) expect(commentsIn(after)).toEqual(commentsIn(before));
  expect(formatted.files.map(isReadable)).toEqual(config.files.map(isReadable));
  expect(effects(formatted)).toEqual(effects(config));
  expect(diffConfig(config, formatted).groups).toEqual([]);
  expect(formatConfig(formatted, STYLE)).toEqual({ edits: [], diagnostics: [] });
  return edits;
}

test('on generated files, fmt is idempotent and keeps every comment and every effective config', async () => {
  let edited = 0;
  await fc.assert(
    fc.asyncProperty(folders, async (files) => {
      edited += expectSafeFormatting(await configOf(files)).length;
    }),
    RUNS,
  );
  expect(edited).toBeGreaterThan(RUNS.numRuns);
});

test('on generated files, pinning changes the versions that follow latest and nothing else', async () => {
  const versionOf = (source: string, block: string) => (source === 'a/x' ? `0.0.0-${block}` : undefined);
  await fc.assert(
    fc.asyncProperty(folders, async (files) => {
      const config = await configOf(files);
      fc.pre(config.files.every(isReadable));
      const expected = effects(config);
      for (const [name, block] of expected.flatMap(({ blocks }) => Object.entries(blocks))) {
        for (const use of [block, ...block.capabilities]) {
          if (use.module_version === 'latest') use.module_version = versionOf(use.module, name) ?? 'latest';
        }
      }
      const pinned = pinModules(config, { stack: 'web' }, versionOf);
      expect(effects(withTexts(config, new Map(Object.entries(pinned))))).toEqual(expected);
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});

describeWithCorpus('real configs', () => {
  test('fmt is safe on each, and leaves the published examples as they are', async () => {
    const folder = join(CORPUS, 'configs');
    const names = readdirSync(folder).filter((name) => !name.endsWith('.tsv'));
    const edited = [];
    for (const name of names) {
      if (expectSafeFormatting(await loadConfig(workingTree(join(folder, name)))).length > 0) edited.push(name);
    }
    expect(names).toContain('style-single-stack');
    expect(edited.filter((name) => name.startsWith('style-'))).toEqual([]);
    expect(edited.length).toBeGreaterThan(0);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { pages } from '../../scripts/docs/rules.js';
import { RULES } from '../../src/lint/rules.js';
import { PROJECT } from '../support/process.js';
import { lintExample } from './example.js';

describe.each(RULES)('the example of $name', (rule) => {
  test('breaks the rule at its level, and passes once changed', async () => {
    const [bad, good] = [await lintExample(rule, '-'), await lintExample(rule, '+')];
    expect(bad.diagnostics).toContainEqual(expect.objectContaining({ rule: rule.name, severity: rule.severity }));
    expect(good.diagnostics.filter((it) => it.rule === rule.name || it.severity === 'error')).toEqual([]);
  });

  test(rule.fixes ? 'is repaired to the changed files' : 'has no repair', async () => {
    const [bad, good] = [await lintExample(rule, '-'), await lintExample(rule, '+')];
    const repaired = { ...bad.texts, ...Object.fromEntries(bad.edits.map(({ file, after }) => [file, after])) };
    expect(repaired).toEqual(rule.fixes ? good.texts : bad.texts);
  });
});

test('docs/rules.md holds exactly these examples and their messages', async () => {
  expect(readFileSync(join(PROJECT, 'docs/rules.md'), 'utf8')).toBe((await pages())['docs/rules.md']);
});

test('every rule file is registered under its own name', () => {
  const files = readdirSync(join(PROJECT, 'src/lint/rules')).map((file) => file.replace(/\.ts$/, ''));
  expect(RULES.map(({ name }) => name)).toEqual(expect.arrayContaining(files.filter((name) => name !== 'unreadable')));
});

import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { memoryRepo } from '../../src/repo/memory.js';
import { mergedTree } from '../../src/repo/merged.js';
import { tempDir, writeFiles } from '../support/process.js';

type Files = Record<string, string>;
const merge = (base: Files, tip: Files, head: Files) =>
  mergedTree({ base: memoryRepo(base), tip: memoryRepo(tip), head: memoryRepo(head) });

test('each side adds, changes and removes files of its own', async () => {
  const { repo, conflicts } = merge(
    { 'm/a': '1', 'm/b': '1', 'm/c': '1', 'old/d': '1' },
    { 'm/a': '2', 'm/c': '1', 'm/theirs': '1', 'old/d': '1' },
    { 'm/a': '1', 'm/b': '1', 'm/c': '3', 'm/ours': '1' },
  );
  expect((await repo.entries('')).map(({ name }) => name)).toEqual(['m']);
  expect((await repo.entries('m')).map(({ name }) => name)).toEqual(['a', 'c', 'ours', 'theirs']);
  expect([await repo.read('m/a'), await repo.read('m/c')].map(String)).toEqual(['2', '3']);
  expect([...conflicts]).toEqual([]);
});

test.each([
  ['changed', { 'm/a': '2' }],
  ['added to', { 'm/a': '1', 'm/b': '1' }],
])('a folder that one side moved and the other %s is a conflict', async (_, tip) => {
  const { repo, conflicts } = merge({ 'm/a': '1' }, tip, { 'n/a': '1' });
  expect((await repo.entries('')).map(({ name }) => name)).toEqual(['n']);
  expect(conflicts.size).toBeGreaterThan(0);
});

test('a file that both sides changed merges, or conflicts, as in git', async () => {
  const base = Array.from({ length: 12 }, (_, line) => `line ${line}\n`);
  const edits = fc.array(fc.tuple(fc.nat(12), fc.nat(1), fc.nat(1)), { minLength: 1, maxLength: 2 });
  const cwd = tempDir();
  const seen = new Set<boolean>();
  for (const pair of fc.sample(fc.tuple(edits, edits), { seed: 4, numRuns: 60 })) {
    const [tip, head] = pair.map((list, side) =>
      list
        .reduce(
          (lines, [at, removed, added], n) => lines.toSpliced(at, removed, ...Array(added).fill(`${side} ${n}\n`)),
          base,
        )
        .join(''),
    );
    writeFiles(cwd, { base: base.join(''), tip, head });
    const git = spawnSync('git', ['merge-file', '-p', 'tip', 'base', 'head'], { cwd, encoding: 'utf8' });
    const { repo, conflicts } = merge({ f: base.join('') }, { f: tip }, { f: head });
    const merged = String(await repo.read('f'));
    expect(conflicts.size === 0 && merged).toBe(git.status === 0 && git.stdout);
    seen.add(git.status === 0);
  }
  expect(seen.size).toBe(2);
});

import { expect, test } from '@jest/globals';
import { git, useGitHub } from '../../support/github.js';
import { tempDir, writeFiles } from '../../support/process.js';

const { hub } = await useGitHub();

const lines = (...changed: number[]) =>
  [1, 2, 3, 4, 5, 6, 7].map((n) => (changed.includes(n) ? 'x\n' : `${n}\n`)).join('');

test('git finds the repository sound, whatever it holds', () => {
  const repo = hub.createRepository('acme/sound', {
    'a.b': '1',
    'a/b': '2',
    'a-é/ü': new Uint8Array([0, 255]),
    run: { executable: '#!/bin/sh' },
    link: { symlink: 'run' },
  });
  repo.openPullRequest({ files: { a: null }, fork: true }).merge();
  git(repo.gitDir, 'fsck', '--strict');
  expect(git(repo.gitDir, 'ls-tree', '--format=%(objectmode) %(path)', 'refs/pull/1/merge', 'a', 'run', 'link')).toBe(
    '120000 link\n100755 run',
  );
});

test.each([
  ['merge', 5],
  ['squash', 3],
  ['rebase', 4],
] as const)('a %s keeps the changes of both sides', (method, commits) => {
  const repo = hub.createRepository(`acme/${method}`, { file: lines() });
  const pull = repo.openPullRequest({ files: { file: lines(1) } });
  pull.push({ other: 'new' });
  const before = repo.push('main', { file: lines(7) }).sha;
  const { sha, push, closed } = pull.merge(method);
  expect([repo.file(sha, 'file'), repo.file(sha, 'other')]).toEqual([lines(1, 7), 'new']);
  expect(git(repo.gitDir, 'rev-list', '--count', 'main')).toBe(`${commits}`);
  expect(push.payload).toMatchObject({ before, after: sha, forced: false });
  expect(closed.payload).toMatchObject({ action: 'closed', pull_request: { merged: true, merge_commit_sha: sha } });
});

test('a conflict has no test merge and cannot be merged', () => {
  const repo = hub.createRepository('acme/conflict', { file: 'a\n' });
  const from = repo.head();
  repo.push('main', { file: 'b\n' });
  const pull = repo.openPullRequest({ from, files: { file: 'c\n' } });
  expect(pull.testMergeSha).toBeUndefined();
  expect(() => pull.merge()).toThrow('conflict');
  expect(repo.push('main', {}, { from }).payload.forced).toBe(true);
});

test('a branch pushed with git becomes a pull request', () => {
  const repo = hub.createRepository('acme/pushed', { a: '1' });
  const clone = tempDir();
  git(clone, 'clone', repo.gitDir, '.');
  writeFiles(clone, { a: '2' });
  git(clone, 'commit', '-am', 'Change a');
  git(clone, 'push', 'origin', 'HEAD:refs/heads/topic/a');
  expect(repo.file(repo.openPullRequest({ branch: 'topic/a' }).merge('squash').sha, 'a')).toBe('2');
});

import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { objectCache } from '../../src/github/client.js';
import { gitCheckout, gitHistory, IncompleteClone } from '../../src/repo/git.js';
import { layeredHistory } from '../../src/github/layered-history.js';
import type { History } from '../../src/repo/repo.js';
import { git, useGitHub } from '../support/github.js';
import { tempDir } from '../support/process.js';

const { hub, open } = await useGitHub({ treeLimit: 12 });
const options = { env: { PATH: process.env.PATH } };
const big = randomBytes(300_000);

// main: first - second - fork - later - merged(later, side).   side: from first.   topic: fork - one - two.
const { repo, client } = open({
  'dir/deep/file': 'deep',
  'dir/é \n"': 'odd',
  big,
  empty: '',
  run: { executable: '#!/bin/sh' },
  link: { symlink: 'dir' },
  vendored: { submodule: 'a'.repeat(40) },
});
const first = repo.head();
const side = repo.openPullRequest({ files: { side: '1' } });
const [, fork, later] = ['second', 'fork', 'later'].map((name) => repo.push('main', { [name]: name }).sha);
const main = side.merge().sha;
const topic = repo.openPullRequest({ from: fork, branch: 'topic/x', files: { one: '1' } });
const one = topic.headSha;
topic.push({ two: '2' }, { message: 'Two\n\nAnd why.' });
const two = topic.headSha;

function clone(...flags: string[]) {
  const dir = tempDir();
  git(dir, 'clone', '--quiet', ...flags, `file://${repo.gitDir}`, '.');
  return dir;
}
const shallow = () => gitHistory(clone('--depth=1'), options);
const offline = () => {
  const dir = clone('--depth=1');
  git(dir, 'remote', 'set-url', 'origin', join(dir, 'gone'));
  return gitHistory(dir, options);
};
const unreachable = () => client('actions', { apiUrl: 'http://127.0.0.1:9', timeoutMs: 60 }).history;

describe.each<[string, () => History]>([
  ['a full clone', () => gitHistory(clone(), options)],
  ['the API', () => client('actions').history],
  ['a shallow clone that cannot fetch, and the API', () => layeredHistory(offline(), client('actions').history)],
  ['a shallow clone, and an API that is down', () => layeredHistory(shallow(), unreachable())],
  [
    'a shallow clone, and an API that denies all',
    () => layeredHistory(shallow(), client('actions', { repository: { owner: 'no', name: 'such' } }).history),
  ],
  [
    'a clone without blobs, and the API',
    () => {
      const env = { ...options.env, GIT_NO_LAZY_FETCH: '1' };
      return layeredHistory(
        gitHistory(clone('--filter=blob:none', '--no-checkout'), { env }),
        client('actions').history,
      );
    },
  ],
  [
    'a folder that is no clone, and the API',
    () => layeredHistory(gitHistory(tempDir(), options), client('actions').history),
  ],
])('%s', (_, create) => {
  let made: History;
  const history = () => (made ??= create());

  test('gives exact files and follows no link', async () => {
    const files = await history().at(one);
    expect(
      (await files.entries('')).map(({ name, kind, executable }) => `${name} ${kind}${executable ? ' x' : ''}`),
    ).toEqual([
      ...['big file', 'dir directory', 'empty file', 'fork file', 'link symlink', 'one file', 'run file x'],
      ...['second file', 'vendored submodule'],
    ]);
    const paths = ['dir/deep/file', 'dir/é \n"', 'empty', 'link', 'link/deep/file', 'dir', 'vendored', 'dir/../run'];
    const texts = await Promise.all(paths.map(async (path) => (await files.read(path))?.toString()));
    expect(texts).toEqual(['deep', 'odd', '', 'dir', undefined, undefined, undefined, undefined]);
    expect((await files.read('big'))?.equals(big)).toBe(true);
    expect([await files.entries('link'), await files.entries('nothing')]).toEqual([[], []]);
  });

  test('relates commits', async () => {
    expect(await history().mergeBase(main, two)).toBe(fork);
    const candidates = [first, first.slice(0, 7), main, side.headSha, two, 'abcdef1', 'f'.repeat(40), '--all'];
    const contained = await Promise.all(candidates.map((sha) => history().contains(main, sha)));
    expect(contained).toEqual([true, true, true, true, false, false, false, false]);
    expect(await history().between(main, two, 10)).toEqual([two, one]);
    expect(await history().between(first, main, 2)).toEqual([main, later]);
    expect(await history().between(main, first, 2)).toEqual([]);
    expect(await history().message(two)).toBe('Two\n\nAnd why.');
    expect(await history().resolve(fork.slice(0, 7))).toBe(fork);
    expect([await history().resolve('f'.repeat(40)), await history().resolve('main')]).toEqual([undefined, undefined]);
    await expect(history().at('f'.repeat(40))).rejects.toThrow('ffffffffffff');
  });

  test("reads a branch's head afresh", async () => {
    for (const text of ['a', 'b']) {
      const { sha } = repo.push('moving/main', { text });
      expect(await history().branchHead('moving/main')).toBe(sha);
      expect(`${await (await history().at(sha)).read('text')}`).toBe(text);
    }
    for (const name of ['moving', 'mai*', 'x/../main']) expect(await history().branchHead(name)).toBeUndefined();
  });
});

test('a shallow clone gives the right answer or none', async () => {
  // Git itself sees only the older common ancestor, through the side branch.
  const dir = clone('--depth=2');
  git(dir, 'fetch', '--quiet', '--depth=2', 'origin', side.headSha);
  git(dir, 'fetch', '--quiet', 'origin', two);
  expect(git(dir, 'merge-base', main, two)).toBe(first);
  const history = gitHistory(dir, options);
  await expect(history.mergeBase(main, two)).rejects.toThrow(IncompleteClone);
  await expect(history.contains(main, fork)).rejects.toThrow(IncompleteClone);
  await expect(history.between(main, two, 9)).rejects.toThrow(IncompleteClone);
  expect([await history.contains(main, later), await history.mergeBase(main, later)]).toEqual([true, later]);
});

test('with every source down, nothing is taken for absent', async () => {
  const history = layeredHistory(offline(), unreachable());
  for (const question of [
    () => history.contains(main, first),
    () => history.at(two),
    () => history.branchHead('main'),
  ]) {
    await expect(question()).rejects.toThrow('Cannot reach GitHub');
  }
  expect(`${await (await history.at(main)).read('later')}`).toBe('later');
});

test('without the comparison route, commits are related through their parents', async () => {
  hub.traffic.fail(/compare/, { status: 404 }, { times: Infinity });
  const { history } = client('actions');
  expect([await history.mergeBase(main, two), await history.mergeBase(two, side.headSha)]).toEqual([fork, first]);
  const candidates = [first, side.headSha, two, 'f'.repeat(40)];
  expect(await Promise.all(candidates.map((sha) => history.contains(main, sha)))).toEqual([true, true, false, false]);
  expect([await history.between(main, two, 10), await history.between(main, first, 2)]).toEqual([[two, one], []]);
});

test('commits whose history no source shows are not taken for unrelated', async () => {
  const denying = client('actions', { repository: { owner: 'no', name: 'such' } }).history;
  const history = layeredHistory(offline(), denying);
  await expect(history.contains(main, first)).rejects.toThrow('fetch-depth: 0');
  await expect(history.mergeBase(main, two)).rejects.toThrow('fetch-depth: 0');
});

test("a fork's checkout is not asked where our branches are", async () => {
  const dir = clone('--depth=1');
  git(dir, 'config', `url.${repo.gitDir}.insteadOf`, 'http://127.0.0.1:9/outsider/shop');
  git(dir, 'config', '--add', `url.${repo.gitDir}.insteadOf`, `http://127.0.0.1:9/${repo.fullName}.git`);
  const headFrom = (path: string) => {
    git(dir, 'remote', 'set-url', 'origin', `http://127.0.0.1:9/${path}`);
    return layeredHistory(gitHistory(dir, options), unreachable()).branchHead('main');
  };
  await expect(headFrom('outsider/shop')).rejects.toThrow('Cannot reach GitHub');
  expect(await headFrom(`${repo.fullName}.git`)).toBe(main);
});

test('the API is asked for one recursive tree and each blob once, across clients that share a cache', async () => {
  const small = open({ 'a/b/c': 'same', 'a/d': 'same', e: 'unread' });
  const cache = objectCache();
  for (let job = 0; job < 2; job++) {
    const files = await small.client('actions', { cache }).history.at(small.repo.head());
    await Promise.all([files.read('a/b/c'), files.read('a/d')]);
  }
  expect(hub.traffic.requests.map(({ path }) => path.split('/').at(-2))).toEqual(['commits', 'trees', 'blobs']);
});

test('a truncated tree and a long comparison lose nothing', async () => {
  const paths = Array.from({ length: 20 }, (_, n) => `dir${n % 2}/file${n}`);
  const wide = open(Object.fromEntries(paths.map((path) => [path, path])));
  const shas = [wide.repo.head(), ...Array.from({ length: 105 }, () => wide.repo.push('main', {}).sha)].reverse();
  const files = await wide.github.history.at(shas[0]);
  expect(await Promise.all(paths.map(async (path) => `${await files.read(path)}`))).toEqual(paths);
  expect(hub.traffic.matching('trees')[0]?.response).toMatchObject({ truncated: true });
  expect(await wide.github.history.between(shas[105], shas[0], 10)).toEqual(shas.slice(0, 10));
});

test('the cache drops what was used longest ago', async () => {
  const cache = objectCache(3700);
  const loads: string[] = [];
  for (const key of 'abcadab')
    await cache.get(
      key,
      async () => loads.push(key),
      () => 1000,
    );
  expect(loads.join('')).toBe('abcdb');
});

test('a checkout names its commit and branches, without credentials or options', async () => {
  const dir = clone();
  git(dir, 'remote', 'set-url', 'origin', 'http://user:secret@127.0.0.1:9/acme/shop.git');
  const checkout = await gitCheckout(join(dir, 'dir'), options);
  expect(checkout).toMatchObject({
    sha: main,
    branch: 'main',
    defaultBranch: 'main',
    remoteUrl: 'http://127.0.0.1:9/acme/shop.git',
  });
  const refs = ['origin/topic/x', 'HEAD~1', 'nothing', `--output=${dir}/written`, 'HEAD\nHEAD'];
  expect(await Promise.all(refs.map(checkout!.resolveRef))).toEqual([two, later, undefined, undefined, undefined]);
  expect(existsSync(join(dir, 'written'))).toBe(false);
  expect([await gitCheckout(tempDir(), options), await gitCheckout(dir, { env: { PATH: dir } })]).toEqual([
    undefined,
    undefined,
  ]);
});

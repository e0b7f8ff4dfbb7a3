import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { suggestionsFor } from '../../src/github/suggestions.js';
import { edit, git, useGitHub } from '../support/github.js';

const { hub, open } = await useGitHub();
const numbered = Array.from({ length: 30 }, (_, n) => `line ${n + 1}\n`).join('');

describe('suggestions', () => {
  const changed = numbered.replace('line 10\n', 'ten\n');
  const inside = edit('a.yml', changed, changed.replace('line 9\nten\n', 'ten\nline 9\n'));
  const outside = edit('b.yml', changed, changed.replace('ten', 'TEN').replace('line 25', '25'));
  const untouched = edit('c.yml', numbered, changed);
  const start = async () => {
    const { repo, github } = open({ 'a.yml': numbered, 'b.yml': numbered, 'c.yml': numbered });
    const pull = repo.openPullRequest({ files: { 'a.yml': changed, 'b.yml': changed } });
    return { pull, github, request: (await github.pullRequest(1))! };
  };

  test('are posted once, and only for a file whose edits all lie within the diff', async () => {
    const { pull, github, request } = await start();
    hub.traffic.fail(/POST .*reviews/, 'lost-answer');
    for (let round = 0; round < 2; round++) {
      expect(await github.suggest(request, [inside, outside, untouched])).toEqual([outside, untouched]);
    }
    const body = '```suggestion\nten\nline 9\n```';
    expect(pull.reviews).toMatchObject([{ comments: [{ path: 'a.yml', startLine: 9, line: 10, body }] }]);
  });

  test('are all given back when GitHub refuses the review', async () => {
    const { pull, github, request } = await start();
    pull.push({ 'c.yml': changed });
    expect(await github.suggest(request, [inside, untouched])).toEqual([inside, untouched]);
    expect(hub.traffic.matching('reviews')).toMatchObject([{ status: 422 }]);
  });

  test('give the edited text when applied', () => {
    const text = fc
      .array(fc.constantFrom('a', 'b', 'c', '', '```', '````x'), { minLength: 1 })
      .map((rows) => `${rows.join('\n')}\n`);
    const property = fc.property(text, text, fc.nat(), (before, after, seed) => {
      const rows = before.split('\n').slice(0, -1);
      const split = seed % rows.length;
      const hunks =
        split > 1
          ? [
              { start: 1, end: split - 1 },
              { start: split + 1, end: rows.length },
            ]
          : [{ start: 1, end: rows.length }];
      const suggestions = suggestionsFor({ file: 'f', before, after }, hunks);
      if (!suggestions) return expect(hunks.length > 1 || before === after).toBe(true);
      for (const { line, start_line = line, body } of suggestions.toReversed()) {
        const [, fence, content] = /^(`+)suggestion\n(.*)\1$/s.exec(body)!;
        expect(content).not.toContain(fence);
        expect(hunks.some(({ start, end }) => start <= start_line && line <= end)).toBe(true);
        rows.splice(start_line - 1, line - start_line + 1, ...content.split('\n').slice(0, -1));
      }
      expect(`${rows.join('\n')}\n`).toBe(after);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

describe('a commit', () => {
  const edits = [edit('dir/a', '1', '2'), edit('run', '1', '2')];
  const start = async (fork = false) => {
    const { repo, github } = open({ 'dir/a': '0', 'dir/b': '0', run: { executable: '1' } });
    const pull = repo.openPullRequest({ files: { 'dir/a': '1' }, branch: 'fix/#1-ü%', fork });
    const request = (await github.pullRequest(1))!;
    return { repo, pull, request, commit: () => github.commit(request, edits, 'Format') };
  };

  test('changes only the edited content, once', async () => {
    const { repo, pull, request, commit } = await start();
    hub.traffic.fail('PATCH', 'lost-answer');
    expect(await commit()).toBe(pull.headSha);
    expect(git(repo.gitDir, 'rev-parse', `${pull.headSha}^`)).toBe(request.headSha);
    expect(git(repo.gitDir, 'diff', '--name-status', '--summary', request.headSha, pull.headSha)).toBe(
      'M\tdir/a\nM\trun',
    );
  });

  test('never replaces a push that came first', async () => {
    const { repo, pull, commit } = await start();
    hub.traffic.before = ({ method }) => void (method === 'PATCH' && pull.push({ theirs: 'kept' }));
    expect(await commit()).toBeUndefined();
    expect(repo.file(pull.headSha, 'theirs')).toBe('kept');
  });

  test('is not made for a fork, even where we have a branch of that name', async () => {
    const { repo, pull, commit } = await start(true);
    repo.reset(pull.branch, pull.headSha);
    expect(await commit()).toBeUndefined();
    expect(hub.traffic.matching('POST')).toEqual([]);
  });
});

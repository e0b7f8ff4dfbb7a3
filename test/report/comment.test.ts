// What users of similar tools reported about comments and plans, by project and report.
import { describe, expect, test } from '@jest/globals';
import { commentMarker, commentSha, renderComment } from '../../src/report/comment.js';
import { renderConfigDiff, renderResult } from '../../src/report/markdown.js';
import { ACTIONS, boxed, NO_CHANGES, planText } from '../plan/logs.js';
import { GOLDEN, onMerge, OPTIONS, review, SAME, SHA, tests, workspace } from './results.js';

const shaOf = (n: number) => String(n).repeat(40);
const rendered = (...workspaces) => renderResult(review({ workspaces }), OPTIONS);

describe('one comment keeps a short history by commit (atlantis 1192, digger 2107)', () => {
  const after = (commits: number[]) =>
    commits.reduce((previous, n) => renderComment('review', { ...GOLDEN.clean, sha: shaOf(n) }, OPTIONS, previous), '');
  const history = (body: string) => [...body.matchAll(/^- \[`(\d)\d+`\]/gm)].map(([, n]) => Number(n));

  test('newest first, each commit once', () => {
    expect(history(after([1, 2, 3, 4, 5, 6, 7, 7]))).toEqual([6, 5, 4, 3, 2]);
    expect(history(after([1, 2, 1]))).toEqual([2]);
    expect(commentSha(after([1, 2]))).toBe(shaOf(2));
    expect(after([1, 2]).startsWith(commentMarker('review'))).toBe(true);
  });

  const stored = (json: string, version = 'v1') =>
    `<!-- nullstone-gitops:review -->\r\n<!-- nullstone-gitops-state:${version} ${Buffer.from(json).toString('base64url')} -->\r\n### Edited`;
  const VALID = `[{"sha":"${shaOf(1)}","verdict":"<b>@all</b>"}]`;

  test('the first version of the stored state is read, as text', () => {
    expect(commentSha(stored(VALID))).toBe(shaOf(1));
    expect(renderComment('review', GOLDEN.clean, OPTIONS, stored(VALID))).toContain('&#60;b&#62;@&#8203;all');
  });

  test.each([
    '',
    'Someone else wrote this',
    stored('{'),
    stored('{}'),
    stored('[null]'),
    stored('[{"sha":"x)","verdict":""}]'),
    stored(VALID, 'v9'),
    `> ${stored(VALID)}`,
  ])('anything else is no history: %j', (body) => {
    expect(commentSha(body)).toBeUndefined();
    expect(commentSha(renderComment('review', GOLDEN.clean, OPTIONS, body))).toBe(SHA);
  });

  test('each kind has its own marker, which no kind can end early', () => {
    expect(commentMarker('review:a b-->')).toBe('<!-- nullstone-gitops:review:a%20b%2d%2d%3e -->');
    expect(commentSha(renderComment('review:a b-->', GOLDEN.clean, OPTIONS))).toBe(SHA);
  });
});

test('failures and changes come first, and unchanged workspaces fold into one line (atlantis 3712)', () => {
  const quiet = Array.from({ length: 30 }, (_, i) => workspace(`dev/quiet-${i}`, NO_CHANGES));
  const markdown = rendered(
    ...quiet,
    workspace('dev/new', [{ action: 'create', address: 'a_b.c' }]),
    workspace('dev/broken', 'Error: no'),
  );
  expect([...markdown.matchAll(/^\| \S+ `primary\/dev\/(\w+)/gm)].map(([, block]) => block)).toEqual(['broken', 'new']);
  expect(markdown.split('\n').filter((line) => line.includes('quiet'))).toEqual([
    expect.stringMatching(/^✅ No changes in .* and 20 more\.$/),
  ]);
});

test('pairs are redacted, and summary mode has no plan text (digger 2677, atlantis 938)', () => {
  const body = [
    '+ env {',
    '    + name  = "DB_PASSWORD"',
    '    + value = "hunter2"',
    '  }',
    '+ size = "only-in-the-plan"',
  ];
  const log =
    planText([{ action: 'create', address: 'a_b.c', body }]) + boxed('Error: Denied', '', 'only-in-the-detail');
  const result = review({ workspaces: [workspace('dev/db', log)] });
  const [full, summary] = (['full', 'summary'] as const).map((plan) => renderResult(result, { ...OPTIONS, plan }));
  expect(full + summary).not.toContain('hunter2');
  expect(full.match(/only-in-the/g)).toHaveLength(2);
  expect(summary).not.toMatch(/only-in-the|```/);
  expect(summary).toMatch(/Error: Denied.*create `a_b.c`/s);
});

describe('plans whose counts are all zero are changes (tfcmt 1547, 2456, 929)', () => {
  const plan = (heading: string, counts: string) =>
    `${ACTIONS}\n\n${heading}\n    resource "a_b" "c" {\n    }\n\nPlan: ${counts} to change, 0 to destroy.\n`;
  test.each([
    [
      'Changes to Outputs:\n  + url = "x"\n\nYou can apply this plan to save these new output values\n',
      '1 output',
      'create output `url`',
    ],
    [plan('  # a_b.old has moved to a_b.c', '0 to add, 0'), '1 move', 'move `a_b.c` · moved from `a_b.old`'],
    [plan('  # a_b.c will be imported', '1 to import, 0 to add, 0'), '1 import', 'import `a_b.c`'],
    [
      plan('  # a_b.c will be updated in-place\n  # (imported from "1")', '1 to import, 0 to add, 1'),
      '1 import',
      'update `a_b.c` · imported',
    ],
  ])('%#', (log, effect, line) => {
    const markdown = rendered(workspace('dev/db', log));
    expect(markdown).toMatch(/^### 🔵 Changes 1 workspace/);
    expect(markdown).toContain(`(${effect}) |`);
    expect(markdown).toContain(`\n- ${line}\n`);
  });
});

test('dashes inside a heredoc are not coloured as deletions (terrateam 528)', () => {
  const body = [
    '+ new = <<-EOT',
    '      - item',
    '      + plus',
    '  EOT',
    '~ old = <<-EOT',
    '      - kept',
    '    - - removed',
    '    + - added',
    '  EOT',
  ];
  const log =
    planText([{ action: 'update', address: 'a_b.c', body }]) +
    boxed('Warning: List', '- one') +
    'Warning: Bare\n\n- two\n';
  const lines = /```diff\n(.*)\n```/s.exec(rendered(workspace('dev/db', log)))![1].split('\n');
  const marked = lines.filter((line) => /^[-+]/.test(line)).map((line) => line.replace(/ +/g, ' '));
  expect(marked).toEqual(['+ new = <<-EOT', '- - removed', '+ - added']);
});

test('a flow that ends early says why and what to do next (digger 1013)', () => {
  const markdown = renderResult(review({ exitCode: 69, error: 'Nullstone refused the key. Set `api-key`.' }), OPTIONS);
  expect(markdown).toContain('> **Error:** Nullstone refused the key. Set `api-key`.');
  expect(markdown).not.toContain('Nothing changes');
});

test('a failed cell of the matrix shows in the grid, with its cause', () => {
  const [passing] = tests('a/b').modules[0].runs;
  const failing = {
    ...passing,
    cell: { engine: '16' },
    passed: false,
    cases: [{ name: 'size', status: 'fail', message: 'Too small\n\n  size is 1' }],
    problems: ['Left a_b.c behind.'],
  };
  const markdown = renderResult(
    review({ tests: tests('a/b', { status: 'failed', runs: [{ ...passing, cell: { engine: '15' } }, failing] }) }),
    OPTIONS,
  );
  expect(markdown).toContain('| `engine=15` | `engine=16` |\n| --- | --- | --- |\n|  | ✅ 4 passed | ❌ 2 failed |');
  expect(markdown).toContain(
    '  - `terraform, engine=16`: Left a_b.c behind.\n  - `size` (`terraform, engine=16`): Too small\n    ```text\n      size is 1\n    ```',
  );
});

test.each([
  [['dev/a'], ['`primary/dev/a`']],
  [['dev/a', 'qa/a'], ['`a` in `primary/dev` and `primary/qa`']],
  [['dev/a', 'dev/b'], ['Each of `a` and `b` in `primary/dev`']],
  [
    ['dev/a', 'qa/a', 'dev/c', 'dev/b', 'qa/b'],
    ['Each of `a` and `b` in `primary/dev` and `primary/qa`', '`primary/dev/c`'],
  ],
])('a sentence about one workspace keeps a singular subject for %j', (names, subjects) => {
  const rest = { status: 'skipped' as const, reason: 'It is new.', causes: ['Its config changes.'] };
  const lines = rendered(...names.map((name) => workspace(name, undefined, rest))).match(/^- .*/gm);
  expect(lines).toEqual([rest.reason, ...rest.causes].flatMap((said) => subjects.map((name) => `- ${name}: ${said}`)));
});

const stoppedBy = (message: string) => ({ conditions: [{ type: 'freeze', reason: 'command', message }] });
const APPLIES = '**Merging applies this to `dev`.**';
test.each([
  [
    ['dev', 'qa'].map((env) => onMerge(env, 'waits', stoppedBy('It is *frozen*.'))),
    "**In `dev` and `qa`, the merge's delivery waits.** It is \\*frozen\\*.",
  ],
  [[onMerge('dev', 'waits', { ...stoppedBy('It is frozen.'), workspaces: 0 })], '**Merging starts no run in `dev`.**'],
  [
    [onMerge('dev', 'applies'), onMerge('qa', 'waits', { ...stoppedBy('The policy forbids it.'), refused: true })],
    `${APPLIES} As things stand, the merge's delivery stops in \`qa\`. The policy forbids it.`,
  ],
  [
    [onMerge('dev', 'applies'), onMerge('dev', 'nothing', { stack: 'data' })],
    '**Merging applies this to `primary/dev`.** Merging does nothing yet in `data/dev`: comment `/nullstone apply data/dev` afterwards.',
  ],
  [
    [onMerge('dev', 'nothing'), onMerge('qa', 'nothing')],
    '**Merging does nothing yet in `dev` and `qa`: comment `/nullstone apply <env>` for each afterwards.**',
  ],
])('the second line says what merging does: %#', (targets, line) => {
  const workspaces = [workspace('qa/db', NO_CHANGES, { violations: ['No.'] })];
  expect(renderResult(review({ targets, workspaces }), OPTIONS).split('\n\n')[1]).toBe(line);
});

test('a pure reformat says that nothing changes, and an unreadable file does not', () => {
  for (const markdown of [renderResult(review(), OPTIONS), renderConfigDiff(SAME)])
    expect(markdown).toContain('Nothing changes');
  expect(renderConfigDiff({ ...SAME, unreadable: ['a.yml'] })).toBe(
    '#### Config changes\n\n- ⚠️ `a.yml` could not be read, so its effect is unknown.\n',
  );
});

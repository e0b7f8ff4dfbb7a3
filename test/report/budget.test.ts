import { describe, expect, test } from '@jest/globals';
import { renderComment } from '../../src/report/comment.js';
import { LIMITS, renderResult } from '../../src/report/markdown.js';
import { GOLDEN, large, OPTIONS, review } from './results.js';

const count = (markdown: string, pattern: RegExp) => markdown.match(pattern)?.length ?? 0;
const leftOut = (markdown: string, noun: string) =>
  Number(new RegExp(`Left out for size: ([\\d,]+) ${noun}`).exec(markdown)?.[1].replace(',', ''));

describe('100 workspaces with 5,000 changes share one comment (digger 1645)', () => {
  test('it keeps the totals, every row, every destroy and the error, and says what it left out', () => {
    const comment = renderComment('review', review({ workspaces: large(100, () => 2) }), OPTIONS);
    expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(LIMITS.comment);
    expect(comment).toContain('**2,400 to add, 2,400 to change, 200 to destroy**');
    expect(count(comment, /^\| \S+ `primary.* \| 24 \| 24 \| \*\*2\*\* \|/gm)).toBe(100);
    expect(count(comment, /^ {2}- \*\*destroy\*\*/gm)).toBe(200);
    expect(comment).toContain('Error: Quota exceeded');
    expect(leftOut(comment, 'plans') + count(comment, /<summary>\S+ <code>/g)).toBe(100);
  });

  test('when all are destroys, plans go first, and each workspace keeps its counts and some of its destroys', () => {
    const comment = renderComment('review', review({ workspaces: large(100, () => 50) }), OPTIONS);
    expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(LIMITS.comment);
    expect(comment).toMatch(/destroys 5,000 resources.*Error: Quota exceeded/s);
    expect(count(comment, /\| \*\*50\*\* \|/g)).toBe(100);
    expect(new Set(comment.match(/\.w\d+_r/g)).size).toBe(100);
    expect(leftOut(comment, 'destroyed') + count(comment, /^ {2}- \*\*destroy\*\*/gm)).toBe(5000);
    expect(leftOut(comment, 'plans')).toBe(100);
  });
});

test('under any limit the result fits, starts with its verdict and closes what it opens', () => {
  const result = {
    ...GOLDEN.changes,
    ...GOLDEN.fork,
    offline: undefined,
    error: 'Stopped. Try again.',
    workspaces: [...GOLDEN.destroy.workspaces, ...GOLDEN.failure.workspaces, ...large(2, () => 3)],
  };
  for (let limit = 500; limit < 30_000; limit = Math.ceil(limit * 1.04)) {
    const markdown = renderResult(result, { ...OPTIONS, limit });
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(limit);
    expect(markdown).toMatch(/^### ❌ 2 plans failed.*4f2a9c1/s);
    expect(count(markdown, /<details/g)).toBe(count(markdown, /<\/details>/g));
    expect(count(markdown, /^```/gm) % 2).toBe(0);
    if (markdown.includes('```diff\nTerraform'))
      expect(markdown).not.toMatch(/Left out for size: \d+ (destroyed|error)/);
  }
});

test('a result that just fits loses nothing', () => {
  const whole = renderResult(GOLDEN.destroy, OPTIONS);
  expect(renderResult(GOLDEN.destroy, { ...OPTIONS, limit: Buffer.byteLength(whole) + 10 })).toBe(whole);
});

import type { Problem } from './cursor.js';

export const SPECIAL_SPACE_MESSAGE =
  'This is a non-breaking or other special space, which YAML takes for text. Replace it with a plain space.';

/** Lines that come from pasting or merging. They look right, or fail somewhere else, so a syntax error hides the cause. */
const SLIPS: [RegExp, string][] = [
  [/^(<{7}|={7}|>{7})( |$)/, 'This is a git conflict marker. Finish the merge.'],
  [/^```/, 'This is a Markdown code fence. Remove the line, and the one that closes it.'],
  [/(?<=^ *(?:-|(?:- )?[\w-]{1,100}:)?)[\u00a0\u2000-\u200b\u202f\u3000]/, SPECIAL_SPACE_MESSAGE],
];
const LONGEST_LINE_START = 300;

/** The slip that explains a syntax error: one on its line, or on the nearest line above that has content. */
export function slipBehind(text: string, { rule, at }: Problem): Problem | undefined {
  if (rule !== 'yaml-syntax') return undefined;
  const own = at.start - at.column + 1;
  const above = text.slice(0, own).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '');
  const start = Math.max(above.lastIndexOf('\n'), above.lastIndexOf('\r')) + 1;
  const breaks = text.slice(start, own).match(/\r\n?|\n/g)?.length ?? 0;
  for (const [offset, line] of [
    [start, at.line - breaks],
    [own, at.line],
  ] as const) {
    const [content = ''] = text.slice(offset, offset + LONGEST_LINE_START).split(/[\r\n]/, 1);
    for (const [pattern, message] of SLIPS) {
      const index = content.search(pattern);
      if (index >= 0)
        return { rule, message, at: { start: offset + index, end: offset + index, line, column: index + 1 } };
    }
  }
  return undefined;
}

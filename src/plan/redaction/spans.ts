export const MASK = '[redacted]';

/** A part of a line to hide: from `start` up to, not including, `end`. */
export type Span = [start: number, end: number];

/** Every rule looks at the original line, so that secrets which overlap are all hidden in full. */
export function hide(line: string, spans: Span[]): string {
  if (spans.length === 0) return line;
  // Masks that are already there join the spans that touch them, so redacting twice changes nothing.
  const all = [...spans, ...occurrences(line, MASK)].filter(([start, end]) => end > start).sort(([a], [b]) => a - b);
  let text = '';
  let position = -1;
  for (const [start, end] of all) {
    if (start > position) text += line.slice(Math.max(position, 0), start) + MASK;
    position = Math.max(position, end);
  }
  return text + line.slice(Math.max(position, 0));
}

export function occurrences(line: string, needle: string): Span[] {
  const spans: Span[] = [];
  for (let at = line.indexOf(needle); at >= 0; at = line.indexOf(needle, at + needle.length)) {
    spans.push([at, at + needle.length]);
  }
  return spans;
}

/** The matches of a global pattern: their group `secret` where the pattern has one and the `d` flag, else all of each. */
export function matchesOf(line: string, pattern: RegExp): Span[] {
  if (line.search(pattern) < 0) return [];
  return Array.from(
    line.matchAll(pattern),
    (match) => match.indices?.groups?.secret ?? [match.index, match.index + match[0].length],
  );
}

/** Where a line's own text starts: after indentation, a diagnostic's box, a plan's change mark and a list's dash. */
export function contentStart(line: string): number {
  return /^│?[ \t]*(?:[-+~] +){0,2}/.exec(line)?.[0].length ?? 0;
}

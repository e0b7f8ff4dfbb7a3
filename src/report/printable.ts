// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\x0a-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r' };

/** Spells out line breaks, control characters and those that reorder text, any of which can fake what a reader sees. */
export function visible(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => NAMED[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Someone else's text as one line for a terminal or a CI log. GitHub's runner takes a line that starts with `::`,
 * indented or not, or that holds `##[` anywhere, as a command; Azure's does so with `##vso[`.
 */
export function printable(text: string): string {
  return visible(text)
    .replace(/^(\s*):(?=:)/, '$1:\\')
    .replace(/##(?=(?:vso)?\[)/g, '##\\');
}

/** As `printable`, for text whose line breaks are meant. */
export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n');
}

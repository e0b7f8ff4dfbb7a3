// The only ways for someone else's text to enter Markdown.
import { clip } from '../plan/excerpt.js';
import { visible } from './printable.js';

/** A zero-width space. GitHub finds mentions, references and links after it has undone escapes, so only this stops it. */
const BREAK = '&#8203;';
const LINKED = /@(?=\S)|#(?=\d)|GH-(?=\d)|www(?=\.)|:(?=\/\/|[\w+-]{1,40}:)|\$/gi;
const MAX_INLINE = 1000;

const entity = (character: string): string => `&#${character.charCodeAt(0)};`;
const oneLine = (value: string): string => visible(clip(value, MAX_INLINE).replace(/\r?\n|\t/g, ' '));
/** Code shows its text as it is, but the raw Markdown must hold no hidden marker, nor a command for a CI runner. */
const inert = (value: string): string => value.replace(/<!(?=--)|^\s*:(?=:)|##(?=(?:vso)?\[)/g, '$&\u200b');

function unlinked(value: string, escape: (part: string) => string): string {
  return value.replace(LINKED, '$&\0').split('\0').map(escape).join(BREAK);
}

/** Plain text on one line, also in a table's cell or a link's label. */
export function text(value: string): string {
  return unlinked(oneLine(value), (part) =>
    part.replace(/[\\`*[\]~$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g, '\\$&').replace(/[<>&|]/g, entity),
  )
    .replace(/^ +/, ' ')
    .replace(/^( ?)([-+=#:])/, '$1\\$2')
    .replace(/^( ?\d+)([.)])(?= |$)/, '$1\\$2')
    .replace(/!$/, entity);
}

/** Plain text inside an HTML element, where Markdown's escapes do not apply. */
export function html(value: string): string {
  return unlinked(oneLine(value), (part) => part.replace(/[<>&"'`*[\]\\|~]/g, entity));
}

/** A code span. */
export function code(value: string): string {
  // Parsers disagree on whether a backslash before a pipe ends a table's cell.
  const content = inert(oneLine(value)).replaceAll('\\|', '\\\u200b|') || ' ';
  const ticks = '`'.repeat(longestTicks(content) + 1);
  const pad = /^[` ]|[` ]$/.test(content) && content.trim() ? ' ' : '';
  return `${ticks}${pad}${content}${pad}${ticks}`;
}

/** One of our messages, which may quote someone else's text. What it has in backticks, and URLs, become code. */
export function prose(message: string): string {
  return clip(message, MAX_INLINE)
    .split(/((?<![^\s(])`[^`\n]+`(?!`)|(?<![^\s(])https?:\/\/[^\s`]*[^\s`.,;:)])/)
    .map((part, index) => (index % 2 ? code(part.replace(/^`|`$/g, '')) : text(part)))
    .join('');
}

/** A code block. */
export function fenced(content: string, language = 'text'): string {
  const lines = content.split(/\r?\n/).map((line) => inert(visible(line)));
  const fence = '`'.repeat(Math.max(3, longestTicks(content) + 1));
  return [fence + language, ...lines, fence].join('\n');
}

/** `label` is Markdown. Anything but a web address leaves it unlinked. */
export function link(label: string, url: string | undefined): string {
  if (!url || url.length > MAX_INLINE || !/^https?:\/\/[^\s]+$/.test(url)) return label;
  const encode = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '%$&');
  return `[${label}](${url.replace(/[^\w\-.~:/?#@!$&+,;=%]/gu, encode)})`;
}

/** A table's row from cells of Markdown. */
export function row(cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function longestTicks(value: string): number {
  return (value.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

import type { Expression, Written } from './hcl-body.js';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** An expression that needs no grammar: a number, a keyword, a dotted name, or text without a template in it. */
export function plainExpression({ line, column, start, text }: Written): Expression | undefined {
  // Most values end here, and an object that is spelt out takes a third of the memory of one made by a spread.
  const literal = (value: string | number | boolean | null): Expression => ({
    line,
    column,
    start,
    text,
    kind: 'literal',
    value,
  });
  if (/^-?\d+(\.\d+)?([eE][-+]?\d+)?$/.test(text)) return literal(Number(text));
  if (/^(true|false|null)$/.test(text)) return literal(text === 'null' ? null : text === 'true');
  if (/^[a-z_][\w.-]*$/i.test(text) && !/\.(\.|$)/.test(text))
    return { line, column, start, text, kind: 'other', items: [] };
  if (/[$%]\{/.test(text.replace(/\$\$\{|%%\{/g, ''))) return undefined;
  if (/^"[^"]*"$/.test(text.replace(/\\./g, ''))) return literal(unescape(text.slice(1, -1)));
  if (!text.startsWith('<<')) return undefined;
  const [from, to] = [text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1];
  return literal(heredocReader(text, from, to, text.startsWith('<<-'))(from, to));
}

/** Makes the function that gives the value of a stretch of the heredoc whose lines lie between `start` and `end`. */
export function heredocReader(
  source: string,
  start: number,
  end: number,
  flush: boolean,
): (from: number, to: number) => string {
  const indents = flush ? (source.slice(start, end).match(/^[ \t]*(?=\S)/gm) ?? []) : [];
  const indent = indents.reduce((least, { length }) => Math.min(least, length), indents[0]?.length ?? 0);
  const margin = new RegExp(`\n[ \t]{${indent}}`, 'g');
  return (from, to) =>
    source
      .slice(from - 1, to)
      .replace(margin, '\n')
      .slice(1)
      .replace(/([$%])\1\{/g, '$1{');
}

/** The value of text between quotes. */
export function unescape(text: string): string {
  return text.replace(
    /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)|([$%])\2\{/g,
    (_, code?: string, sign?: string) => {
      if (code === undefined) return `${sign}{`;
      return code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
    },
  );
}

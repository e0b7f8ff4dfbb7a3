// Scores a redactor on a table of labelled attributes. README.md in this folder says how the tables were made.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const ALPHABETS: Record<string, string> = {
  hex: '0123456789abcdef',
  alnum: 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789',
  b64: 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
};

/** The same seed gives the same text. */
function madeUp(kind: string, length: number, seed: string): string {
  if (kind === 'uuid') return madeUp('hex', 32, seed).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  if (kind === 'pem') {
    const edge = (word: string) => `-----${word} PRIVATE KEY-----`;
    return [edge('BEGIN'), madeUp('b64', 64, seed), edge('END')].join('\\n');
  }
  const bytes = createHash('shake256', { outputLength: length }).update(seed).digest();
  return Array.from(bytes, (byte) => ALPHABETS[kind][byte % ALPHABETS[kind].length]).join('');
}

export function labelledRows(table: string) {
  const [, ...lines] = readFileSync(new URL(table, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n');
  return lines.map((line) => {
    const [label, resource, attribute, written] = line.split('\t');
    const generated: string[] = [];
    const value = written.replace(/<(hex|alnum|b64|uuid|pem):?(\d*)>/g, (_, kind, length, at) => {
      generated.push(madeUp(kind, Number(length), `${resource}.${attribute}.${at}`));
      return generated.at(-1)!;
    });
    const items = value.startsWith('[') ? (value.match(/"[^"]*"/g) ?? []) : undefined;
    const body = items
      ? [`+ ${attribute} = [`, ...items.map((item) => `    + ${item},`), '  ]']
      : [`+ ${attribute} = ${value}`];
    const parts = label === 'secret' && generated.length > 0 ? generated : (items ?? [value]);
    return {
      name: `${resource}.${attribute}`,
      secret: label === 'secret',
      address: `${resource}.example`,
      body,
      parts,
    };
  });
}

/** `shown` is what a reader sees of a plan that creates every row's resource. */
export function score(rows: ReturnType<typeof labelledRows>, shown: string) {
  const blocks = shown.split(/^ *# \w+\.example will be created$/m).slice(1);
  if (blocks.length !== rows.length) throw new Error(`${blocks.length} of ${rows.length} resources are shown.`);
  const wrong = rows.filter(({ secret, parts }, index) =>
    parts.some((part) => blocks[index].includes(part) === secret),
  );
  const names = (secret: boolean) => wrong.filter((row) => row.secret === secret).map(({ name }) => name);
  return {
    secrets: rows.filter(({ secret }) => secret).length,
    misses: names(true),
    harmless: rows.filter(({ secret }) => !secret).length,
    falseAlarms: names(false),
  };
}

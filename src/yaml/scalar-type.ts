import type { ScalarNode } from './nodes.js';

type Reading = Pick<ScalarNode, 'type' | 'value'>;

const WORDS = new Map<string, Reading>();
for (const [spellings, reading] of [
  [',~,null,Null,NULL', { type: 'null', value: null }],
  ['true,True,TRUE', { type: 'bool', value: true }],
  ['false,False,FALSE', { type: 'bool', value: false }],
  ['.nan,.NaN,.NAN', { type: 'float', value: NaN }],
  ['.inf,.Inf,.INF,+.inf,+.Inf,+.INF', { type: 'float', value: Infinity }],
  ['-.inf,-.Inf,-.INF', { type: 'float', value: -Infinity }],
] as const) {
  for (const word of spellings.split(',')) WORDS.set(word, reading);
}

/** The common spellings that `Number` reads as go-yaml does. */
const SMALL_INTEGER = /^(?:0|-?[1-9]\d{0,14}|0x[\da-f]{1,12}|0o[0-7]{1,16}|0b[01]{1,48})$/i;
const NUMERIC = /^[-+.\d][-+.\da-fox_]*$/i;
const INTEGER = /^([-+]?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+|[1-9]\d*|0)|0([0-7]+))$/i;
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt](\d\d?):(\d\d?):(\d\d?)(?:[.,]\d+)?(?:Z|[-+]\d\d:\d\d)| +(\d\d?):(\d\d?):(\d\d?)(?:[.,]\d+)?)?$/;

/** What go-yaml 3 makes of an unquoted scalar: YAML 1.2, with 1.1's octals, underscores and timestamps. */
export function readPlain(text: string): Reading {
  if (SMALL_INTEGER.test(text)) return { type: 'int', value: Number(text) };
  const word = text.length <= 5 ? WORDS.get(text) : undefined;
  if (word) return word;
  if (text[4] === '-' && isTimestamp(text)) return { type: 'timestamp', value: text };
  if (!NUMERIC.test(text)) return { type: 'string', value: text };
  if (/^0[0-7]{1,16}$/.test(text)) return { type: 'int', value: parseInt(text, 8) };
  const integer = exactInteger(text);
  if (integer !== undefined) return { type: 'int', value: Number(integer) };
  // After a leading point, an underscore is only dropped from between two digits.
  const digits = text.replace(text.startsWith('.') ? /(?<=\d)_(?=\d)/g : /_/g, '');
  if (FLOAT.test(digits) && Number.isFinite(Number(digits))) return { type: 'float', value: Number(digits) };
  return { type: 'string', value: text };
}

/** The integer that `text` spells, where it fits 64 bits. A JavaScript number would round the large ones. */
export function exactInteger(text: string): bigint | undefined {
  const match = text.length < 200 ? INTEGER.exec(text.replaceAll('_', '')) : null;
  if (!match) return undefined;
  const [, sign, digits, octal] = match;
  const size = BigInt(digits ?? `0o${octal}`);
  if (sign === '-') return size <= 2n ** 63n ? -size : undefined;
  return size < 2n ** (sign === '+' ? 63n : 64n) ? size : undefined;
}

/** The reading under an explicit tag; undefined when the text does not fit the tag. */
export function readTagged(tag: string, text: string): Reading | undefined {
  if (tag === '!!binary') {
    const valid = /^[\w+/]*={0,2}$/.test(text.replace(/[\r\n]/g, ''));
    return valid ? { type: 'string', value: Buffer.from(text, 'base64').toString() } : undefined;
  }
  if (!/^!!(int|float|bool|null|timestamp)$/.test(tag)) return { type: 'string', value: text };
  const reading = readPlain(text);
  if (tag === '!!float' && reading.type === 'int') return { ...reading, type: 'float' };
  return tag === `!!${reading.type}` ? reading : undefined;
}

function isTimestamp(text: string): boolean {
  const parts = TIMESTAMP.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (!parts) return false;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts;
  const days = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  return month >= 1 && month <= 12 && day >= 1 && day <= days && hour < 24 && minute < 60 && second < 60;
}

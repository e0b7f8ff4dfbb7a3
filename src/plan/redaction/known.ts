import { detached, withoutCodes } from '../lines.js';
import { isKeyword } from './ordinary.js';
import { contentStart, MASK, occurrences, type Span } from './spans.js';

/** A shorter secret would match all over the place, so it is hidden only where it is a whole value. */
const MIN_LENGTH = 4;
/** The shortest piece of a secret that is hidden on its own. */
const MIN_PIECE = 8;
/** Each secret that is remembered slows every later line. */
const MAX_REMEMBERED = 100;

/** Finds the given secrets in a line, as they are and in the forms that tools print them in. */
export function knownSecrets(values: string[], ordinary: ReadonlySet<string> = new Set()): (line: string) => Span[] {
  const secrets = [...new Set(values.map((value) => withoutCodes(value).trim()).filter(Boolean))];
  const forms = [
    ...new Set([...values.flatMap(encodings), ...secrets.flatMap((secret) => formsOf(secret, ordinary))]),
  ].filter((form) => form.length >= MIN_LENGTH);
  const short = secrets.flatMap((secret) => secret.split('\n').map((part) => part.trim()));
  const whole = new Set(short.filter((part) => /[\p{L}\d]/u.test(part) || secrets.includes(part)));
  const quoted = secrets.filter((secret) => secret.length < MIN_LENGTH).map((secret) => `"${secret}"`);
  const phrases = secrets.filter((secret) => secret.includes(' ') && !secret.includes('\n'));
  if (secrets.length === 0) return () => [];
  const starts = [...forms, ...quoted].map((form) => form.slice(0, 16).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const mayHold = new RegExp(starts.join('|'));

  return (line) => {
    const start = contentStart(line);
    const content = line.slice(start).trimEnd();
    const spans = phrases.flatMap((phrase) => wrapped(phrase, content, start));
    if (whole.has(content)) spans.push([start, start + content.length]);
    if (!mayHold.test(line)) return spans;
    return spans.concat(
      forms.flatMap((form) => occurrences(line, form)),
      quoted.flatMap((form) => occurrences(line, form).map(([from, to]): Span => [from + 1, to - 1])),
    );
  };
}

/** Secrets that a log gives away as it is read, to be found in its later lines. */
export function rememberedSecrets(): { values: string[]; add(value: string): void; find(line: string): Span[] } {
  const values: string[] = [];
  let find: ((line: string) => Span[]) | undefined;
  return {
    values,
    add(value) {
      const fits = value.length >= MIN_PIECE && value.length <= 256 && values.length < MAX_REMEMBERED;
      if (!fits || value === MASK || values.includes(value)) return;
      values.push(detached(value));
      find = undefined;
    },
    find: (line) => (values.length > 0 ? (find ??= knownSecrets(values))(line) : []),
  };
}

function formsOf(secret: string, ordinary: ReadonlySet<string>): string[] {
  const pieces = [...secret.split('\n').map((line) => line.trim()), ...jsonStrings(secret)];
  const parts = pieces.filter(
    (piece) => piece !== secret && piece.length >= MIN_PIECE && !ordinary.has(piece) && !isKeyword(piece),
  );
  // Providers and modules change the case of names. The name of a secret, in capitals, is an attribute's in lower case.
  const cased =
    secret.length >= MIN_PIECE && !/^[A-Z_]+$/.test(secret) ? [secret.toUpperCase(), secret.toLowerCase()] : [];
  return [...[secret, ...parts].flatMap((part) => [part, ...encodings(part)]), ...cased];
}

function encodings(secret: string): string[] {
  if (secret.trim().length < MIN_LENGTH) return [];
  const escape = (text: string): string => JSON.stringify(text).slice(1, -1);
  const json = escape(secret);
  const go = json.replace(/[<>&]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
  const url = encodeURIComponent(Buffer.from(secret).toString());
  const forms = [
    json,
    escape(json),
    go,
    escape(go),
    json.replace(/([$%])\{/g, '$1$1{'),
    url,
    url.replaceAll('%20', '+'),
  ];
  return [...forms, ...inBase64(secret)];
}

export function inBase64(secret: string): string[] {
  if (secret.length < MIN_PIECE) return [];
  const bytes = Buffer.from(secret);
  // Inside longer base64 text a secret starts at one of three offsets, and shares its edges with its neighbours.
  const inner = [0, 1, 2].map((skip) => bytes.subarray(skip, bytes.length - ((bytes.length - skip) % 3)));
  return [bytes, ...inner].map((part) => part.toString('base64'));
}

/** A plan takes a JSON value apart and prints its strings one by one. */
function jsonStrings(secret: string): string[] {
  const strings: string[] = [];
  try {
    if (/^[{[]/.test(secret)) JSON.parse(secret, (_, value) => typeof value === 'string' && strings.push(value));
  } catch {
    return [];
  }
  return strings.flatMap((value) => value.split('\n'));
}

/** The tools wrap a diagnostic at spaces, which spreads a phrase over the end of one line and the start of the next. */
function wrapped(phrase: string, content: string, offset: number): Span[] {
  if (content.length >= 2 * MIN_PIECE && phrase.includes(content)) return [[offset, offset + content.length]];
  const spans: Span[] = [];
  for (let at = phrase.indexOf(' '); at >= 0 && at < 1024; at = phrase.indexOf(' ', at + 1)) {
    const rest = phrase.length - at - 1;
    const end = offset + content.length;
    if (at >= MIN_LENGTH && content.endsWith(phrase.slice(0, at))) spans.push([end - at, end]);
    if (rest >= MIN_LENGTH && content.startsWith(phrase.slice(at + 1))) spans.push([offset, offset + rest]);
  }
  return spans;
}

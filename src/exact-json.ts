// Terraform's numbers have any precision, and `JSON.parse` rounds them to 53 bits.
import { randomUUID } from 'node:crypto';

/** A number that JavaScript would round, as it was written. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }

  /** For plain `JSON.stringify`, which can do no better. */
  toJSON(): number {
    return Number(this.text);
  }
}

/** Starts a string that stands for a number on its way through the built-in parser or printer. */
const TAG = randomUUID();
/** Up to 15 digits survive, unless the exponent is out of range. */
const MAY_ROUND = /(?:^|[:,[])\s*-?(?:[\d.]{16}|[\d.]+[eE][-+]?\d{3})/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/g;
const TAGGED = new RegExp(`"${TAG}([^"]+)"`, 'g');

/** As `JSON.parse`, with an `ExactNumber` for each number that would not be written back the same. */
export function parseExact(text: string): unknown {
  if (!MAY_ROUND.test(text)) return JSON.parse(text);
  const tagged = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || !MAY_ROUND.test(token) || String(Number(token)) === token ? token : `"${TAG}${token}"`,
  );
  if (tagged.length === text.length) return JSON.parse(text);
  return JSON.parse(tagged, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(TAG) ? new ExactNumber(value.slice(TAG.length)) : value,
  );
}

export function stringifyExact(value: unknown): string {
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    const original = this[key];
    return original instanceof ExactNumber ? TAG + original.text : converted;
  });
  return text.replace(TAGGED, '$1');
}

/** Whether it is a string or a number of either kind. */
export function isText(value: unknown): value is string | number | ExactNumber {
  return typeof value === 'string' || typeof value === 'number' || value instanceof ExactNumber;
}

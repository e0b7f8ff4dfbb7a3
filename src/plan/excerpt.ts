import { detached } from './lines.js';
import { LINE_KINDS, type LineKind } from './parser.js';

export interface KeptLine {
  /** Its place in the log. */
  index: number;
  kind: LineKind;
  text: string;
}

const sizeOf = (line: KeptLine): number => Buffer.byteLength(line.text) + 1;
const gap = (count: number): string => `… ${count} ${count === 1 ? 'line' : 'lines'} left out`;
const GAP_BYTES = 32;

/**
 * At most `bytes` of `total` lines, in order and with each gap marked. Kinds are taken by worth, each from its start,
 * except for other text: there the end tells what went wrong.
 */
export function excerpt(lines: KeptLine[], total: number, bytes: number): { text: string; truncated: boolean } {
  if (lines.length === total && lines.reduce((sum, line) => sum + sizeOf(line), 0) <= bytes) {
    return { text: lines.map((line) => line.text).join('\n'), truncated: false };
  }
  const chosen = new Map<number, string>();
  let room = bytes - GAP_BYTES;
  for (const kind of LINE_KINDS) {
    const candidates = lines.filter((line) => line.kind === kind);
    for (const line of kind === 'other' ? candidates.reverse() : candidates) {
      const neighbours = Number(chosen.has(line.index - 1)) + Number(chosen.has(line.index + 1));
      const cost = sizeOf(line) + (1 - neighbours) * GAP_BYTES;
      if (cost > room) break;
      room -= cost;
      chosen.set(line.index, line.text);
    }
  }
  const shown: string[] = [];
  let next = 0;
  for (const [index, text] of [...chosen].sort(([a], [b]) => a - b)) {
    if (index > next) shown.push(gap(index - next));
    shown.push(text);
    next = index + 1;
  }
  if (total > next) shown.push(gap(total - next));
  return { text: shown.join('\n'), truncated: true };
}

/** Holds just the lines that an excerpt of `bytes` could choose. */
export function createKeeper(bytes: number): {
  add(kind: LineKind, text: string): void;
  end(): { text: string; truncated: boolean };
} {
  const buckets = new Map(LINE_KINDS.map((kind) => [kind, { lines: [] as KeptLine[], size: 0 }]));
  /** The previous `bytes` of other text; its bucket starts afresh whenever it fills. */
  let older: KeptLine[] = [];
  let total = 0;
  return {
    add(kind, text) {
      const index = total++;
      const bucket = buckets.get(kind)!;
      if (bucket.size > bytes) {
        if (kind !== 'other') return;
        older = bucket.lines;
        Object.assign(bucket, { lines: [], size: 0 });
      }
      bucket.lines.push({ index, kind, text: detached(text) });
      // Other text keeps passing through, so very short lines of it would pile up as garbage.
      bucket.size += Math.max(text.length + 1, kind === 'other' ? 16 : 1);
    },
    end() {
      const lines = [older, ...[...buckets.values()].map((bucket) => bucket.lines)].flat();
      lines.sort((a, b) => a.index - b.index);
      return excerpt(lines, total, bytes);
    },
  };
}

/** At most `length` characters, never ending in half of one. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

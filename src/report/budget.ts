import { counted } from './phrases.js';

/** When space runs out, the later ranks give way first. */
export const RANK = { problems: 0, counts: 1, context: 2, plans: 3 } as const;

/** Told of each change, violation or lost secret of a workspace that is on the page. */
export type Printed = (workspace: object, entry: unknown) => void;

export interface Section {
  rank: number;
  /** Bytes that it gets whatever its rank. */
  reserve?: number;
  /** Markdown of at most `room` bytes, saying what it leaves out; with too little room, only that. Empty for nothing. */
  render(room: number): string;
  /** Tells what `render` shows with that room. */
  report?(room: number, printed: Printed): void;
}

export const bytes = (text: string): number => Buffer.byteLength(text);

export const blocks = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n\n');

export const leftOut = (count: number, noun: string): string => `_Left out for size: ${counted(count, noun)}._`;

/** `summary` is HTML. */
export function folded(summary: string, body: string, open = false): string {
  return `<details${open ? ' open' : ''}><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

/** Splits `room` evenly, and passes on what a small claim does not need. */
export function share(room: number, claims: number[]): number[] {
  const shares = claims.map(() => 0);
  const order = claims.map((claim, index) => ({ claim, index })).sort((a, b) => a.claim - b.claim);
  let left = Math.max(room, 0);
  order.forEach(({ claim, index }, done) => {
    left -= shares[index] = Math.min(claim, Math.floor(left / (order.length - done)));
  });
  return shares;
}

/** The sections in their order, in at most `limit` bytes. */
export function fit(sections: Section[], limit: number, printed?: Printed): string {
  const parts = sections
    .map((section) => ({ section, room: section.reserve ?? 0, text: section.render(section.reserve ?? 0) }))
    .filter(({ text }) => text);
  const spare = (): number => limit - parts.reduce((sum, { text }) => sum + bytes(text) + 2, 0);
  for (const rank of Object.values(RANK)) {
    const peers = parts.filter(({ section }) => section.rank === rank);
    const room = spare();
    const claims = peers.map(({ section, text }) =>
      Math.max(bytes(section.render(bytes(text) + room)) - bytes(text), 0),
    );
    share(room, claims).forEach((extra, index) => {
      const part = peers[index]!;
      // Saying what is left out takes room too, so a section that fits in full can be shorter than a part of it.
      const whole = extra === claims[index];
      if (room <= 0) return;
      part.room = bytes(part.text) + (whole ? room : extra);
      part.text = part.section.render(part.room);
    });
  }
  // Only under a limit too small for even the notes of what is left out.
  while (spare() < 0 && parts.length > 0) {
    const last = Math.max(...parts.map(({ section }) => section.rank));
    parts.splice(
      parts.findLastIndex(({ section }) => section.rank === last),
      1,
    );
  }
  if (printed) for (const { section, room } of parts) section.report?.(room, printed);
  return blocks(...parts.map(({ text }) => text));
}

export function fixed(rank: number, text: string): Section {
  return { rank, render: (room) => (!text || bytes(text) <= Math.max(room, 40) ? text : leftOut(1, 'note')) };
}

/** The largest count up to `most` whose rendering fits, or 0. It takes time in proportion to the room, not to `most`. */
export function mostThatFit(most: number, room: number, render: (count: number) => string): number {
  const fits = (count: number): boolean => bytes(render(count)) <= room;
  let [low, high] = [0, 1];
  while (high < most && fits(high)) [low, high] = [high, high * 2];
  if (high >= most && fits(most)) return most;
  for (high = Math.min(high, most); high - low > 1;) {
    const middle = (low + high) >> 1;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export interface List<Item> {
  rank: number;
  title?: string;
  items: Item[];
  /** What an item is, for saying how many are folded or left out. */
  noun: string;
  /** Markdown for some of the items. */
  show: (items: Item[]) => string;
  /** Items past this many are folded. */
  unfolded?: number;
  /** Tells what an item on the page stands for. */
  report?: (item: Item, printed: Printed) => void;
}

/** A section that keeps as many of its items as fit, from the first on. */
export function list<Item>({ rank, title, items, noun, show, report, unfolded = 10 }: List<Item>): Section {
  function first(count: number): string {
    const open = count <= unfolded + 2 ? count : unfolded;
    return blocks(
      title && `#### ${title}`,
      open > 0 && show(items.slice(0, open)),
      count > open && folded(counted(count - open, `more ${noun}`), show(items.slice(open, count))),
      count < items.length && leftOut(items.length - count, noun),
    );
  }
  return {
    rank,
    render: (room) => (items.length === 0 ? '' : first(mostThatFit(items.length, room, first))),
    report:
      report &&
      ((room, printed) =>
        items.slice(0, mostThatFit(items.length, room, first)).forEach((item) => report(item, printed))),
  };
}

export const bullets = (lines: string[]): string => lines.map((line) => `- ${line}`).join('\n');

/** Bullets under their parents' bullets. Neighbours with the same parent share it. */
export function nested(items: { parent: string; line?: string }[]): string {
  return items
    .flatMap(({ parent, line }, index) => [
      ...(items[index - 1]?.parent === parent ? [] : [`- ${parent}`]),
      ...(line ? [`  - ${line.replaceAll('\n', '\n    ')}`] : []),
    ])
    .join('\n');
}

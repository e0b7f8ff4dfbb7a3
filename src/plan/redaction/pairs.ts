import { entryOf, type Entry } from './assignments.js';
import { pairRole, strongest, suspicionOfLabel, type Suspicion } from './names.js';
import { contentStart } from './spans.js';

const MAX_HELD_LINES = 1000;
const MAX_HELD_LENGTH = 256 * 1024;
const MAX_DEPTH = 64;
/** How much further in than its name a plan prints a block's attributes. */
const BLOCK_INDENT = 4;

export interface PairedLine<Tag> {
  text: string;
  tag: Tag;
  entry?: Entry;
  /** Where it holds the value of a name/value pair: what the pair's name says of it. */
  paired?: Suspicion;
}

/** The keys of one object, which share a column. */
interface Siblings<Tag> {
  column: number;
  /** What its name says of its value. */
  named?: Suspicion;
  /** The same for the block that the object is, such as `secret {`. */
  block?: Suspicion;
  /** Values whose name may be still to come. */
  waiting: PairedLine<Tag>[];
}

/**
 * Joins `name = "DB_PASSWORD"` and `value = "..."` on separate lines. The name may come second, so a value and the
 * lines after it are held until its object ends. A value that would be held too long is taken as secret.
 */
export function pairLines<Tag>(emit: (line: PairedLine<Tag>) => void): {
  write(text: string, tag: Tag): void;
  end(): void;
} {
  const objects: Siblings<Tag>[] = [];
  let held: PairedLine<Tag>[] = [];
  let heldLength = 0;

  function release(): void {
    const lines = held;
    held = [];
    heldLength = 0;
    for (const line of lines) emit(line);
  }

  function note(line: PairedLine<Tag>, { key, column, valueAt, colon }: Entry): void {
    const role = pairRole(key);
    if (!role) return;
    const startsItem = role === 'name' && colon && line.text[column - 2] === '-';
    if (startsItem && objects.at(-1)?.column === column) objects.pop();
    if (objects.at(-1)?.column !== column && objects.length < MAX_DEPTH) {
      objects.push({ column, waiting: [] });
    }
    const object = objects.at(-1)!;
    if (role === 'value') {
      line.paired = object.named;
      if (!line.paired) object.waiting.push(line);
      return;
    }
    // Both sides of `"OLD" -> "NEW"` count.
    const names = line.text.slice(valueAt, valueAt + 512).match(/[\w./-]+/g) ?? [];
    object.named = strongest([object.block, ...names.map(suspicionOfLabel)]);
    for (const value of object.waiting.splice(0)) value.paired = object.named;
  }

  return {
    write(text, tag) {
      const line: PairedLine<Tag> = { text, tag, entry: entryOf(text) };
      if (objects.length > 0) {
        const column = line.entry?.column ?? contentStart(text);
        while (column < text.length && (objects.at(-1)?.column ?? -1) > column) objects.pop();
      }
      if (line.entry) note(line, line.entry);
      else if (text.endsWith(' {') && objects.length < MAX_DEPTH) {
        const start = contentStart(text);
        const block = suspicionOfLabel(/^\w{1,64}(?= \{$)/.exec(text.slice(start))?.[0] ?? '');
        if (block) objects.push({ column: start + BLOCK_INDENT, named: block, block, waiting: [] });
      }
      held.push(line);
      heldLength += text.length;
      if (held.length > MAX_HELD_LINES || heldLength > MAX_HELD_LENGTH) {
        for (const object of objects) for (const value of object.waiting.splice(0)) value.paired = 'secret';
      }
      if (objects.every((object) => object.waiting.length === 0)) release();
    },
    end: release,
  };
}

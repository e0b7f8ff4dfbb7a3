import { entryOf, type Entry } from './assignments.js';
import { isSecretName, pairRole } from './names.js';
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
  /** It holds the value of a name/value pair whose name is secret. */
  secret: boolean;
}

/** The keys of one object, which share a column. */
interface Siblings<Tag> {
  column: number;
  secretName: boolean;
  /** The object is a block with a secret name, such as `secret {`. */
  secretBlock?: boolean;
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
      objects.push({ column, secretName: false, waiting: [] });
    }
    const object = objects.at(-1)!;
    if (role === 'value') {
      line.secret = object.secretName;
      if (!line.secret) object.waiting.push(line);
      return;
    }
    // Both sides of `"OLD" -> "NEW"` count.
    const names = line.text.slice(valueAt, valueAt + 512).match(/[\w./-]+/g) ?? [];
    object.secretName = object.secretBlock === true || names.some(isSecretName);
    for (const value of object.waiting.splice(0)) value.secret = object.secretName;
  }

  return {
    write(text, tag) {
      const line: PairedLine<Tag> = { text, tag, entry: entryOf(text), secret: false };
      if (objects.length > 0) {
        const column = line.entry?.column ?? contentStart(text);
        while (column < text.length && (objects.at(-1)?.column ?? -1) > column) objects.pop();
      }
      if (line.entry) note(line, line.entry);
      else if (text.endsWith(' {') && objects.length < MAX_DEPTH) {
        const start = contentStart(text);
        const block = /^\w{1,64}(?= \{$)/.exec(text.slice(start))?.[0];
        if (block && isSecretName(block)) {
          objects.push({ column: start + BLOCK_INDENT, secretName: true, secretBlock: true, waiting: [] });
        }
      }
      held.push(line);
      heldLength += text.length;
      if (held.length > MAX_HELD_LINES || heldLength > MAX_HELD_LENGTH) {
        for (const object of objects) for (const value of object.waiting.splice(0)) value.secret = true;
      }
      if (objects.every((object) => object.waiting.length === 0)) release();
    },
    end: release,
  };
}

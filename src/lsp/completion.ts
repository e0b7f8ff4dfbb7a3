import { CompletionItemKind, type CompletionItem, type CompletionList, type Position } from 'vscode-languageserver';
import { quoted } from '../config/expanded.js';
import { entriesOf } from '../yaml/read.js';
import { unquoted } from '../format/print.js';
import { cursorAt } from './cursor.js';
import { readingAround } from './excerpt.js';
import { keysAt, placeholdersAt, valuesAt, type Suggestion } from './suggestions.js';
import type { OpenFile } from './workspace.js';

export const TRIGGER_CHARACTERS = ['/', '{', '.', ' '];

/** What may be typed at the position. The editor filters it by the word that is there, which each item replaces. */
export async function completion(open: OpenFile, position: Position): Promise<CompletionList> {
  const { document } = open;
  const offset = document.offsetAt(position);
  const lineStart = document.offsetAt({ line: position.line, character: 0 });
  const before = document.getText().slice(lineStart, offset);
  const after = /^[^\r\n]*/.exec(document.getText().slice(offset))?.[0] ?? '';
  const typed = wordBefore(before);
  const rest = /^[\w./+-]*/.exec(after)?.[0] ?? '';
  const inBraces = before
    .slice(0, before.length - typed.length)
    .trimEnd()
    .endsWith('{{');

  // Unquoted braces read as a map, so the mark takes their place, and that of all that follows them.
  const [start, end] = inBraces
    ? [lineStart + before.indexOf('{{'), offset + after.length]
    : [offset - typed.length, offset + rest.length];
  const cursor = await cursorAt(open, start, readingAround(open, start, end));
  if (!cursor) return { isIncomplete: false, items: [] };

  const range = { start: document.positionAt(offset - typed.length), end: document.positionAt(offset + rest.length) };
  const inQuotes = cursor.node.kind === 'scalar' && cursor.node.style !== 'plain';
  const spelt = (name: string): string => (inQuotes ? name : unquoted(quoted(name)));
  const item = ({ label, ...more }: Suggestion, kind: CompletionItemKind, newText: string): CompletionItem => ({
    label,
    kind,
    ...more,
    textEdit: { range, newText },
  });

  let items: CompletionItem[];
  if (inBraces) {
    items = (await placeholdersAt(cursor)).map((name) => item(name, CompletionItemKind.Variable, name.label));
  } else {
    const hasColon = inQuotes || /^\s*:/.test(after.slice(rest.length));
    const siblings = new Set(entriesOf(cursor.parents.at(-1)).map(({ name }) => name));
    // A word that is alone on its line may as well become the value of the key above, or an item of a list.
    const valuePath = !cursor.onKey
      ? cursor.path
      : hasColon || siblings.size > 1
        ? undefined
        : cursor.path.slice(0, -1);
    const keys = cursor.onKey ? keysAt(cursor).filter(({ label }) => !siblings.has(label)) : [];
    const values = valuePath ? await valuesAt(cursor, valuePath) : [];
    items = [
      ...keys.map((key) => item(key, CompletionItemKind.Property, spelt(key.label) + (hasColon ? '' : ': '))),
      ...values.map(({ literal, ...value }) =>
        item(value, CompletionItemKind.Value, literal ? value.label : spelt(value.label)),
      ),
    ];
  }
  // Editors sort by this, and the suggestions come in the order in which they are wanted.
  items.forEach((it, index) => (it.sortText = String(index).padStart(5, '0')));
  return { isIncomplete: cursor.growing, items };
}

function wordBefore(text: string): string {
  let start = text.length;
  while (/[\w./+-]/.test(text.charAt(start - 1))) start--;
  return text.slice(start);
}

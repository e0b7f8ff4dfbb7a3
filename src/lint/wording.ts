import { didYouMean } from '../did-you-mean.js';
import { secretShapes } from '../plan/redaction/shapes.js';
import { hide } from '../plan/redaction/spans.js';

const MOST_LISTED = 12;
const MOST_SEARCHES = 200;

/** A name from the user's files, in quotes. `NAME=value` is a name to YAML, so what may be a secret in it is left out. */
export function quoted(name: string): string {
  const shown = hide(name, secretShapes(name)).replace(/(?<=\w=).+/s, '...');
  return JSON.stringify(shown.length > 100 ? `${shown.slice(0, 100)}...` : shown);
}

export function listed(names: Iterable<string>, last = 'and'): string {
  const all = [...names];
  const shown =
    all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED - 1), `${all.length - MOST_LISTED + 1} more`] : all;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}`;
}

export function suggest(name: string): string {
  return `Did you mean ${quoted(name)}?`;
}

/** "Did you mean" where a name is near, else the names that there are. */
export function alternatives(word: string, names: Names): string {
  const near = nearest(word, names);
  if (near !== undefined) return suggest(near);
  const shown: string[] = [];
  for (const name of names.keys()) if (shown.push(name) === MOST_LISTED) break;
  if (names.size > MOST_LISTED) shown[MOST_LISTED - 1] = `${names.size - MOST_LISTED + 1} more`;
  return names.size === 0 ? 'It has none.' : `It has ${listed(shown)}.`;
}

type Names = ReadonlyMap<string, unknown> | ReadonlySet<string>;

const searches = new WeakMap<Names, Map<string, string | undefined>>();

/** `didYouMean`, remembered. A large set answers only so many words, which keeps the time linear in a file's size. */
export function nearest(word: string, names: Names): string | undefined {
  const known = searches.get(names) ?? new Map<string, string | undefined>();
  searches.set(names, known);
  if (!known.has(word) && Math.min(known.size, names.size) < MOST_SEARCHES)
    known.set(word, didYouMean(word, names.keys()));
  return known.get(word);
}

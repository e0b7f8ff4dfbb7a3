import { didYouMean } from '../did-you-mean.js';

const MOST_LISTED = 12;
const MOST_SEARCHES = 200;

/** A name from the user's files, in quotes and of bounded length. */
export function quoted(name: string): string {
  return JSON.stringify(name.length > 100 ? `${name.slice(0, 100)}...` : name);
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

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

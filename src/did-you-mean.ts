import { distance } from 'fastest-levenshtein';

const LONGEST_WORD = 200;

const fold = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

/** The candidate that `word` most likely misspells. Case and separators cost nothing, and a swap of neighbours one edit. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = fold(word);
  let best: string | undefined;
  let fewest = (typed.length < 3 ? 0 : typed.length < 7 ? 1 : 2) + 1;
  for (const candidate of candidates) {
    const known = fold(candidate);
    if (candidate === word || Math.abs(known.length - typed.length) >= fewest) continue;
    const edits = isSwap(typed, known) ? 1 : distance(typed, known);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

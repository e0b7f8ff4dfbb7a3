import { didYouMean } from '../did-you-mean.js';

/** The environment or stack that `name` misspells, shortens or spells out, as `prod` and `prd` do `production`. */
export function similarName(name: string, candidates: Iterable<string>): string | undefined {
  const others = [...candidates].filter((other) => other !== name);
  return didYouMean(name, others) ?? others.find((other) => shortens(name, other) || shortens(other, name));
}

/** `prod-eu` is no longer spelling of `prod`, but another environment. */
function shortens(short: string, long: string): boolean {
  const [parts, words] = [short, long].map((name) => name.toLowerCase().split(/[-_.]|(?<=\D)(?=\d)/));
  if (!parts || !words || short.length < 3 || parts.length !== words.length) return false;
  return parts.every((part, index) => {
    const word = words[index] ?? '';
    let at = 0;
    for (const letter of word) if (letter === part[at]) at++;
    return /^\d/.test(part) ? part === word : part[0] === word[0] && at === part.length;
  });
}

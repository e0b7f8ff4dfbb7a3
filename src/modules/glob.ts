import { posix } from 'node:path';
import { joinPath } from '../repo/repo.js';
import { isAbsolute, type Folder } from './links.js';

type Token = '*' | ((character: string) => boolean);

/** One matcher for each part of a path. */
export type Glob = { text: string; matches(name: string): boolean }[];

/** Reads a pattern as Go's `filepath.Glob` does: `*` matches dot files and stays in one folder, and so does `**`. */
export function parseGlob(pattern: string): Glob | 'malformed' | 'outside' {
  const parts = posix.normalize(pattern).split('/');
  if (isAbsolute(pattern) || parts[0] === '..') return 'outside';
  const glob: Glob = [];
  for (const text of parts.filter((part) => part !== '' && part !== '.')) {
    const tokens = tokenize(text);
    if (!tokens) return 'malformed';
    glob.push({ text, matches: (name) => matches(tokens, [...name]) });
  }
  return glob;
}

/** The pattern that matches `path` alone. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[\\]/g, '\\$&');
}

export function unescapeGlob(pattern: string): string {
  return pattern.replace(/\\(.)/gs, '$1');
}

/** The paths that match, and those at which the search could not go on: a submodule, or a link out of the folder. */
export async function expandGlob(folder: Folder, glob: Glob, from = ''): Promise<string[]> {
  const blocked: string[] = [];
  let paths = glob.length > 0 ? [from] : [];
  for (const part of glob) {
    const next: string[] = [];
    for (const dir of paths) {
      const found = await folder.resolve(dir);
      if ('problem' in found && found.problem !== 'missing') blocked.push(dir);
      for (const { name } of await folder.entries(dir)) if (part.matches(name)) next.push(joinPath(dir, name));
      // Links that lead back to their own folder would otherwise multiply at every part.
      if (next.length > 1_000_000) break;
    }
    paths = next;
  }
  return [...blocked, ...paths];
}

function tokenize(text: string): Token[] | undefined {
  const tokens: Token[] = [];
  const member = String.raw`(\\[^]|[^\\\]-])`;
  const range = new RegExp(`${member}(?:-${member})?`, 'gu');
  const token = new RegExp(String.raw`\[(\^|(?!\^))((?:${range.source})+)\]|\\[^]|[^[\\]`, 'uy');
  const codeOf = (escaped: string): number => escaped.replace(/^\\/, '').codePointAt(0) ?? 0;
  while (token.lastIndex < text.length) {
    const [whole, negated, members] = token.exec(text) ?? [];
    if (whole === undefined) return undefined;
    if (members !== undefined) {
      const ranges = [...members.matchAll(range)].map(
        ([, low = '', high = low]) => [codeOf(low), codeOf(high)] as const,
      );
      tokens.push((character) => {
        const code = character.codePointAt(0) ?? 0;
        return ranges.some(([low, high]) => low <= code && code <= high) !== (negated === '^');
      });
    } else if (whole === '*') tokens.push('*');
    else tokens.push((character) => whole === '?' || character.codePointAt(0) === codeOf(whole));
  }
  return tokens;
}

/** Goes back to the last star only, which keeps a pattern of many stars from taking exponential time. */
function matches(tokens: Token[], name: string[]): boolean {
  let [token, at, star, resume] = [0, 0, -1, 0];
  for (let character = name[0]; character !== undefined; character = name[at]) {
    const current = tokens[token];
    if (current === '*') [star, resume] = [token++, at];
    else if (current?.(character)) [token, at] = [token + 1, at + 1];
    else if (star >= 0) [token, at] = [star + 1, ++resume];
    else return false;
  }
  return tokens.slice(token).every((rest) => rest === '*');
}

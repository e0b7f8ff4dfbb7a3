import { groupedBy } from '../grouped.js';
import { spanAt } from '../yaml/decode.js';
import { fileEdit, spliced } from '../config/edit.js';
import { ownScope } from '../config/facts.js';
import { withText } from '../config/load.js';
import { isReadable, type Config, type ConfigFile, type ConfigFolder } from '../config/model.js';
import type { Diagnostic, FileEdit } from '../diagnostic.js';
import type { Style } from '../settings/settings.js';
import { capabilityMaps } from './capability-maps.js';
import { dropLatest } from './drop-latest.js';
import { blockFieldOrder, capabilityFieldOrder, sectionOrder } from './key-order.js';
import { Layout } from './layout.js';
import { meaningOf, type Reading } from './meaning.js';
import { minimalOverrides } from './minimal-overrides.js';
import type { Draft, Pass, Rewrite } from './rewrite.js';
import { shortConnections } from './short-connections.js';

/** `says` completes "`fmt` would". The linter has a rule of its own for each pass without it. */
const PASSES: { part: keyof Style; pass: Pass; says?: string }[] = [
  { part: 'minimalOverrides', pass: minimalOverrides },
  { part: 'dropLatest', pass: dropLatest, says: 'remove `module_version: latest`' },
  { part: 'shortConnections', pass: shortConnections, says: 'shorten connections' },
  { part: 'capabilityMaps', pass: capabilityMaps, says: 'write capabilities as a map' },
  { part: 'fieldOrder', pass: capabilityFieldOrder },
  { part: 'fieldOrder', pass: blockFieldOrder },
  { part: 'sectionOrder', pass: sectionOrder },
];
const MOST_ROUNDS = 8;
/** How much text the search for a file's safe rewrites may read again, which keeps its time linear. */
const searchBudget = ({ text }: ConfigFile): number => 2_000_000 + 30 * text.length;

/**
 * The edits that bring the config to the published style, and a warning for each file that differs in a way that
 * the linter does not report. A file that Nullstone cannot parse gets neither.
 */
export function formatConfig(config: Config, style: Style): { edits: FileEdit[]; diagnostics: Diagnostic[] } {
  const edits: FileEdit[] = [];
  const diagnostics: Diagnostic[] = [];
  const folders = new Map(config.folders.map((folder) => [folder.stack, folder]));
  for (const names of byRealFile(config.files)) {
    const file = names.find(({ linkTarget }) => linkTarget === undefined) ?? names[0];
    if (!file || !isReadable(file)) continue;
    const { text, reported, said } = formatFile(
      file,
      style,
      contextOf(file, folders.get(file.stack), names.length > 1),
    );
    if (text !== file.text) edits.push(fileEdit(file, text));
    if (reported === file.text) continue;
    const message = `This file is not in the published style: \`nullstone-gitops fmt\` would ${said.join(', and ')}.`;
    const { line } = spanAt(file.text, firstDifference(file.text, reported));
    diagnostics.push({ rule: 'format', severity: 'warning', file: file.path, line, column: 1, message });
  }
  return { edits, diagnostics };
}

interface Context extends Pick<Draft, 'scope' | 'base'> {
  readings: Reading[];
}

function contextOf(file: ConfigFile, folder: ConfigFolder | undefined, linked: boolean): Context {
  const { stack, env } = file;
  const base = folder?.base;
  const inEffect = (env === undefined ? base : folder?.overrides.get(env)) === file;
  // A file under several names, or whose base is unknown, has no scope or base that a rewrite could rely on.
  if (linked || !inEffect || (base && !isReadable(base))) return { scope: {}, readings: [{ scope: {} }] };
  const scope = ownScope(file);
  if (env !== undefined) return { scope, base, readings: [{ base, override: file, scope }] };
  const overrides = [...(folder?.overrides.values() ?? [])].filter(isReadable);
  return {
    scope,
    readings: [{ scope: { stack } }, ...overrides.map((override) => ({ override, scope: ownScope(override) }))],
  };
}

function formatFile(
  original: ConfigFile,
  style: Style,
  { readings, ...context }: Context,
): { text: string; reported: string; said: string[] } {
  let file = original;
  let meaning: string | undefined;
  let budget = searchBudget(original);
  const said = new Set<string>();

  /** The file with as many of the rewrites as keep its meaning: all at once where it can, else half by half. */
  const withSafe = (rewrites: Rewrite[]): ConfigFile => {
    let [best, kept] = [file, [] as Rewrite[]];
    const attempt = (some: Rewrite[]): void => {
      if (some.length === 0 || (some !== rewrites && (budget -= file.text.length) < 0)) return;
      const next = withText(file, spliced(file.text, [...kept, ...some].flat()));
      if (meaningOf(next, readings) === (meaning ??= meaningOf(original, readings)))
        [best, kept] = [next, [...kept, ...some]];
      else if (some.length > 1) [some.slice(0, some.length >> 1), some.slice(some.length >> 1)].forEach(attempt);
    };
    attempt(rewrites);
    return best;
  };
  /** One pass can open the way for another, so they repeat until none changes anything. */
  const settle = (passes: typeof PASSES): string => {
    for (let round = 0, before; round < MOST_ROUNDS && file !== before; round++) {
      before = file;
      for (const { part, pass, says } of passes) {
        const next = style[part] ? withSafe(pass({ ...context, file, layout: new Layout(file) })) : file;
        if (next !== file && says) said.add(says);
        file = next;
      }
    }
    return file.text;
  };
  const reported = settle(PASSES.filter(({ says }) => says));
  return { reported, text: settle(PASSES), said: [...said] };
}

/** Symbolic links give one file several names. */
function byRealFile(files: ConfigFile[]): ConfigFile[][] {
  return [...groupedBy(files, ({ linkTarget, path }) => linkTarget ?? path).values()];
}

function firstDifference(before: string, after: string): number {
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  // Where the new text stops short, the first line to go is the one after the break.
  const stopsShort = at === after.length && /[\r\n]/.test(before.charAt(at));
  return stopsShort ? at + (before.startsWith('\r\n', at) ? 2 : 1) : at;
}

// In a file that does not parse, only names and indentation tell which values may be secret.
import { SECRET_HINT } from '../plan/redaction/names.js';
import type { Span as Range } from '../plan/redaction/spans.js';
import type { YamlFile } from '../yaml/read.js';
import { loadInterfaces, type ModuleChoice, type Sources } from './interfaces.js';
import { nearest } from './wording.js';

const MODULE = /\bmodule["']?[ \t]*:[ \t]*["']?([\w./-]+)/g;
const MOST_MODULES = 200;
const KEY = /^\s*(?:-\s+)*["']?([\w.-]+)["']?\s*:(?!\S)/;
const CONFLICT_MARKER = /^([<=>|])\1{6}/;
/** Their values are secret in some places, which the line alone does not tell. An anchor's may be used anywhere. */
const SOMETIMES_SECRET = /^(url|value|&.*)$/;

/** The names of the sensitive variables of every module that `files` seem to name, and of those in `uses`. */
export async function sensitiveNames(
  files: readonly YamlFile[],
  uses: readonly ModuleChoice[],
  sources: Sources,
): Promise<Set<string>> {
  if (files.length === 0) return new Set();
  const written = new Set(files.flatMap(({ text }) => [...text.matchAll(MODULE)].map(([, name = '']) => name)));
  const named = [...sources.modules.map(({ source }) => source), ...[...written].slice(0, MOST_MODULES)];
  const choices = [...uses, ...named.map((value) => ({ module: { value } }))];
  const interfaces = await loadInterfaces(choices, sources);
  const versions = [
    ...new Set(choices.map((choice) => interfaces.of(choice)?.interface)),
    ...[...sources.catalog.values()].flatMap((module) => [...module.versions.values()]),
  ];
  const variables = versions.flatMap((version) => [...(version?.variables ?? [])]);
  return new Set(variables.filter(([, { sensitive }]) => sensitive).map(([name]) => name));
}

/** What follows a name that may be a secret's on its line, and the values on the lines that seem to belong to it. */
export function unparsedSecrets(text: string, sensitive: ReadonlySet<string>): Range[] {
  const isSecretName = (word: string): boolean =>
    SECRET_HINT.test(word) ||
    SOMETIMES_SECRET.test(word) ||
    sensitive.has(word) ||
    nearest(word, sensitive) !== undefined;
  const ranges: Range[] = [];
  /** The indentation of the line whose secret may still go on, and whether it does so up to a closing quote. */
  let open: { indent: number; quote?: string } | undefined;
  for (const { 0: line, index: start } of text.matchAll(/[^\r\n]+/g)) {
    const first = line.search(/\S/);
    if (first < 0 || CONFLICT_MARKER.test(line)) continue;
    const indent = line.slice(0, first).includes('\t') ? Infinity : first;
    const [key = '', name] = KEY.exec(line) ?? [];
    const isOutside = name !== undefined && (indent <= (open?.indent ?? 0) || /^(vars|environment|module)$/.test(name));
    if (isOutside && !open?.quote) open = undefined;
    const word = open ? undefined : [...line.matchAll(/&?[\w.-]+/g)].find(([text]) => isSecretName(text));
    if (!open && !word) continue;
    // The name itself is shown only where it is a key, since anywhere else it may be a part of the secret.
    const from = open?.quote ? 0 : word && word.index >= key.length ? word.index : key.length;
    const rest = line.slice(from);
    ranges.push([start + from + Math.max(0, rest.search(/\S/)), start + line.length]);
    if (open?.quote && rest.includes(open.quote)) open.quote = undefined;
    else open ??= { indent: first, quote: /^\s*(["'])(?!.*\1)/.exec(rest)?.[1] };
  }
  return ranges;
}

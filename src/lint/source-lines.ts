import { follow, walk, type Span, type YamlFile } from '../yaml/read.js';
import { inlineSecrets } from '../plan/redaction/assignments.js';
import { SECRET_HINT } from '../plan/redaction/names.js';
import { privateKeys, secretShapes } from '../plan/redaction/shapes.js';
import { matchesOf, type Span as Range } from '../plan/redaction/spans.js';
import type { Context } from './rule.js';
import { mayBeSecret } from './secrets.js';
import { unparsedSecrets } from './unparsed-secrets.js';
import { nearest } from './wording.js';

/** A line of a checked file, with a `*` for each character that could be part of a secret. */
export type SourceLine = (file: string, line: number) => string | undefined;

const KEY = /^\s*(?:-\s+)*(?:["']?[\w.-]+["']?\s*[:=])?/;
/** A reference to a secret is none, and a finding about one has to show it. */
const NO_SECRET = /^(\{\{\s*([A-Z_]+|secret\([^{}]*\))\s*\}\}|•+)$/;
/** Long enough, and with enough digits among its letters, to be generated. */
const RANDOM = /[A-Za-z0-9+/_=]{20,}/g;

/** `sensitive` names the variables to hide where a file does not parse, so that their modules are not known. */
export function sourceLines(context: Context, sensitive: ReadonlySet<string>): SourceLine {
  const files = new Map<string, { lines: string[]; shown: Map<number, string> }>();
  return (path, line) => {
    const file = context.documents.find((it) => it.path === path);
    if (!file) return undefined;
    const known = files.get(path) ?? {
      lines: masking(
        file.text,
        file.root ? secretValues(context, file, sensitive) : unparsedSecrets(file.text, sensitive),
      ).split(/\r\n?|\n/),
      shown: new Map<number, string>(),
    };
    files.set(path, known);
    const text = known.lines[line - 1] ?? '';
    if (!known.shown.has(line)) known.shown.set(line, masking(text, secretsIn(text)));
    return known.shown.get(line);
  };
}

/** What only the parsed file tells: values by the keys above them, and by what their modules say. */
function secretValues(
  { values, uses, interfaces }: Context,
  { path, root }: YamlFile,
  sensitive: ReadonlySet<string>,
): Range[] {
  const spans: Span[] = values.filter((value) => value.file === path && mayBeSecret(value)).map(({ node }) => node);
  const hidden = new Set(['url', ...sensitive]);
  for (const { entry, effective } of uses) {
    const variables = entry.file === path ? interfaces.of(effective)?.interface?.variables : undefined;
    for (const name of variables ? entry.vars.keys() : []) {
      if (variables?.get(variables.has(name) ? name : (nearest(name, variables) ?? ''))?.sensitive) hidden.add(name);
    }
  }
  // This also finds what the model leaves out, such as a repeated key and what is under a misspelt one.
  if (root) {
    walk(root, (node) => {
      for (const { name, value } of node.kind === 'map' ? node.pairs : []) {
        const inner = follow(value);
        if (hidden.has(name) || (SECRET_HINT.test(name) && (inner.kind === 'scalar' || inner.flow))) spans.push(inner);
      }
    });
  }
  return spans
    .filter((span) => !('text' in span && NO_SECRET.test(String(span.text))))
    .map(({ start, end }) => [start, end]);
}

/** What a line tells by itself. */
function secretsIn(line: string): Range[] {
  const key = KEY.exec(line)?.[0].length ?? 0;
  const value = key + Math.max(0, line.slice(key).search(/\S/));
  const comment = line.search(/(?<=(^|\s)#)/);
  const isOpaque = line[key - 1] === '=' && SECRET_HINT.test(line.slice(0, key));
  return [
    ...secretShapes(line),
    ...privateKeys()(line),
    ...inlineSecrets(line),
    ...matchesOf(line, RANDOM).filter((range) => /\d\D+\d/.test(line.slice(...range))),
    ...(isOpaque ? [[value, line.length] as Range] : []),
    ...(comment >= 0 && SECRET_HINT.test(line.slice(comment)) ? [[comment + 1, line.length] as Range] : []),
  ];
}

function masking(text: string, ranges: Range[]): string {
  const parts: string[] = [];
  let position = 0;
  for (const [start, end] of ranges.sort(([a], [b]) => a - b)) {
    if (end <= position) continue;
    parts.push(text.slice(position, start), text.slice(Math.max(start, position), end).replace(/[^\r\n]/g, '*'));
    position = end;
  }
  return parts.join('') + text.slice(position);
}

import { posix } from 'node:path';
import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import { createConcealer } from '../config/secrets.js';
import { describeVariables, traitsOf } from '../editing/describe.js';
import { contractOf } from '../lint/contract.js';
import { RULES } from '../lint/rules.js';
import { declaredBlock } from '../lint/targets.js';
import { isBlock, type Use } from '../lint/uses.js';
import { code } from '../report/escape.js';
import { cursorAt, usesAcross, type Cursor } from './cursor.js';
import { descriptionOf, schemasAt } from './schemas.js';
import type { OpenFile } from './workspace.js';

export async function hover(open: OpenFile, position: Position): Promise<Hover | null> {
  const cursor = await cursorAt(open, open.document.offsetAt(position));
  const paragraphs = cursor ? (await explain(cursor)).filter(Boolean) : [];
  if (!cursor || paragraphs.length === 0) return null;
  return { contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n') } };
}

async function explain(cursor: Cursor): Promise<string[]> {
  const { use, within, known, path, onKey, open } = cursor;
  const [field, name] = within;
  if (use && field === 'vars' && name !== undefined)
    return [...aboutVariable(cursor, String(name)), await valuesOf(cursor, field, String(name))];
  if (use && field === 'environment' && name !== undefined)
    return [code(String(name)), await valuesOf(cursor, field, String(name))];
  if (use && field === 'connections' && name !== undefined) return aboutConnection(cursor, use, String(name));
  if (known?.kind && (field === undefined || (field === 'module' && !onKey))) {
    const version =
      known.version === undefined ? (known.embedded ? ', embedded' : '') : `, version ${text(known.version)}`;
    return [
      `${code(use?.effective.module?.value ?? '')}${version}`,
      text(known.kind.description),
      `Contract: ${code(contractOf(known.kind))}`,
    ];
  }
  const rule = open.kind === 'settings' && path[1] === 'rules' ? RULES.find((it) => it.name === path[2]) : undefined;
  return [rule?.summary ?? (onKey ? text(descriptionOf(schemasAt(cursor, path)) ?? '') : '')];
}

function aboutVariable({ known, settings }: Cursor, name: string): string[] {
  const variables = known?.interface?.variables;
  const variable = variables && describeVariables(variables, settings.redact).find((it) => it.name === name);
  if (variable) return [`${code(name)}: ${code(traitsOf(variable))}`, text(variable.description)];
  const cause = variables ? 'The module has no such variable' : "The module's variables are not known";
  return [code(name), `${cause}, so a value is hidden in case it is a secret.`];
}

function aboutConnection({ known, scopes }: Cursor, { scope, entry }: Use, name: string): string[] {
  const connection = known?.interface?.connections.get(name);
  const written = entry.connections.get(name)?.value;
  const target = written && declaredBlock(scopes, scope, written);
  return [
    connection
      ? `${code(name)}: ${connection.optional ? 'an optional' : 'a required'} connection to ${code(connection.contract)}`
      : '',
    target?.module ? `${code(target.name)} uses ${code(target.module.value)}.` : '',
  ];
}

/** A line for each environment that has an override file or is a target, and one for all the others. */
async function valuesOf(cursor: Cursor, field: 'vars' | 'environment', name: string): Promise<string> {
  const { settings, library, use } = cursor;
  const uses = usesAcross(cursor);
  const interfaces = await library.interfaces(uses.map(({ effective }) => effective));
  const variables = uses.map(({ effective }) => interfaces.of(effective)?.interface?.variables);
  // A value that one environment's module keeps secret may be the very value that another environment has.
  const mayBeSecret =
    variables.some((it) => it?.get(name)?.sensitive) ||
    !cursor.known?.interface?.variables.has(name) ||
    variables.includes(undefined);
  const concealer = createConcealer(() => mayBeSecret, settings.redact);

  const rows = uses.map(({ scope, effective }, index) => {
    const values =
      field === 'vars'
        ? effective.vars
        : use && isBlock(use.entry)
          ? (effective as Use['block']).environment
          : undefined;
    const origin = values?.get(name);
    const place = { path: [field, name], module: 'this' };
    const variable = field === 'vars' ? variables[index]?.get(name) : undefined;
    let value =
      variable && !variable.required ? "not set, so the module's default unless Nullstone has a value" : 'not set';
    if (origin)
      value = `${code(JSON.stringify(concealer.value(origin.value, place)))} from ${text(posix.basename(origin.file))}:${origin.key.line}`;
    return { env: scope.file.env, value };
  });
  const base = rows.find(({ env }) => env === undefined);
  const overridden = rows.filter((row) => row !== base);
  const targeted = settings.targets.filter(({ stack }) => use?.scope.stacks.includes(stack)).map(({ env }) => env);
  const plain = [...new Set(targeted)].filter((env) => !overridden.some((row) => row.env === env));
  const others = overridden.length + plain.length > 0 ? 'any other environment' : 'every environment';
  return [...overridden, ...(base ? [...plain, others].map((env) => ({ env, value: base.value })) : [])]
    .map(({ env = '', value }) => `- ${text(env)}: ${value}`)
    .join('\n');
}

/**
 * Someone's text as Markdown that shows it as it is. The comment's own escapes use HTML, which editors such as Neovim
 * would show raw.
 */
function text(value: string): string {
  return value
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*[\]<&~]|^[-+#>]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g, '\\$&');
}

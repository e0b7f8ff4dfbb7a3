import { openFolder } from '../../modules/links.js';
import { isSecretName } from '../../plan/redact.js';
import { workingTree } from '../../repo/working-tree.js';
import { variablesOf } from '../mocks/survey.js';
import type { Exit } from '../process.js';
import { readBodies } from '../real-resources.js';
import { describeExit, type Annotation, type Bench, type Outcome, type RunOptions } from '../tool.js';

/** Nullstone's provider calls its block invalid without a key, though `validate` sends none and a test may mock it. */
const VALIDATE_ENV = { NULLSTONE_API_KEY: 'none' };

/** A diagnostic as Terraform and OpenTofu write it in JSON. */
export interface EngineDiagnostic {
  severity?: string;
  summary?: string;
  detail?: string;
  range?: { filename?: string; start?: { line?: number; column?: number } };
  snippet?: { values?: { traversal?: string; statement?: string }[] };
}

/** Of the values that the tool shows with a diagnostic, only numbers, booleans and nulls are kept. */
export function messageOf({ summary = '', detail = '', snippet }: EngineDiagnostic): string {
  const values = (snippet?.values ?? [])
    .filter(
      ({ traversal = '', statement = '' }) =>
        /^is (-?[\d.]+|true|false|null)$/.test(statement) && !isSecretName(traversal),
    )
    .map(({ traversal, statement }) => `${traversal} ${statement}`);
  const text = [summary, detail.trim()].filter(Boolean).join(': ');
  return values.length > 0 ? `${text} (${values.join(', ')})` : text;
}

export function annotationsOf(diagnostic: EngineDiagnostic, prefix = ''): Annotation[] {
  const { filename: path, start: { line, column } = {} } = diagnostic.range ?? {};
  if (!path || !line || diagnostic.severity !== 'error') return [];
  return [{ path, line, column, severity: 'error', message: prefix + messageOf(diagnostic) }];
}

/** The matrix comes last, since the last value given for a variable wins. */
export function variableArguments(varFiles: readonly string[] = [], variables: Record<string, string>): string[] {
  return [
    ...varFiles.map((file) => `-var-file=${file}`),
    ...Object.entries(variables).map(([name, value]) => `-var=${name}=${value}`),
  ];
}

/** As `variableArguments`, for the commands other than `test`: they refuse a value for a variable that the module lacks. */
export async function declaredArguments(bench: Bench, varFiles?: readonly string[]): Promise<string[]> {
  const cell = Object.entries(bench.cell);
  const bodies = cell.length > 0 ? await readBodies(openFolder(workingTree(bench.dir)), '').catch(() => []) : [];
  const declared = new Set(bodies.flatMap(variablesOf).map(({ labels: [name] }) => name));
  return variableArguments(varFiles, Object.fromEntries(cell.filter(([name]) => declared.has(name))));
}

/**
 * Where a module's source may hold a variable, every command needs its value: in OpenTofu, and from Terraform 1.15.
 * Earlier versions refuse the flags on some commands, and are then run without them.
 */
export async function runWithVariables(
  bench: Bench,
  [command = '', ...args]: string[],
  variables: string[],
  options?: RunOptions,
): Promise<Exit> {
  const exit = await bench.run([bench.engine, command, ...variables, ...args], options);
  const refused = variables.length > 0 && exit.code !== 0 && exit.output.includes('provided but not defined: -var');
  return refused ? bench.run([bench.engine, command, ...args], options) : exit;
}

/**
 * Terratest and tftest run `init` by themselves, and it downloads no provider that it finds installed. Where this
 * `init` fails, theirs says why, or succeeds with the options that the test gives it.
 */
export async function installAhead(bench: Bench): Promise<void> {
  await bench.run([bench.engine, 'init', '-no-color', '-backend=false', '-input=false'], { installs: 'ahead' });
}

/** Runs a command that has to succeed before any test can. Gives the outcome where it does not. */
export async function prepare(
  bench: Bench,
  command: string,
  args: string[],
  variables: string[] = [],
): Promise<Outcome | undefined> {
  const env = command === 'validate' ? VALIDATE_ENV : undefined;
  const exit = await runWithVariables(bench, [command, '-no-color', ...args], variables, {
    env,
    installs: command === 'init',
  });
  if (exit.code === 0) return undefined;
  if (exit.code === null) return { cases: [], problems: [], annotations: [] };
  // `init -json` is too recent to rely on, and the text has the same places.
  const annotations = exit.output.split(/^(?=(?:Error|Warning): )/m).flatMap((section): Annotation[] => {
    const [, summary, path = '', line, rest = ''] =
      /^Error: (.*)\n\n(?: {2}with .*\n)? {2}on (.+?) line (\d+).*\n([^]*)/.exec(section) ?? [];
    const detail = rest.replace(/^( .*\n)*/, '').replace(/\s+/g, ' ');
    return summary ? [{ path, line: Number(line), severity: 'error', message: messageOf({ summary, detail }) }] : [];
  });
  const name = `${bench.engine} ${command}`;
  const causes = annotations.map(({ path, line, message }) => `${path}:${line}: ${message}`);
  const text = causes.length > 0 ? `${name} failed, so no test ran.\n${causes.join('\n')}` : describeExit(name, exit);
  return { cases: [], problems: [text], annotations };
}

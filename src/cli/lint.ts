import { join, relative } from 'node:path';
import { loadConfig } from '../config/load.js';
import type { Config } from '../config/model.js';
import { hasErrors } from '../diagnostic.js';
import { EXIT, RemoteError, UsageError } from '../failure.js';
import { lint, type LintOptions, type LintResult } from '../lint/lint.js';
import { RULES } from '../lint/rules.js';
import { alternatives, listed } from '../lint/wording.js';
import { repositoryPath } from '../repo/repo.js';
import { counted } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { toSarif } from '../report/sarif.js';
import { annotation } from '../report/workflow-command.js';
import { readSettings } from '../settings/load.js';
import { parseWithCache } from './lint-cache.js';
import { connect, readCatalog, type SourceFlags } from './module-sources.js';
import { findRoot, type Root } from './root.js';
import { isTerminal, printOutput } from './stdout.js';

export interface LintFlags extends SourceFlags {
  fix?: boolean;
  strict?: boolean;
  base?: string;
  stack?: string;
  format: 'text' | 'json' | 'sarif' | 'github';
}

export async function lintCommand(dir: string, flags: LintFlags): Promise<void> {
  const root = findRoot(dir);
  const { settings } = await readSettings(root.repo);
  const options: LintOptions = {
    catalog: readCatalog(flags),
    nullstone: await connect(flags, settings.org),
    stack: flags.stack,
    parse: parseWithCache(),
    before: flags.base === undefined ? undefined : await configAt(root, flags.base),
  };
  const run = (fix: boolean): Promise<LintResult> =>
    Promise.all([lint(root.repo, { ...options, fix }), checkStack(options)]).then(([result]) => result, suggestOffline);

  let result = await run(flags.fix ?? false);
  const fixed = result.edits.map(({ file }) => file);
  if (fixed.length > 0) {
    await (await import('../format/write.js')).writeEdits(root.path, result.edits);
    result = await run(false);
  }
  const redact =
    settings.redact.length > 0
      ? (await import('../plan/redact.js')).createRedactor({ patterns: settings.redact })
      : undefined;
  if (redact) {
    const { diagnostics, sourceLine } = result;
    result = {
      ...result,
      diagnostics: redact.data(diagnostics),
      sourceLine: (file, line) => redact.text(sourceLine(file, line) ?? ''),
    };
  }
  // An empty report alone would pass for a clean one.
  if (flags.format === 'json' || flags.format === 'sarif')
    for (const line of notCovered(result, root)) process.stderr.write(`${printable(line)}\n`);
  printOutput(await render(result, fixed, root, flags));
  if (flags.strict ? result.diagnostics.length > 0 : hasErrors(result.diagnostics)) process.exitCode = EXIT.findings;
}

async function render(result: LintResult, fixed: string[], root: Root, { format, fix }: LintFlags): Promise<string> {
  const { diagnostics, unchecked, uncheckedRoots, files, fixable, sourceLine } = result;
  const roots = uncheckedRoots.length > 0 && { uncheckedRoots };
  const folder = repositoryPath(root.repo, '');
  if (format === 'json')
    return `${JSON.stringify({ diagnostics, unchecked, ...roots, ...(fix && { fixed }) }, null, 2)}\n`;
  if (format === 'sarif') return `${JSON.stringify(toSarif(diagnostics, RULES, folder), null, 2)}\n`;

  const report = diagnostics.length > 0 ? await import('../report/diagnostics.js') : undefined;
  const summary = [
    fixed.length > 0 && `Fixed ${listed(fixed)}.`,
    files.length > 0 &&
      `Checked ${counted(files.length, 'file')}: ${report?.countDiagnostics(diagnostics) ?? 'no problems'}.`,
    ...notCovered(result, root),
    fixable > 0 && !fix && `\`nullstone-gitops lint --fix\` repairs ${fixable}.`,
    unchecked.length > 0 &&
      `Unchecked modules: ${unchecked.join(', ')}. Their interfaces need a key, --catalog or \`nullstone-gitops lock\`.`,
  ].flatMap((line) => (line ? `${printable(line)}\n` : []));
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const color = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal() && TERM !== 'dumb');
  const findings =
    format === 'github'
      ? diagnostics.map((diagnostic) => `${annotation(diagnostic, folder)}\n`).join('')
      : (report?.renderDiagnostics(diagnostics, { sourceLine, color }) ?? '');
  return findings + summary.join('');
}

/** What a clean result does not vouch for. */
function notCovered({ files, hasConfig, uncheckedRoots }: LintResult, { path }: Root): string[] {
  const roots = uncheckedRoots.map((dir) => relative('.', join(path, dir)));
  if (roots.length > 0) {
    const commands = roots.map((dir) => `\`nullstone-gitops lint ${dir}\``);
    return [
      `Not checked: the config of ${roots.join(', ')}. Each root is checked on its own: run ${commands.join(', ')}.`,
    ];
  }
  const cause =
    files.length === 0
      ? `Nothing to check: ${path} has no config in .nullstone/, and no module.`
      : 'There is no config in .nullstone/.';
  return hasConfig
    ? []
    : [`${cause} To write it from a running stack, run \`nullstone-gitops import --stack <stack>\`.`];
}

async function configAt(root: Root, base: string): Promise<Config> {
  const { mergeBase } = await import('./merge-base.js');
  return loadConfig((await mergeBase(root, base)).repo);
}

async function checkStack({ nullstone, stack }: LintOptions): Promise<void> {
  if (!nullstone || stack === undefined) return;
  const names = new Set((await nullstone.stacks()).map(({ name }) => name));
  if (!names.has(stack)) throw new UsageError(`Nullstone has no stack "${stack}". ${alternatives(stack, names)}`);
}

function suggestOffline(error: unknown): never {
  if (!(error instanceof RemoteError)) throw error;
  throw new RemoteError(`${error.message} To check without Nullstone, pass --offline.`, error.status, { cause: error });
}

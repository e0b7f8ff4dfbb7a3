import { CodeActionKind, type CodeAction, type CodeActionParams, type TextEdit } from 'vscode-languageserver';
import { loadConfig } from '../config/load.js';
import { formatConfig } from '../format/format.js';
import { RULES } from '../lint/rules.js';
import { loadSettings } from '../settings/load.js';
import { toDiagnostic, toTextEdit } from './positions.js';
import type { OpenFile, Workspace } from './workspace.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.nullstone-gitops`;
/** Each repair is tried on the whole file, so a large selection offers only its first ones, and the repair of all. */
const MOST_QUICK_FIXES = 20;

/** What `fmt` would do to the file. Like `fmt`, it leaves a file that does not parse, and refuses invalid settings. */
export async function formatting({ kind, project, file }: OpenFile): Promise<TextEdit[]> {
  if (kind !== 'config') return [];
  const [settings, config] = await Promise.all([loadSettings(project.repo), loadConfig(project.repo)]);
  const written = config.files.find(({ path }) => path === file)?.linkTarget ?? file;
  return formatConfig(config, settings.format)
    .edits.filter((edit) => edit.file === written)
    .map(toTextEdit);
}

/** A quick fix for each finding on the range's lines that has a repair, and an action for all that `lint --fix` does. */
export async function codeActions(
  open: OpenFile,
  { range, context }: CodeActionParams,
  workspace: Workspace,
): Promise<CodeAction[]> {
  const { project, document } = open;
  const isAsked = (kind: string): boolean | undefined =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`));
  const actions: CodeAction[] = [];
  const result = await project.findings();
  const here = result.diagnostics.filter(
    ({ file, line }) => file === open.file && line > range.start.line && line <= range.end.line + 1,
  );
  for (const finding of isAsked(CodeActionKind.QuickFix) === false ? [] : here) {
    const edit = actions.length < MOST_QUICK_FIXES && result.repairOf(finding);
    if (!edit) continue;
    actions.push({
      title: titleOf(finding.rule),
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [toDiagnostic(finding, document)],
      edit: { changes: { [document.uri]: [toTextEdit(edit)] } },
    });
  }
  const edits = (isAsked(FIX_ALL) ?? actions.length > 0) ? (await project.check(true)).edits : [];
  if (edits.length > 0) {
    const changes = Object.fromEntries(
      edits.map((edit) => [workspace.uriOf(project.pathOf(edit.file)), [toTextEdit(edit)]]),
    );
    actions.push({ title: 'Make every repair, as `lint --fix` does', kind: FIX_ALL, edit: { changes } });
  }
  return actions;
}

function titleOf(rule: string): string {
  return `Repair ${rule}: ${RULES.find(({ name }) => name === rule)?.fixes ?? 'corrects it'}`;
}

// What an upgrade reports.
import { diffArrays } from 'diff';
import { folderFor } from '../config/effective.js';
import type { Config } from '../config/model.js';
import type { Diagnostic } from '../diagnostic.js';
import { oncePer } from '../runner-plan/once.js';
import type { Assignment } from './choose.js';
import type { Losses } from './outdated.js';

export interface UpgradeResult {
  /** False where there was nothing to change, or an error in `diagnostics` refused it. */
  written: boolean;
  /** `block` is a block, or `block.capability`. `from` is `latest` where there was no pin. */
  changes: { file: string; block: string; module: string; from: string; to: string }[];
  /** What delivering the changes would delete. */
  losses: ({ stack: string; env: string; block: string } & Losses)[];
  /** The linter's findings that the new versions bring. */
  diagnostics: Diagnostic[];
  /** What was left as it is, and why, a sentence each. */
  notes: string[];
}

export function changesOf(assignments: Assignment[], edited: Config): UpgradeResult['changes'] {
  return assignments.map(({ use: { scope, entry, label, module, pin }, version, override }) => ({
    file: (override && folderFor(edited, scope.stack)?.overrides.get(override)?.path) || entry.file,
    block: label,
    module,
    from: pin ?? 'latest',
    to: version,
  }));
}

interface Linted {
  config: Config;
  findings: Diagnostic[];
}

/**
 * The findings that only the edited config has. One that only names another version is not new.
 * Where an error keeps the edit from being written, each is placed in the file as it stands.
 */
export function newFindings(before: Linted, after: Linted): Diagnostic[] {
  const oldLine = oncePer(String, (path: string) => oldLines(textOf(before, path), textOf(after, path)));
  const placed = (finding: Diagnostic): Diagnostic => ({
    ...finding,
    line: oldLine(finding.file)[finding.line - 1] ?? finding.line,
  });
  const keyOf = ({ rule, file, line, message }: Diagnostic): string =>
    [rule, file, line, message.replace(/@[\w.+-]+/g, '')].join();
  const known = new Set(before.findings.map(keyOf));
  const found = after.findings.filter((finding) => !known.has(keyOf(placed(finding))));
  return found.some(({ severity }) => severity === 'error') ? found.map(placed) : found;
}

const textOf = ({ config }: Linted, path: string): string =>
  config.files.find((file) => file.path === path)?.text ?? '';

/** For each line of `after`, its number in `before`. An added line gets that of the line above it. */
function oldLines(before: string, after: string): number[] {
  let line = 0;
  return diffArrays(before.split(/\r\n?|\n/), after.split(/\r\n?|\n/)).flatMap(({ added, removed, value }) => {
    const numbers = value.map(() => (added ? Math.max(line, 1) : ++line));
    return removed ? [] : numbers;
  });
}

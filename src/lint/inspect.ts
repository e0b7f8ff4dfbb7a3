import { placeOf } from '../yaml/read.js';
import type { Diagnostic } from '../diagnostic.js';
import type { Context, Fix, Rule } from './rule.js';
import { switchedOff } from './switches.js';

export interface Inspection {
  context: Context;
  /** Sorted by file and position. */
  diagnostics: Diagnostic[];
  /** For each of `diagnostics` that has a repair. */
  fixes: Map<Diagnostic, Fix>;
}

const START = { start: 0, end: 0, line: 1, column: 1 };

/** Runs every rule, and keeps the findings that neither the settings nor a comment switch off. */
export function inspect(context: Context): Inspection {
  const files = new Map(context.documents.map((file) => [file.path, file]));
  const levels = new Map(Object.entries(context.settings.lint.rules));
  const isOff = switchedOff(context.documents);
  // What an anchor holds is checked at each of its aliases, and a base in each environment.
  const found = new Map<string, Diagnostic>();
  const fixes = new Map<Diagnostic, Fix>();
  const keep = (rule: Rule | undefined, diagnostic: Diagnostic, fix?: Fix): void => {
    const { rule: name, file, line, column, message } = diagnostic;
    const level = rule?.mandatory
      ? 'error'
      : isOff(name, file, line)
        ? 'off'
        : (levels.get(name) ?? diagnostic.severity);
    const key = `${name} ${line} ${column} ${file} ${message}`;
    if (level === 'off' || found.has(key)) return;
    const kept = { ...diagnostic, severity: level };
    found.set(key, kept);
    if (fix) fixes.set(kept, fix);
  };

  for (const rule of context.rules) {
    if (levels.get(rule.name) === 'off' && !rule.mandatory) continue;
    for (const { file, at = START, message, severity = rule.severity, fix } of rule.check?.(context) ?? []) {
      const place = placeOf(files.get(file) ?? { path: file, text: '' }, at);
      keep(rule, { rule: rule.name, severity, ...place, message }, fix);
    }
  }
  const rules = new Map(context.rules.map((rule) => [rule.name, rule]));
  for (const diagnostic of context.read) keep(rules.get(diagnostic.rule), diagnostic);

  const diagnostics = [...found.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
  return { context, diagnostics, fixes };
}

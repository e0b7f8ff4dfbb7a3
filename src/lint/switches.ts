import type { Span, YamlFile } from '../yaml/read.js';

export const SWITCH_PREFIX = 'nullstone-gitops-disable';
const SWITCH = /#\s*nullstone-gitops-disable(\S*)(.*)/;

/** A comment that switches rules off. */
export interface Switch {
  at: Span;
  /** What it covers; absent where the comment is misspelt. */
  covers?: number | 'file';
  /** None stands for all. */
  rules: string[];
}

export function switchesIn({ text, comments }: YamlFile): Switch[] {
  if (!text.includes(SWITCH_PREFIX)) return [];
  return comments.flatMap((at): Switch[] => {
    const [, reach, rest] = SWITCH.exec(text.slice(at.start, at.end)) ?? [];
    if (rest === undefined) return [];
    const covers =
      reach === '-file' ? 'file' : reach === '-line' ? at.line : reach === '-next-line' ? at.line + 1 : undefined;
    const [names = ''] = rest.split(/\s(?:--|#)/);
    return [{ at, covers, rules: names.split(/[\s,]+/).filter(Boolean) }];
  });
}

/** Tells whether a comment switches a rule off at a line. */
export function switchedOff(files: readonly YamlFile[]): (rule: string, file: string, line: number) => boolean {
  const off = new Set(
    files.flatMap((file) =>
      switchesIn(file).flatMap(({ covers, rules }) =>
        (rules.length > 0 ? rules : ['*']).map((rule) => `${rule} ${covers} ${file.path}`),
      ),
    ),
  );
  return (rule, file, line) =>
    off.size > 0 && [rule, '*'].some((name) => off.has(`${name} ${line} ${file}`) || off.has(`${name} file ${file}`));
}

import { valuesFrom } from './assignments.js';
import { isLabel, isSecretName } from './names.js';
import type { PairedLine } from './pairs.js';
import { contentStart, type Span } from './spans.js';

/** A value that goes on over the lines below its key. */
interface Open {
  column: number;
  /** Whether those lines are text, as in a heredoc, rather than keys and values. */
  text: boolean;
  /** The line that ends a heredoc which is not indented. */
  delimiter?: string;
}

/** Finds the value of a line that starts with a secret name, and all of a heredoc, list or map that it opens. */
export function namedValues(): (line: PairedLine<unknown>) => Span[] {
  const open: Open[] = [];

  return ({ text: line, entry, secret }) => {
    if (open.length === 0 && !entry) return [];
    const start = contentStart(line);
    const delimiter = open.at(-1)?.delimiter;
    if (delimiter !== undefined) {
      if (line.trim() !== delimiter) return [[0, line.length]];
      open.pop();
      return [];
    }
    if (start === line.length) return [];
    while ((open.at(-1)?.column ?? -1) >= start) open.pop();
    const around = open.at(-1);
    if (around?.text) return [[start, line.length]];
    if (!entry) return around && !/^[\w-]+ \{/.test(line.slice(start)) ? valuesFrom(line, start) : [];
    if (!secret && (around ? isLabel(entry.key) : !isSecretName(entry.key))) return [];

    const value = line.slice(entry.valueAt).trimEnd();
    const [heredoc, indented, word] = /(?:^|-> )<<([-~]?)(\w+)(?: # [a-z ]+)?$/.exec(value) ?? [];
    if (heredoc || /^[|>][-+]?$/.test(value)) {
      open.push({ column: entry.column, text: true, ...(heredoc && !indented && start === 0 && { delimiter: word }) });
      return valuesFrom(line.slice(0, line.trimEnd().length - (heredoc ?? value).length), entry.valueAt);
    }
    if (!around && /(?:^|[{[(])(?: # [a-z ]+)?$/.test(value)) open.push({ column: entry.column, text: false });
    return /^\w+\([[{]?$/.test(value) ? [] : valuesFrom(line, entry.valueAt);
  };
}

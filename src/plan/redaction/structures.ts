import { isLabel, isSecretName } from './names.js';
import type { PairedLine } from './pairs.js';
import { contentStart, type Span } from './spans.js';
import { valuesFrom } from './values.js';

/** A value that goes on over the lines below its key. */
interface Open {
  column: number;
  /** Whether those lines are text, as in a heredoc, rather than keys and values. */
  text: boolean;
  /** The word that ends a heredoc. After an apply, the tools print its text no further in than its key. */
  delimiter?: string;
}

/**
 * Finds the value of a line that starts with a secret name, and all of a heredoc, list or map that it opens. In a
 * command that is listed a word a line, it finds the word after a secret flag.
 */
export function namedValues(): (line: PairedLine<unknown>) => Span[] {
  const open: Open[] = [];
  let afterFlag = false;

  function closes({ column, delimiter }: Open, line: string, start: number): boolean {
    return start < column || (start === column && (!delimiter || /^\w*/.exec(line.slice(start))?.[0] === delimiter));
  }

  function argument(line: string): Span[] {
    const flag = /"(--[\w-]+)",$/.exec(line)?.[1];
    const start = afterFlag && !flag ? contentStart(line) : line.length;
    const isValue = line[start] === '"';
    // A changed word is listed twice, removed and then added.
    afterFlag = flag ? isSecretName(flag) : isValue && line[start - 2] === '-';
    return isValue ? valuesFrom(line, start) : [];
  }

  return ({ text: line, entry, secret }) => {
    if (open.length === 0 && !entry) return argument(line);
    const start = contentStart(line);
    if (start === line.length) return [];
    for (let last; (last = open.at(-1)) && closes(last, line, start);) open.pop();
    const around = open.at(-1);
    if (around?.text) return [[start, line.length]];
    if (!entry) return around && !/^[\w-]+ \{/.test(line.slice(start)) ? valuesFrom(line, start) : [];
    if (!secret && (around ? isLabel(entry.key) : !isSecretName(entry.key))) return [];

    const value = line.slice(entry.valueAt).trimEnd();
    const [heredoc, delimiter] = /(?:^|-> )<<[-~]?(\w+)(?: # [a-z ]+)?$/.exec(value) ?? [];
    if (heredoc || /^[|>][-+]?$/.test(value)) {
      open.push({ column: entry.column, text: true, delimiter });
      return valuesFrom(line.slice(0, line.trimEnd().length - (heredoc ?? value).length), entry.valueAt);
    }
    if (!around && /(?:^|[{[(])(?: # [a-z ]+)?$/.test(value)) open.push({ column: entry.column, text: false });
    return /^\w+\([[{]?$/.test(value) ? [] : valuesFrom(line, entry.valueAt);
  };
}

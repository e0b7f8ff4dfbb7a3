import type { Entry } from './assignments.js';
import { conceals } from './judge.js';
import { isLabel, strongest, suspicionOf, type Suspicion } from './names.js';
import type { PairedLine } from './pairs.js';
import { contentStart, type Span } from './spans.js';
import { valuesFrom } from './values.js';

/** A value that goes on over the lines below its key. */
interface Open {
  column: number;
  suspicion: Suspicion;
  /** Whether those lines are text, as in a heredoc, rather than keys and values. */
  text: boolean;
  /** The word that ends a heredoc. After an apply, the tools print its text no further in than its key. */
  delimiter?: string;
}

/**
 * Finds the value of a line that starts with a secret name, and all of a heredoc, list or map that it opens. In a
 * command that is listed a word a line, it finds the word after a secret flag.
 */
export function namedValues(
  suspicionOfEntry: (entry: Entry) => Suspicion | undefined,
): (line: PairedLine<unknown>) => Span[] {
  const open: Open[] = [];
  let afterFlag: Suspicion | undefined;

  function closes({ column, delimiter }: Open, line: string, start: number): boolean {
    return start < column || (start === column && (!delimiter || /^\w*/.exec(line.slice(start))?.[0] === delimiter));
  }

  function argument(line: string): Span[] {
    const flag = /"(--[\w-]+)",$/.exec(line)?.[1];
    const start = afterFlag && !flag ? contentStart(line) : line.length;
    const isValue = line[start] === '"';
    const spans = isValue ? secretsFrom(line, start, afterFlag) : [];
    // A changed word is listed twice, removed and then added.
    if (flag) afterFlag = suspicionOf(flag);
    else if (!isValue || line[start - 2] !== '-') afterFlag = undefined;
    return spans;
  }

  return ({ text: line, entry, paired }) => {
    if (open.length === 0 && !entry) return argument(line);
    const start = contentStart(line);
    if (start === line.length) return [];
    for (let last; (last = open.at(-1)) && closes(last, line, start);) open.pop();
    const around = open.at(-1);
    if (around?.text) return conceals(around.suspicion, line.slice(start).trimEnd()) ? [[start, line.length]] : [];
    if (!entry) return /^[\w-]+ \{/.test(line.slice(start)) ? [] : secretsFrom(line, start, around?.suspicion);
    if (around && !paired && isLabel(entry.key)) return [];
    const suspicion = strongest([paired, around?.suspicion, suspicionOfEntry(entry)]);
    if (!suspicion) return [];

    const value = line.slice(entry.valueAt).trimEnd();
    const [heredoc, delimiter] = /(?:^|-> )<<[-~]?(\w+)(?: # [a-z ]+)?$/.exec(value) ?? [];
    if (heredoc || /^[|>][-+]?$/.test(value)) {
      open.push({ column: entry.column, suspicion, text: true, delimiter });
      return secretsFrom(line.slice(0, line.trimEnd().length - (heredoc ?? value).length), entry.valueAt, suspicion);
    }
    if (suspicion !== around?.suspicion && /(?:^|[{[(])(?: # [a-z ]+)?$/.test(value)) {
      open.push({ column: entry.column, suspicion, text: false });
    }
    return secretsFrom(line, entry.valueAt, suspicion);
  };
}

function secretsFrom(line: string, at: number, suspicion?: Suspicion): Span[] {
  return suspicion ? valuesFrom(line, at).filter((span) => conceals(suspicion, line.slice(...span))) : [];
}

import { detached } from './lines.js';
import type { LogDiagnostic } from './summary.js';
import { readCrash } from './wording.js';

const MAX_EACH = 50;
const MAX_DETAIL = 8 * 1024;
const HEADLINE = /^(Error|Warning): (.*)$/s;

export interface DiagnosticReader {
  errors: LogDiagnostic[];
  warnings: LogDiagnostic[];
  /** Takes a line that starts a diagnostic or belongs to a boxed one, and gives the severity. */
  claim(line: string): 'error' | 'warning' | undefined;
  /** Takes a line that means nothing else. Without colour there is no box, so it belongs to the last diagnostic. */
  extend(line: string): 'error' | 'warning' | undefined;
  /** Ends a diagnostic that has no box. */
  close(): void;
  inBox(): boolean;
}

/** Collects the errors and warnings of a log, with or without the box that colour output draws around them. */
export function createDiagnosticReader(): DiagnosticReader {
  const lists = { error: [] as LogDiagnostic[], warning: [] as LogDiagnostic[] };
  let current: { severity: 'error' | 'warning'; entry?: LogDiagnostic } | undefined;
  let boxed = false;

  function start(text: string): 'error' | 'warning' | undefined {
    const [, word, summary = ''] = HEADLINE.exec(text) ?? [];
    if (!word) return undefined;
    current = { severity: word === 'Error' ? 'error' : 'warning' };
    const list = lists[current.severity];
    if (list.length < MAX_EACH) list.push((current.entry = { summary: detached(summary), detail: '' }));
    return current.severity;
  }

  function append(text: string): 'error' | 'warning' | undefined {
    if (current?.entry && current.entry.detail.length < MAX_DETAIL) current.entry.detail += `${detached(text)}\n`;
    return current?.severity;
  }

  function close(): void {
    if (!boxed) current = undefined;
  }

  return {
    errors: lists.error,
    warnings: lists.warning,
    claim(line) {
      if (line === '╷' || line === '╵') {
        boxed = line === '╷';
        current = undefined;
        return undefined;
      }
      if (!line.startsWith('│')) {
        const crash = readCrash(line);
        return start(crash ? `Error: ${crash}` : line);
      }
      if (boxed && current) return append(line.slice(2));
      const severity = start(line.slice(2));
      boxed ||= severity !== undefined;
      return severity;
    },
    extend: (line) => (boxed ? undefined : append(line)),
    close,
    inBox: () => boxed,
  };
}

import { withoutCodes } from '../plan/lines.js';
import type { Redactor } from '../plan/redact.js';

/** Shows one output of one program as it comes. */
export interface Echo {
  /** Takes one line or several. */
  write(text: string): void;
  end(): void;
}

/** Each output is redacted as a text of its own, since a secret may run over several of its lines. */
export function echoTo(show: (line: string) => void, redactor: Redactor): Echo {
  const lines = redactor.lines<undefined>((line) => show(line));
  return {
    write(text) {
      for (const line of withoutCodes(text).replace(/\n$/, '').split('\n')) lines.write(line, undefined);
    },
    end: () => lines.end(),
  };
}

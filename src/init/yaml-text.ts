import { stringify } from 'yaml';

/** A name as a YAML string that is safe in any place, also inside `[...]`. */
export function scalar(text: string): string {
  return /^\w[\w./-]*$/.test(text) ? stringify(text, { version: '1.1' }).trimEnd() : JSON.stringify(text);
}

/** Lines as one text, without those that are switched off. */
export function lines(...rows: (string | false | undefined)[]): string {
  return rows.filter((row) => typeof row === 'string').join('\n');
}

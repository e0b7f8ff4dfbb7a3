import { clip } from '../plan/excerpt.js';
import { code, row } from './escape.js';

/** What a cell shows for a value that does not exist. */
export const ABSENT = '—';

const MAX_VALUE = 200;

/** A cell for a value from the config or the settings. */
export function valueCell(value: string | undefined): string {
  return value === undefined ? ABSENT : code(clip(value, MAX_VALUE) || '""');
}

/** A table from cells of Markdown, without the columns that no row fills. The `numeric` columns align to the right. */
export function table(head: string[], rows: string[][], numeric: string[] = []): string {
  const filled = head.map((_, column) => rows.some((cells) => cells[column] && cells[column] !== ABSENT));
  const rule = head.map((title) => (numeric.includes(title) ? '--:' : '---'));
  return [head, rule, ...rows].map((cells) => row(cells.filter((_, column) => filled[column]))).join('\n');
}

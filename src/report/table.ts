import { row } from './escape.js';

/** What a cell shows for a value that does not exist. */
export const ABSENT = '—';

/** A table from cells of Markdown, without the columns that no row fills. The `numeric` columns align to the right. */
export function table(head: string[], rows: string[][], numeric: string[] = []): string {
  const filled = head.map((_, column) => rows.some((cells) => cells[column] && cells[column] !== ABSENT));
  const rule = head.map((title) => (numeric.includes(title) ? '--:' : '---'));
  return [head, rule, ...rows].map((cells) => row(cells.filter((_, column) => filled[column]))).join('\n');
}

export type Cell = Record<string, string>;

export const MAX_CELLS = 256;

export function countCells(matrix: Record<string, string[]> = {}): number {
  return Object.values(matrix).reduce((count, values) => count * values.length, 1);
}

/** Every combination of the values, the last name varying fastest. Without a matrix there is one empty cell. */
export function cellsOf(matrix: Record<string, string[]> = {}): Cell[] {
  return Object.entries(matrix).reduce<Cell[]>(
    (cells, [name, values]) => cells.flatMap((cell) => values.map((value) => ({ ...cell, [name]: value }))),
    [{}],
  );
}

export function describeCell(cell: Cell): string {
  return Object.entries(cell)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');
}

/** Where a cell of the matrix goes in a grid: its last name runs across, and the combinations of the others run down. */
export function placeInGrid(cell: Cell): { down: string; across: string } {
  const names = Object.entries(cell);
  const label = (part: typeof names): string => describeCell(Object.fromEntries(part));
  return { down: label(names.slice(0, -1)), across: label(names.slice(-1)) };
}

/** Other names stay as they are, since Nullstone and many tools have placeholders of the same form. */
export function fillPlaceholders(text: string, cell: Cell): string {
  return text.replace(/\{\{ *([\w-]+) *\}\}/g, (whole, name: string) =>
    Object.hasOwn(cell, name) ? (cell[name] ?? '') : whole,
  );
}

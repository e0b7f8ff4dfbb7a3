/** Rows as lines of text whose cells line up. A cell longer than `widest` pushes the rest of its own row to the right. */
export function columns(rows: string[][], widest = Infinity): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, { [column]: cell = '' }) => (cell.length > widest ? most : Math.max(most, cell.length)), 0),
  );
  return rows.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

import { isUtf8 } from 'node:buffer';
import type { Repo } from '../repo/repo.js';

export type Cell = Record<string, string>;

export const MAX_CELLS = 256;
export const TEMPLATE_SUFFIXES = ['.tmpl', '.tpl'];
const RENDERABLE = /\.((tf|tofu)(test\.hcl|test\.json|\.json)?|tfvars)$/;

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

/** Other names stay as they are, since Nullstone and many tools have placeholders of the same form. */
export function fillPlaceholders(text: string, cell: Cell): string {
  return text.replace(/\{\{ *([\w-]+) *\}\}/g, (whole, name: string) =>
    Object.hasOwn(cell, name) ? (cell[name] ?? '') : whole,
  );
}

/**
 * The repository as one cell sees it. The files that `isTestFile` picks have their placeholders filled, and among them
 * a template such as `a.tftest.hcl.tmpl` also appears as `a.tftest.hcl`.
 */
export function renderCell(repo: Repo, cell: Cell, isTestFile: (path: string) => boolean): Repo {
  const renderedName = (path: string): string | undefined => {
    const suffix = TEMPLATE_SUFFIXES.find((candidate) => path.endsWith(candidate));
    const plain = suffix && path.slice(0, -suffix.length);
    return plain && RENDERABLE.test(plain) && isTestFile(plain) ? plain : undefined;
  };
  return {
    async entries(dir) {
      const entries = await repo.entries(dir);
      const prefix = dir === '' ? '' : `${dir}/`;
      const byName = new Map(entries.map((entry) => [entry.name, entry]));
      for (const entry of entries) {
        const name = entry.kind === 'file' && renderedName(prefix + entry.name)?.slice(prefix.length);
        if (name) byName.set(name, { name, kind: 'file', executable: false });
      }
      return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    async read(path) {
      if (!isTestFile(path)) return repo.read(path);
      const bytes = await repo.read(await templateOf(repo, path));
      return bytes?.includes('{{') && isUtf8(bytes) ? Buffer.from(fillPlaceholders(bytes.toString(), cell)) : bytes;
    },
  };
}

/** The file that `path` is rendered from: its template where it has one, else itself. */
export async function templateOf(repo: Repo, path: string): Promise<string> {
  for (const suffix of RENDERABLE.test(path) ? TEMPLATE_SUFFIXES : []) {
    if (await repo.read(path + suffix)) return path + suffix;
  }
  return path;
}

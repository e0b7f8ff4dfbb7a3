import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LOCAL = /^(\.git|\.terraform|node_modules|__pycache__|\.pytest_cache|__backend__\.tf|.*\.tfstate(\.backup)?)$/;

/** A folder's regular files by relative path, without what tools leave in a checkout. */
export function readFolder(root: string, dir = ''): Record<string, Buffer> {
  const entries = readdirSync(join(root, dir), { withFileTypes: true }).filter(({ name }) => !LOCAL.test(name));
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const path = dir ? `${dir}/${entry.name}` : entry.name;
      if (entry.isDirectory()) return Object.entries(readFolder(root, path));
      return entry.isFile() ? [[path, readFileSync(join(root, path))]] : [];
    }),
  );
}

import { readFileSync } from 'node:fs';

/** The page at `path` with the text between `<!-- name -->` and `<!-- /name -->` replaced. */
export function withSection(path, name, content) {
  const page = readFileSync(path, 'utf8');
  const open = `<!-- ${name} -->`;
  const [start, end] = [page.indexOf(open), page.indexOf(`<!-- /${name} -->`)];
  if (start < 0 || end < start) throw new Error(`${path} has no section "${name}"`);
  return `${page.slice(0, start + open.length)}\n${content.trim()}\n${page.slice(end)}`;
}

import { readFileSync } from 'node:fs';

/** The page at `path`, with the text between `<!-- name -->` and `<!-- /name -->` replaced for each name in `sections`. */
export function withSections(path, sections) {
  let page = readFileSync(path, 'utf8');
  for (const [name, content] of Object.entries(sections)) {
    const open = `<!-- ${name} -->`;
    const [start, end] = [page.indexOf(open), page.indexOf(`<!-- /${name} -->`)];
    if (start < 0 || end < start) throw new Error(`${path} has no section "${name}"`);
    page = `${page.slice(0, start + open.length)}\n${content.trim()}\n${page.slice(end)}`;
  }
  return page;
}

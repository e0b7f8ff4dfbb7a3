import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence text of every package that has one of these files, for shipping beside the bundles. */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders]
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const file = readdirSync(folder, { withFileTypes: true }).find(
        (entry) => entry.isFile() && /^licen[cs]e/i.test(entry.name),
      );
      const text = file ? readFileSync(join(folder, file.name), 'utf8').replaceAll('\r\n', '\n').trim() : '';
      return `${name} ${version} (${license})\n\n${text}`.trim();
    });
  return `${[...new Set(notices)].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

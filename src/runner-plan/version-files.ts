import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { PackageFile } from '../modules/module.js';
import { textFile } from './capabilities.js';

/** tfenv, tofuenv, tenv, asdf and mise look for these in the folder where the tool runs, and in each one above it. */
const NAMES = ['.terraform-version', '.opentofu-version', '.tool-versions', 'mise.toml', '.mise.toml'];

/** The version files that hold for `dir` in the checkout, to lie in the folder above a module's copy. */
export async function versionFiles(dir: string): Promise<PackageFile[]> {
  const folders = [dir];
  for (const folder of folders) if (dirname(folder) !== folder) folders.push(dirname(folder));
  const files = [];
  for (const name of NAMES) {
    const read = await Promise.all(folders.map((folder) => readFile(join(folder, name), 'utf8').catch(() => '')));
    const [nearest, ...above] = read.filter(Boolean);
    // This one lists many tools, and the nearest line that names a tool counts.
    const text = name === '.tool-versions' ? firstOfEachTool([nearest, ...above].join('\n')) : nearest;
    if (text) files.push(textFile(`../${name}`, text));
  }
  return files;
}

function firstOfEachTool(text: string): string {
  const lines = new Map<string, string>();
  for (const [line, tool = ''] of text.matchAll(/^[ \t]*([^\s#]+)[ \t].*/gm))
    if (!lines.has(tool)) lines.set(tool, line);
  return [...lines.values()].map((line) => `${line}\n`).join('');
}

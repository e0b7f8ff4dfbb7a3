import type { Body, Fault } from './hcl-body.js';
import type { Doubt, Wanted } from './hcl.js';
import type { Folder } from './links.js';

/** A Terraform file's blocks, or why they could not be read. */
export type Source = { file: string } & ({ body: Body; doubts: Doubt[] } | Fault);

/** The names in `dir` that Terraform or OpenTofu loads as a module's configuration. */
export async function configurationFiles(folder: Folder, dir: string): Promise<string[]> {
  return (await folder.entries(dir))
    .filter(({ name, kind }) => kind !== 'directory' && !name.startsWith('.') && isConfiguration(name))
    .map(({ name }) => name)
    .filter((name) => name !== '__backend__.tf');
}

export function isConfiguration(path: string): boolean {
  return /\.(tf|tofu)(\.json)?$/.test(path);
}

/** Whether Terraform code may hold a path that goes up, by `..` as a part of its own or by `dirname`. */
export function looksUpward(text: string): boolean {
  return /(?<![\w.])\.\.[/\\"']|\/\.\.\s|\bdirname\(/.test(text);
}

/** What PowerShell's `>` writes. No word can be searched for in its bytes. */
export function isUtf16(bytes: Buffer): boolean {
  return ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
}

export type Parse = typeof parseSource;

/** Parses either syntax. The HCL parser is loaded on first use. */
export async function parseSource(file: string, bytes?: Buffer, wanted?: Wanted): Promise<Source> {
  const start = { file, line: 1, column: 1 };
  if (!bytes) return { ...start, problem: 'it is a symlink to no file in the repository' };
  if (isUtf16(bytes)) return { ...start, problem: 'it is UTF-16, and Terraform reads only UTF-8' };
  if (file.endsWith('.json')) {
    const { parseHclJson } = await import('./hcl-json.js');
    try {
      return { file, body: parseHclJson(bytes), doubts: [] };
    } catch {
      return { ...start, problem: 'it is not valid JSON' };
    }
  }
  const { parseHcl } = await import('./hcl.js');
  return { file, ...(await parseHcl(bytes, wanted)) };
}

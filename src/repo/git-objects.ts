import type { Entry } from './repo.js';

export interface TreeEntry {
  name: string;
  /** Octal, without a leading zero. */
  mode: string;
  id: string;
}

export interface Commit {
  tree: string;
  parents: string[];
  /** When it was committed, in seconds. */
  time: number;
  message: string;
}

export const MODE = {
  file: '100644',
  executable: '100755',
  symlink: '120000',
  directory: '40000',
  submodule: '160000',
};

/** Whether `text` is an object id, perhaps abbreviated. Nothing else is passed to git or put in a URL as one. */
export function isObjectId(text: string): boolean {
  return /^[0-9a-f]{4,64}$/i.test(text);
}

export function isFullId(text: string): boolean {
  return /^([0-9a-f]{40}|[0-9a-f]{64})$/.test(text);
}

/** `id` is the tree's own, whose length tells the repository's hash. */
export function parseTree(id: string, content: Buffer): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let start = 0; start < content.length;) {
    const space = content.indexOf(0x20, start);
    const nul = content.indexOf(0, space);
    const end = nul + 1 + id.length / 2;
    if (space < 0 || nul < 0) throw new Error(`The git tree ${id} is corrupt.`);
    entries.push({
      mode: content.toString('latin1', start, space),
      name: content.toString('utf8', space + 1, nul),
      id: content.toString('hex', nul + 1, end),
    });
    start = end;
  }
  return entries;
}

export function parseCommit(content: Buffer): Commit {
  const text = content.toString();
  const blank = text.indexOf('\n\n');
  const headers = (blank < 0 ? text : text.slice(0, blank)).split('\n');
  const values = (name: string): string[] =>
    headers.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length + 1));
  return {
    tree: values('tree')[0] ?? '',
    parents: values('parent'),
    time: Number(values('committer')[0]?.split(' ').at(-2)),
    message: blank < 0 ? '' : text.slice(blank + 2).trimEnd(),
  };
}

export function toEntry({ name, mode, id }: TreeEntry): Entry {
  const bits = parseInt(mode, 8);
  const kinds: Record<number, Entry['kind']> = { 0o040000: 'directory', 0o120000: 'symlink', 0o160000: 'submodule' };
  const kind = kinds[bits & 0o170000] ?? 'file';
  return { name, kind, executable: kind === 'file' && (bits & 0o100) !== 0, id };
}

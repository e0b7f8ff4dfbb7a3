import { applyPatch, structuredPatch } from 'diff';
import { MODE, parseCommit, parseTree, type Commit, type TreeEntry } from '../../src/repo/git-objects.js';
import type { GitStore } from './git-store.js';

/** New content by path. `null` deletes a file, or a whole folder. */
export type Changes = Record<
  string,
  string | Uint8Array | null | { symlink: string } | { executable: string | Uint8Array } | { submodule: string }
>;

/** Everything but the folders of a tree, by path. */
export type Files = Map<string, { mode: string; id: string }>;

export function readCommit(git: GitStore, sha: string): Commit {
  const object = git.read(sha);
  if (object?.type !== 'commit') throw new Error(`The sandbox has no commit ${sha}.`);
  return parseCommit(object.content);
}

export function readText(git: GitStore, id: string | undefined): string {
  return git.read(id ?? '')?.content.toString() ?? '';
}

/** A tree's entries, each folder before its content. `name` is the path from that tree. */
export function listTree(git: GitStore, id: string, recursive: boolean, prefix = ''): TreeEntry[] {
  return parseTree(id, git.read(id)?.content ?? Buffer.alloc(0)).flatMap((child) => {
    const entry = { ...child, name: prefix + child.name };
    const descend = recursive && entry.mode === MODE.directory;
    return descend ? [entry, ...listTree(git, entry.id, true, `${entry.name}/`)] : [entry];
  });
}

export function filesOfTree(git: GitStore, tree: string): Files {
  const leaves = listTree(git, tree, true).filter(({ mode }) => mode !== MODE.directory);
  return new Map(leaves.map(({ name, mode, id }) => [name, { mode, id }]));
}

export function filesAt(git: GitStore, sha: string | undefined): Files {
  return sha ? filesOfTree(git, readCommit(git, sha).tree) : (new Map() as Files);
}

export function applyChanges(git: GitStore, files: Files, changes: Changes): Files {
  const blob = (content: string | Uint8Array): string => git.write('blob', Buffer.from(content));
  for (const [path, change] of Object.entries(changes)) {
    if (change === null) {
      for (const other of files.keys()) if (`${other}/`.startsWith(`${path}/`)) files.delete(other);
    } else if (typeof change === 'string' || ArrayBuffer.isView(change)) {
      files.set(path, { mode: MODE.file, id: blob(change) });
    } else if ('symlink' in change) files.set(path, { mode: MODE.symlink, id: blob(change.symlink) });
    else if ('executable' in change) files.set(path, { mode: MODE.executable, id: blob(change.executable) });
    else files.set(path, { mode: MODE.submodule, id: change.submodule });
  }
  return files;
}

export function writeTree(git: GitStore, files: Files): string {
  const entries: TreeEntry[] = [];
  const folders = new Map<string, Files>();
  for (const [path, file] of files) {
    const [name = '', ...rest] = path.split('/');
    if (rest.length === 0) entries.push({ name, ...file });
    else folders.set(name, (folders.get(name) ?? (new Map() as Files)).set(rest.join('/'), file));
  }
  for (const [name, folder] of folders) entries.push({ name, mode: MODE.directory, id: writeTree(git, folder) });
  const order = ({ name, mode }: TreeEntry): Buffer => Buffer.from(mode === MODE.directory ? `${name}/` : name);
  entries.sort((a, b) => order(a).compare(order(b)));
  const rows = entries.flatMap(({ name, mode, id }) => [Buffer.from(`${mode} ${name}\0`), Buffer.from(id, 'hex')]);
  return git.write('tree', Buffer.concat(rows));
}

export function writeCommit(git: GitStore, { tree, parents, time, message }: Commit): string {
  const person = `Sandbox <sandbox@example.com> ${time} +0000`;
  const headers = [`tree ${tree}`, ...parents.map((sha) => `parent ${sha}`), `author ${person}`, `committer ${person}`];
  return git.write('commit', Buffer.from(`${headers.join('\n')}\n\n${message}\n`));
}

/** `sha` and all that it descends from, each commit after its parents. */
export function ancestry(git: GitStore, sha: string | undefined): Set<string> {
  const ordered = new Set<string>();
  for (const stack = sha ? [sha] : []; stack.length > 0;) {
    const parent = readCommit(git, stack.at(-1)!).parents.find((id) => !ordered.has(id));
    if (parent) stack.push(parent);
    else ordered.add(stack.pop()!);
  }
  return ordered;
}

/** What `head` has and `base` lacks, oldest first. */
export function commitsBetween(git: GitStore, base: string | undefined, head: string): string[] {
  const known = ancestry(git, base);
  const time = (sha: string): number => readCommit(git, sha).time;
  return [...ancestry(git, head)].filter((sha) => !known.has(sha)).sort((a, b) => time(a) - time(b));
}

export function mergeBase(git: GitStore, a: string, b: string): string | undefined {
  const known = ancestry(git, a);
  return [...ancestry(git, b)].findLast((sha) => known.has(sha));
}

export function changedPaths(before: Files, after: Files): string[] {
  const differs = (path: string): boolean =>
    before.get(path)?.id !== after.get(path)?.id || before.get(path)?.mode !== after.get(path)?.mode;
  return [...new Set([...before.keys(), ...after.keys()])].filter(differs).sort();
}

/** The tree of `ours` with the changes from `base` to `theirs`; undefined on a conflict. */
export function mergeTrees(git: GitStore, base: string | undefined, ours: string, theirs: string): string | undefined {
  const [before, merged, after] = [filesAt(git, base), filesAt(git, ours), filesAt(git, theirs)];
  for (const path of changedPaths(before, after)) {
    const [old, mine, other] = [before.get(path), merged.get(path), after.get(path)];
    if (mine?.id === old?.id || mine?.id === other?.id) {
      if (other) merged.set(path, other);
      else merged.delete(path);
      continue;
    }
    if (!old || !mine || !other) return undefined;
    const patch = structuredPatch(path, path, readText(git, old.id), readText(git, other.id), '', '', { context: 1 });
    const text = applyPatch(readText(git, mine.id), patch);
    if (text === false) return undefined;
    merged.set(path, { mode: other.mode, id: git.write('blob', Buffer.from(text)) });
  }
  return writeTree(git, merged);
}

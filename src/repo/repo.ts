import { posix } from 'node:path';

export interface Entry {
  name: string;
  kind: 'file' | 'directory' | 'symlink' | 'submodule';
  executable: boolean;
  /** Git's object id, where the source has one. Equal ids mean equal content, for directories too. */
  id?: string;
  /** In bytes, where the source tells it without a read. */
  size?: number;
}

/** The files of one commit or working tree. Paths use `/` and are relative to the root, which is `''`. */
export interface Repo {
  /** A folder's direct children sorted by name; none when it does not exist. */
  entries(dir: string): Promise<Entry[]>;
  /** A file's bytes, or a symlink's target. Links are never followed, at any part of the path. */
  read(path: string): Promise<Buffer | undefined>;
  /** Where the root is a subfolder of its repository: the whole repository, and the root's path in it. */
  readonly outer?: { repo: Repo; path: string };
}

/** The commits of one repository. */
export interface History {
  at(sha: string): Promise<Repo>;
  /** The full id of a commit given by an abbreviated one; undefined when there is no such commit. */
  resolve(sha: string): Promise<string | undefined>;
  /** Where the shared branch is now. Never cached. */
  branchHead(branch: string): Promise<string | undefined>;
  mergeBase(a: string, b: string): Promise<string | undefined>;
  /** Whether `sha`, which may be abbreviated or unknown, is `head` or one of its ancestors. */
  contains(head: string, sha: string): Promise<boolean>;
  /** Up to `limit` of the newest commits that `head` has and `base` lacks, newest first. */
  between(base: string, head: string, limit: number): Promise<string[]>;
  message(sha: string): Promise<string>;
  /** The first parent is where the branch was before a merge commit. */
  parents(sha: string): Promise<string[]>;
}

export function joinPath(...parts: string[]): string {
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

/** A path that is relative to `dir`, from where `dir` is relative to. Only a leading `..` is resolved, since no link can precede it. */
function from(dir: string, path: string): string {
  const [up = ''] = /^(\.\.(\/|$))+/.exec(path) ?? [];
  return joinPath(up ? posix.join(dir, up, '.').replace(/\/$/, '') : dir, path.slice(up.length));
}

/** The folder `dir` as a root of its own. A path that starts with `../` leads into the repository around it. */
export function subfolder(repo: Repo, dir: string): Repo {
  if (joinPath(dir) === '') return repo;
  return {
    entries: (path) => repo.entries(from(dir, path)),
    read: (path) => repo.read(from(dir, path)),
    outer: { repo: repo.outer?.repo ?? repo, path: repositoryPath(repo, dir) },
  };
}

/** A root-relative path as GitHub names it. */
export function repositoryPath(repo: Repo, path: string): string {
  return from(repo.outer?.path ?? '', path);
}

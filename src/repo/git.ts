import { readFile } from 'node:fs/promises';
import { resolve as resolvePath } from 'node:path';
import { RemoteError, UsageError } from '../failure.js';
import { isFullId, isObjectId, parseCommit, parseTree, toEntry } from './git-objects.js';
import { openGit, type Git, type GitOptions } from './git-process.js';
import { commitRepo, type ObjectSource } from './git-tree.js';
import type { History } from './repo.js';

/** The clone lacks what the answer depends on. */
export class IncompleteClone extends UsageError {}

export interface GitHistory extends History {
  readonly objects: ObjectSource;
  originUrl(): Promise<string | undefined>;
  /** Brings these commits from `origin`, and with `deep` all of their history. Moves no branch. */
  fetch(shas: string[], options?: { deep?: boolean }): Promise<void>;
}

export interface Checkout {
  sha: string;
  /** Absent when HEAD is detached. */
  branch?: string;
  /** Without credentials. */
  remoteUrl?: string;
  defaultBranch?: string;
  /** The commit that a branch, tag or other revision names. */
  resolveRef(ref: string): Promise<string | undefined>;
}

/** The commits of the clone at `dir`. Where it is too shallow to be sure of an answer, it throws `IncompleteClone`. */
export function gitHistory(dir: string, options: GitOptions): GitHistory {
  const git = openGit(dir, options);
  const typed = async (id: string, type: string): Promise<Buffer | undefined> => {
    const object = isFullId(id) ? await git.object(id) : undefined;
    return object?.type === type ? object.content : undefined;
  };
  const objects: ObjectSource = {
    commit: (sha) => typed(sha, 'commit').then((content) => content && parseCommit(content)),
    tree: (id) => typed(id, 'tree').then((content) => content && parseTree(id, content).map(toEntry)),
    blob: (id) => typed(id, 'blob'),
  };
  const missing = (id: string): Error => new IncompleteClone(`This clone lacks ${id.slice(0, 12)}. Run "git fetch".`);

  async function resolve(sha: string): Promise<string | undefined> {
    const id = isObjectId(sha) ? (await git.object(`${sha}^{commit}`))?.id : undefined;
    // A branch that is spelt like an id would win over the id.
    return id?.startsWith(sha.toLowerCase()) ? id : undefined;
  }
  const known = async (sha: string): Promise<string> => (await resolve(sha)) ?? Promise.reject(missing(sha));

  /** Exit code 1 is a plain no. */
  async function lines(...args: string[]): Promise<string[]> {
    const { code, stdout, stderr } = await git.run(...args);
    if (code !== 0 && code !== 1) throw new UsageError(`git ${args[0]} failed: ${stderr}`);
    return stdout.split('\n').filter(Boolean);
  }

  let shallowFile: Promise<string[]> | undefined;
  /** The commits whose parents the clone lacks. */
  async function boundary(): Promise<Set<string>> {
    const [file = ''] = await (shallowFile ??= lines('rev-parse', '--git-path', 'shallow'));
    const text = await readFile(resolvePath(dir, file), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return '';
      throw error;
    });
    return new Set(text.split('\n').filter(Boolean));
  }

  /** A walk that stays clear of the shallow boundary saw all that a full clone would. */
  async function requireWhole(...range: string[]): Promise<void> {
    const cut = await boundary();
    if (cut.size > 0 && (await lines('rev-list', ...range, '--')).some((sha) => cut.has(sha))) {
      throw new IncompleteClone('This clone is too shallow to compare the commits. Run "git fetch --unshallow".');
    }
  }

  let fetching: Promise<unknown> = Promise.resolve();
  const fetch: GitHistory['fetch'] = (shas, { deep = false } = {}) => {
    // Two fetches at once would contend for the lock on the shallow file.
    const done = fetching.then(async () => {
      const wanted = shas.filter(isFullId);
      const unshallow = deep && (await boundary()).size > 0 ? ['--unshallow'] : [];
      if (unshallow.length === 0 && (await Promise.all(wanted.map(resolve))).every(Boolean)) return;
      await fromOrigin(
        git,
        'fetch',
        '--quiet',
        '--no-tags',
        '--no-recurse-submodules',
        ...unshallow,
        'origin',
        ...wanted,
      );
    });
    fetching = done.catch(() => {});
    return done;
  };

  return {
    objects,
    fetch,
    resolve,
    originUrl: () => originUrl(git),
    at: async (sha) => commitRepo(objects, await known(sha), missing),
    message: async (sha) => (await objects.commit(await known(sha)))?.message ?? '',
    parents: async (sha) => (await objects.commit(await known(sha)))?.parents ?? [],
    async branchHead(branch) {
      const ref = `refs/heads/${branch}`;
      if (!(await originUrl(git))) return (await lines('show-ref', '--', ref)).map(refTarget(ref)).find(Boolean);
      const sha = (await fromOrigin(git, 'ls-remote', 'origin', ref)).split('\n').map(refTarget(ref)).find(Boolean);
      if (sha) await fetch([sha]);
      return sha;
    },
    async mergeBase(a, b) {
      const tips = await Promise.all([known(a), known(b)]);
      const [base] = await lines('merge-base', ...tips);
      if (!base || !tips.includes(base)) await requireWhole(...tips, ...(base ? [`^${base}`] : []));
      return base;
    },
    async contains(head, sha) {
      const [tip, id] = await Promise.all([known(head), resolve(sha)]);
      if (id && (id === tip || (await lines('merge-base', tip, id))[0] === id)) return true;
      await requireWhole(tip, ...(id ? [`^${id}`] : []));
      return false;
    },
    async between(base, head, limit) {
      const [from, to] = await Promise.all([known(base), known(head)]);
      await requireWhole(from, to);
      return lines('rev-list', '--date-order', `--max-count=${limit}`, to, `^${from}`, '--');
    },
  };
}

/** Undefined without git, outside a repository, and before its first commit. */
export async function gitCheckout(dir: string, options: GitOptions): Promise<Checkout | undefined> {
  const git = openGit(dir, options);
  const answer = async (...args: string[]): Promise<string | undefined> => (await git.run(...args)).stdout || undefined;
  const resolveRef = async (ref: string): Promise<string | undefined> =>
    /^[^\n\0]+$/.test(ref) ? (await git.object(`${ref}^{commit}`))?.id : undefined;
  const sha = await resolveRef('HEAD').catch(() => undefined);
  if (!sha) return undefined;
  const [branch, remoteHead, url] = await Promise.all([
    answer('symbolic-ref', '--quiet', 'HEAD'),
    answer('symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD'),
    originUrl(git),
  ]);
  return {
    sha,
    branch: branch?.replace('refs/heads/', ''),
    defaultBranch: remoteHead?.replace('refs/remotes/origin/', ''),
    remoteUrl: url?.replace(/^(https?:\/\/)[^/]*@/, '$1'),
    resolveRef,
  };
}

async function originUrl(git: Git): Promise<string | undefined> {
  return (await git.run('config', '--get', 'remote.origin.url')).stdout || undefined;
}

async function fromOrigin(git: Git, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await git.run(...args);
  // A commit that the remote lacks too is simply absent.
  if (code === 0 || stderr.includes('not our ref')) return stdout;
  throw new RemoteError(`git ${args[0]} failed (${stderr}). Check the remote "origin" and your access to it.`);
}

/** Git matches a pattern against the end of a ref's name, so each line of a listing is checked in full. */
function refTarget(ref: string): (line: string) => string | undefined {
  return (line) => {
    const [sha, name] = line.split(/\s/);
    return name === ref ? sha : undefined;
  };
}

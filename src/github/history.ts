import { messageOf, RemoteError } from '../failure.js';
import type { Connection, Data } from './connection.js';
import { hasStatus, unlessAbsent } from './errors.js';
import type { ObjectCache } from './object-cache.js';
import { walkCommits } from './commit-walk.js';
import { isFullId, isObjectId, toEntry, type Commit } from '../repo/git-objects.js';
import { commitRepo, type ObjectSource } from '../repo/git-tree.js';
import type { Entry, History } from '../repo/repo.js';

export interface GitHubHistory extends History {
  readonly objects: ObjectSource;
  /** `owner/name`. */
  readonly fullName: string;
}

type ListedCommit = Data<'GET /repos/{owner}/{repo}/commits/{ref}'>;
type GitCommit = Pick<ListedCommit['commit'], 'tree' | 'message' | 'committer'>;

const COMPARE = 'GET /repos/{owner}/{repo}/compare/{basehead}';
const PAGE = 100;
/** How GitHub answers a comparison whose diff takes too long to make. */
const TOO_COSTLY = [422, 500, 502, 504];
const BYTES_PER_ENTRY = 250;

/** A repository's commits through GitHub's API. `fullName` keeps its objects apart in a shared cache. */
export function githubHistory(api: Connection, cache: ObjectCache, fullName: string): GitHubHistory {
  const key = (kind: string, id: string): string => `${fullName} ${kind} ${id}`;
  const commitBytes = ({ message }: Commit): number => BYTES_PER_ENTRY + message.length;
  const missing = (id: string): Error =>
    new RemoteError(
      `GitHub has no object ${id.slice(0, 12)} in ${fullName}. Check that the token can read its contents.`,
      404,
    );

  /** Answers about commits carry the commits, which saves asking for them. */
  function remember({ sha, commit, parents }: ListedCommit): string {
    if (commit?.tree) {
      const value = toCommit(commit, parents);
      cache.set(key('commit', sha), value, commitBytes(value));
    }
    return sha;
  }

  /** One recursive call fills the cache with every folder below. A truncated answer is no use: any folder may be cut. */
  async function loadTree(tree_sha: string): Promise<Entry[] | undefined> {
    const route = 'GET /repos/{owner}/{repo}/git/trees/{tree_sha}';
    const deep = await unlessAbsent(api.send(route, { tree_sha, recursive: '1' }));
    if (!deep) return undefined;
    const { tree, truncated } = deep.truncated ? await api.send(route, { tree_sha }) : deep;
    if (truncated) throw new RemoteError(`A folder of ${fullName} has more entries than GitHub lists. Split it.`, 422);
    const folders = new Map<string, Entry[]>([['', []]]);
    for (const { path, type } of tree) if (type === 'tree') folders.set(path, []);
    for (const { path, mode, sha, size } of tree) {
      const slash = path.lastIndexOf('/');
      folders
        .get(path.slice(0, Math.max(slash, 0)))
        ?.push({ ...toEntry({ name: path.slice(slash + 1), mode, id: sha }), size });
    }
    for (const { path, sha } of deep.truncated ? [] : tree) {
      const entries = folders.get(path);
      if (entries) cache.set(key('tree', sha), entries, entries.length * BYTES_PER_ENTRY);
    }
    return folders.get('');
  }

  async function loadCommit(commit_sha: string): Promise<Commit | undefined> {
    const commit = await unlessAbsent(api.send('GET /repos/{owner}/{repo}/git/commits/{commit_sha}', { commit_sha }));
    return commit && toCommit(commit, commit.parents);
  }

  async function loadBlob(file_sha: string): Promise<Buffer | undefined> {
    const blob = await unlessAbsent(api.send('GET /repos/{owner}/{repo}/git/blobs/{file_sha}', { file_sha }));
    return blob && Buffer.from(blob.content, blob.encoding === 'base64' ? 'base64' : 'utf8');
  }

  const objects: ObjectSource = {
    commit: (sha) => cache.get(key('commit', sha), () => loadCommit(sha), commitBytes),
    tree: (id) =>
      cache.get(
        key('tree', id),
        () => loadTree(id),
        ({ length }) => length * BYTES_PER_ENTRY,
      ),
    blob: (id) =>
      cache.get(
        key('blob', id),
        () => loadBlob(id),
        ({ length }) => length,
      ),
  };

  async function resolve(sha: string): Promise<string | undefined> {
    if (isFullId(sha)) return (await objects.commit(sha)) && sha;
    if (!isObjectId(sha)) return undefined;
    const load = async (): Promise<string | undefined> => {
      const commit = await unlessAbsent(
        api.send('GET /repos/{owner}/{repo}/commits/{ref}', { ref: sha, per_page: 1 }),
        422,
      );
      // A branch that is spelt like an id would win over the id.
      return commit?.sha.startsWith(sha.toLowerCase()) ? remember(commit) : undefined;
    };
    return cache.get(key('id', sha), load, () => 0);
  }
  const full = async (sha: string): Promise<string> =>
    isFullId(sha) ? sha : ((await resolve(sha)) ?? Promise.reject(missing(sha)));

  async function mergeBase(a: string, b: string): Promise<string | undefined> {
    if (a === b) return full(a);
    const [first, second] = [await full(a), await full(b)];
    const basehead = `${first}...${second}`;
    const load = async (): Promise<string | undefined> => {
      try {
        const comparison = await api.send(COMPARE, { basehead, per_page: PAGE });
        for (const listed of comparison.commits ?? []) remember(listed);
        if (comparison.base_commit) remember(comparison.base_commit);
        return remember(comparison.merge_base_commit);
      } catch (error) {
        if (!hasStatus(error, 404, ...TOO_COSTLY)) throw error;
        if (/no common ancestor/i.test(messageOf(error))) return undefined;
        // Any other refusal is about a commit or about the route, and says nothing of how the two are related.
        const known = (await objects.commit(first)) && (await objects.commit(second));
        return known && (await walkCommits(commit, first, second)).base;
      }
    };
    return cache.get(key('base', basehead), load, () => 0);
  }

  async function commit(sha: string): Promise<Commit> {
    return (await objects.commit(sha)) ?? Promise.reject(missing(sha));
  }

  return {
    objects,
    fullName,
    message: async (sha) => (await commit(await full(sha))).message,
    parents: async (sha) => (await commit(await full(sha))).parents,
    resolve,
    mergeBase,
    at: async (sha) => commitRepo(objects, await full(sha), missing),
    async branchHead(branch) {
      // No branch has such a part, and in a URL it would lead to another route.
      if (/(^|\/)\./.test(branch)) return undefined;
      const ref = await unlessAbsent(
        api.send('GET /repos/{owner}/{repo}/git/ref/{ref}', { ref: `heads/${branch}` }),
        409,
      );
      return ref?.object.sha;
    },
    async contains(head, sha) {
      const id = isFullId(sha) ? sha : await resolve(sha);
      return id !== undefined && (await mergeBase(id, head)) === id;
    },
    async between(base, head, limit) {
      const [from, to] = [await full(base), await full(head)];
      const basehead = `${from}...${to}`;
      const page = (number: number): Promise<Data<typeof COMPARE>> =>
        api.send(COMPARE, { basehead, per_page: PAGE, page: number });
      const first = await unlessAbsent(page(1), ...TOO_COSTLY);
      if (!first?.commits) return (await walkCommits(commit, from, to)).ahead.slice(0, limit);
      const newest: string[] = [];
      // Pages run from the oldest commit to the newest.
      for (let number = Math.ceil(first.total_commits / PAGE) || 1; number >= 1 && newest.length < limit; number--) {
        newest.push(...(number === 1 ? first : await page(number)).commits.map(remember).reverse());
      }
      return newest.slice(0, limit);
    },
  };
}

function toCommit({ tree, message, committer }: GitCommit, parents: { sha: string }[] = []): Commit {
  return {
    tree: tree.sha,
    message,
    parents: parents.map(({ sha }) => sha),
    time: Date.parse(committer?.date ?? '') / 1000,
  };
}

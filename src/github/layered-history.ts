import { RemoteError } from '../failure.js';
import { isFullId } from '../repo/git-objects.js';
import { commitRepo, type ObjectSource } from '../repo/git-tree.js';
import type { GitHistory } from '../repo/git.js';
import type { GitHubHistory } from './history.js';
import type { History } from '../repo/repo.js';

type Source<T> = (history: GitHistory | GitHubHistory) => Promise<T | undefined>;

/**
 * History from whatever is at hand: the clone's own objects, then GitHub's API, then a `git fetch` of what is missing.
 * Any one of them that has the answer suffices, so the clone may be shallow, on another commit, or absent.
 */
export function layeredHistory(clone: GitHistory | undefined, api: GitHubHistory): History {
  // Once the API is down and git works, waiting out its retries for every object would take minutes.
  let preferFetch = false;

  /** Undefined only when a remote source said so. `fetch` brings what the clone needs to answer. */
  async function remote<T>(ask: Source<T>, fetch: (clone: GitHistory) => Promise<void>): Promise<T | undefined> {
    const fetched = async (): Promise<T | undefined> => clone && fetch(clone).then(() => ask(clone));
    const early = preferFetch ? await fetched().catch(() => undefined) : undefined;
    if (early !== undefined) return early;
    try {
      return (await ask(api)) ?? (await fetched().catch(() => undefined));
    } catch (error) {
      if (!clone) throw error;
      const answer = await fetched().catch(() => Promise.reject(error as Error));
      preferFetch = true;
      return answer;
    }
  }

  async function anywhere<T>(ask: Source<T>, shas: string[], deep = false): Promise<T | undefined> {
    const local = clone && (await ask(clone).catch(() => undefined));
    return local ?? remote(ask, (git) => git.fetch(shas, { deep }));
  }

  const missing = (id: string): Error =>
    new RemoteError(`Neither GitHub nor the checkout has ${id.slice(0, 12)}. Give the job "contents: read".`, 404);
  const present = async <T>(sha: string, lookup: Promise<T | undefined>): Promise<T> =>
    (await lookup) ?? Promise.reject(missing(sha));

  async function resolve(sha: string): Promise<string | undefined> {
    if (isFullId(sha)) return anywhere((history) => history.resolve(sha), [sha]);
    // An abbreviated id cannot be fetched, so GitHub's "no" is final.
    const ask: Source<string | false> = async (history) =>
      (await history.resolve(sha)) ?? (history === api ? false : undefined);
    return (await anywhere(ask, [], true)) || undefined;
  }

  /** Having no answer is a "no" only where GitHub shows the commits, or the clone has enough history to tell. */
  async function requireKnown(shas: string[], ask: (git: GitHistory) => Promise<unknown>): Promise<void> {
    const told = await (clone &&
      ask(clone).then(
        () => true,
        () => false,
      ));
    if (told || (await Promise.all(shas.map((sha) => api.resolve(sha)))).every(Boolean)) return;
    throw new RemoteError(
      `Neither GitHub nor the checkout has the history of ${shas.map((sha) => sha.slice(0, 12)).join(' and ')}. Give the job "contents: read", or check out with "fetch-depth: 0".`,
      404,
    );
  }

  /** An object is the same wherever it comes from, but a checkout of a fork has branches of its own. */
  async function requireOurs(git: GitHistory): Promise<void> {
    const url = (await git.originUrl())?.toLowerCase().replace(/(\.git)?\/?$/, '') ?? '';
    const hosted = /^(https?|ssh|git):\/\/|^[\w.-]+@/.test(url);
    if (hosted && url.split(/[:/]/).slice(-2).join('/') !== api.fullName.toLowerCase()) {
      throw new Error('The checkout is of another repository.');
    }
  }

  return {
    resolve,
    async at(name) {
      const sha = isFullId(name) ? name : await present(name, resolve(name));
      const objects: ObjectSource = {
        commit: (id) => anywhere((history) => history.objects.commit(id), [sha]),
        tree: (id) => anywhere((history) => history.objects.tree(id), [sha]),
        blob: (id) => anywhere((history) => history.objects.blob(id), [sha]),
      };
      return commitRepo(objects, sha, missing);
    },
    branchHead: (branch) => remote((history) => history.branchHead(branch), requireOurs),
    async mergeBase(a, b) {
      const base = await anywhere((history) => history.mergeBase(a, b), [a, b], true);
      if (!base) await requireKnown([a, b], (git) => git.mergeBase(a, b));
      return base;
    },
    async contains(head, sha) {
      const ask: Source<boolean> = async (history) => {
        if (history !== api) return history.contains(head, sha);
        const id = await api.resolve(sha);
        // Without a merge base GitHub's answer is a 404, which is also what a token without access gets.
        if (id) return api.mergeBase(id, head).then((base) => (base === undefined ? undefined : base === id));
        return (await api.resolve(head)) ? false : undefined;
      };
      const answer = await anywhere(ask, [head], true);
      if (answer === undefined && (await clone?.resolve(head)))
        await requireKnown([head], (git) => git.contains(head, sha));
      return answer ?? false;
    },
    between: (base, head, limit) =>
      present(
        head,
        anywhere((history) => history.between(base, head, limit), [base, head], true),
      ),
    parents: (sha) =>
      present(
        sha,
        anywhere((history) => history.parents(sha), [sha]),
      ),
    message: (sha) =>
      present(
        sha,
        anywhere((history) => history.message(sha), [sha]),
      ),
  };
}

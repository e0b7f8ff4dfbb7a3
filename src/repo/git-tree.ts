import type { Commit } from './git-objects.js';
import type { Entry, Repo } from './repo.js';

/** Git objects by full id. Each lookup gives undefined for one that this source lacks. */
export interface ObjectSource {
  commit(sha: string): Promise<Commit | undefined>;
  tree(id: string): Promise<Entry[] | undefined>;
  blob(id: string): Promise<Buffer | undefined>;
}

/**
 * The files of a commit, read on demand. An object that the source lacks is the error `missing`: taken for an absent
 * file, it would make a change look like a deletion, or like nothing.
 */
export async function commitRepo(source: ObjectSource, sha: string, missing: (id: string) => Error): Promise<Repo> {
  const present = async <T>(id: string, lookup: Promise<T | undefined>): Promise<T> =>
    (await lookup) ?? Promise.reject(missing(id));
  const root: Entry = {
    name: '',
    kind: 'directory',
    executable: false,
    id: (await present(sha, source.commit(sha))).tree,
  };
  const trees = new Map<string, Promise<Map<string, Entry>>>();

  async function load(id: string): Promise<Map<string, Entry>> {
    // Git never checks these names out, and a commit that is crafted to hold them must not steer a path.
    const entries = (await present(id, source.tree(id))).filter(({ name }) => !/^(\.{0,2}|\.git)$|\//i.test(name));
    return new Map(entries.sort((a, b) => (a.name < b.name ? -1 : 1)).map((entry) => [entry.name, entry]));
  }

  async function children(folder: Entry | undefined): Promise<Map<string, Entry> | undefined> {
    const id = folder?.kind === 'directory' ? folder.id : undefined;
    if (!id) return undefined;
    const loading = trees.get(id) ?? load(id);
    trees.set(id, loading);
    return loading.catch((error: unknown) => {
      trees.delete(id);
      throw error;
    });
  }

  async function locate(path: string): Promise<Entry | undefined> {
    let entry: Entry | undefined = root;
    for (const name of path.split('/')) if (name !== '' && name !== '.') entry = (await children(entry))?.get(name);
    return entry;
  }

  return {
    entries: async (dir) => [...((await children(await locate(dir)))?.values() ?? [])],
    async read(path) {
      const { kind, id } = (await locate(path)) ?? {};
      return id && (kind === 'file' || kind === 'symlink') ? present(id, source.blob(id)) : undefined;
    },
  };
}

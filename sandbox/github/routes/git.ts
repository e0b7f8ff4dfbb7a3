import { MODE } from '../../../src/repo/git-objects.js';
import { apiUrl, links, pageUrl, type Json } from '../account-shapes.js';
import { commitTree, moveBranch } from '../branches.js';
import {
  ancestry,
  commitsBetween,
  filesOfTree,
  listTree,
  mergeBase,
  readCommit,
  writeTree,
  type Files,
} from '../git-commits.js';
import { branchHead, type RepositoryState } from '../model.js';
import { choice, found, invalid, list, optionalText, Refusal, text, type Routes } from './route.js';

const UNPAGED_COMMITS = 250;
const TYPES = { [MODE.directory]: 'tree', [MODE.submodule]: 'commit' };

export const gitRoutes: Routes = {
  'GET /repos/{owner}/{repo}/git/ref/{ref}': ({ repo, params }) => refShape(repo, `refs/${params.ref}`),

  'PATCH /repos/{owner}/{repo}/git/refs/{ref}': ({ repo, params: { ref = '' }, body }) => {
    const branch = ref.replace(/^heads\//, '');
    const [head, sha] = [branchHead(repo, branch), existing(repo, 'commit', text(body, 'sha'))];
    if (!head) throw new Refusal(422, 'Reference does not exist');
    if (body.force !== true && !ancestry(repo.git, sha).has(head))
      throw new Refusal(422, 'Update is not a fast forward');
    moveBranch(repo, branch, sha);
    return refShape(repo, `refs/${ref}`);
  },

  'GET /repos/{owner}/{repo}/git/commits/{commit_sha}': ({ repo, params: { commit_sha: sha = '' } }) =>
    gitCommitShape(repo, found(repo.git.read(sha)?.type === 'commit' ? sha : undefined)),

  'POST /repos/{owner}/{repo}/git/commits': ({ repo, body }) => {
    const parents = list<string>(body, 'parents').map((sha) => existing(repo, 'commit', sha));
    const tree = existing(repo, 'tree', text(body, 'tree'));
    return gitCommitShape(repo, commitTree(repo, tree, parents, text(body, 'message')));
  },

  'GET /repos/{owner}/{repo}/git/trees/{tree_sha}': ({ repo, params: { tree_sha: id = '' }, query }) => {
    const tree = repo.git.read(id)?.type === 'tree' ? id : readCommit(repo.git, found(findCommit(repo, id))).tree;
    // Any value turns it on, `false` too.
    return treeShape(repo, tree, query.recursive !== undefined);
  },

  'POST /repos/{owner}/{repo}/git/trees': ({ repo, body }) => {
    const base = optionalText(body, 'base_tree');
    const files: Files = base ? filesOfTree(repo.git, existing(repo, 'tree', base)) : (new Map() as Files);
    for (const entry of list(body, 'tree')) {
      const mode = choice(entry, 'mode', [MODE.file, MODE.executable, MODE.symlink]);
      files.set(text(entry, 'path'), { mode, id: existing(repo, 'blob', text(entry, 'sha')) });
    }
    return treeShape(repo, writeTree(repo.git, files), false);
  },

  'GET /repos/{owner}/{repo}/git/blobs/{file_sha}': ({ repo, params: { file_sha: sha = '' } }) => {
    const object = repo.git.read(sha);
    const { content } = found(object?.type === 'blob' ? object : undefined);
    const encoded = content.toString('base64').replace(/.{1,60}/g, '$&\n');
    const url = apiUrl(repo, `/git/blobs/${sha}`);
    return { sha, node_id: `B_${sha}`, url, size: content.length, encoding: 'base64', content: encoded };
  },

  'POST /repos/{owner}/{repo}/git/blobs': ({ repo, body }) => {
    const encoding = choice(body, 'encoding', ['utf-8', 'base64'], 'utf-8');
    const sha = repo.git.write('blob', Buffer.from(optionalText(body, 'content') ?? '', encoding));
    return { sha, url: apiUrl(repo, `/git/blobs/${sha}`) };
  },

  'GET /repos/{owner}/{repo}/commits/{ref}': ({ repo, params }) => commitShape(repo, namedCommit(repo, params.ref)),

  'GET /repos/{owner}/{repo}/compare/{basehead}': (call) => {
    const { repo, params, query } = call;
    const sides = params.basehead?.split('...') ?? [];
    const [base, head] = [found(findCommit(repo, sides[0])), found(findCommit(repo, sides[1]))];
    const common = mergeBase(repo.git, base, head);
    if (!common) throw new Refusal(404, `No common ancestor between ${sides.join(' and ')}.`);
    const [ahead, behind] = [commitsBetween(repo.git, base, head), commitsBetween(repo.git, head, base)];
    const shown = (query.page ?? query.per_page) ? call.page(ahead) : ahead.slice(-UNPAGED_COMMITS);
    return {
      url: apiUrl(repo, `/compare/${base}...${head}`),
      ...links(pageUrl(repo, `/compare/${base}...${head}`), 'html permalink diff patch'),
      base_commit: commitShape(repo, base),
      merge_base_commit: commitShape(repo, common),
      status: base === head ? 'identical' : common === base ? 'ahead' : common === head ? 'behind' : 'diverged',
      ahead_by: ahead.length,
      behind_by: behind.length,
      total_commits: ahead.length,
      commits: shown.map((sha) => commitShape(repo, sha)),
    };
  },
};

/** By branch name, or by an id that may be abbreviated. */
function findCommit(repo: RepositoryState, name = ''): string | undefined {
  return branchHead(repo, name.replace(/^heads\//, '')) ?? (name.length < 4 ? undefined : repo.git.expand(name));
}

export function namedCommit(repo: RepositoryState, name: string | undefined): string {
  const sha = findCommit(repo, name);
  if (!sha) throw new Refusal(422, `No commit found for SHA: ${name}`);
  return sha;
}

function existing(repo: RepositoryState, type: string, id: string): string {
  if (repo.git.read(id)?.type !== type) throw invalid('sha', `${id} is not a valid ${type}`);
  return id;
}

function refShape(repo: RepositoryState, ref: string): Json {
  const sha = found(repo.git.ref(ref));
  const object = { type: 'commit', sha, url: apiUrl(repo, `/git/commits/${sha}`) };
  return { ref, node_id: `R_${sha}`, url: apiUrl(repo, `/git/${encodeURI(ref)}`), object };
}

function treeShape(repo: RepositoryState, sha: string, recursive: boolean): Json {
  const entries = listTree(repo.git, sha, recursive);
  const shown = recursive ? entries.slice(0, repo.site.treeLimit) : entries;
  const tree = shown.map(({ name, mode, id }) => {
    const type = TYPES[mode] ?? 'blob';
    const size = type === 'blob' ? repo.git.read(id)?.content.length : undefined;
    return { path: name, mode: mode.padStart(6, '0'), type, sha: id, size };
  });
  return { sha, url: apiUrl(repo, `/git/trees/${sha}`), tree, truncated: shown.length < entries.length };
}

function gitCommitShape(repo: RepositoryState, sha: string): Json {
  const { tree, parents, time, message } = readCommit(repo.git, sha);
  const person = { name: 'Sandbox', email: 'sandbox@example.com', date: new Date(time * 1000).toISOString() };
  const pointer = (id: string): Json => ({
    sha: id,
    url: apiUrl(repo, `/git/commits/${id}`),
    html_url: pageUrl(repo, `/commit/${id}`),
  });
  return {
    ...pointer(sha),
    node_id: `C_${sha}`,
    author: person,
    committer: person,
    message,
    tree: { sha: tree, url: apiUrl(repo, `/git/trees/${tree}`) },
    parents: parents.map(pointer),
    verification: { verified: false, reason: 'unsigned', signature: null, payload: null, verified_at: null },
  };
}

function commitShape(repo: RepositoryState, sha: string): Json {
  const { node_id, html_url, parents, author, committer, message, tree, url } = gitCommitShape(repo, sha);
  return {
    ...{ sha, node_id, html_url, parents, author: null, committer: null },
    url: apiUrl(repo, `/commits/${sha}`),
    comments_url: apiUrl(repo, `/commits/${sha}/comments`),
    commit: { author, committer, message, tree, url, comment_count: 0 },
  };
}

import { posix } from 'node:path';
import type { FileEdit } from '../diagnostic.js';
import type { GitHubHistory } from './history.js';
import type { PullRequest } from './api.js';
import type { Connection } from './connection.js';
import { hasStatus } from './errors.js';

/** Every step may be repeated: objects are named by content, and the branch is only ever moved forward. */
export async function commitEdits(
  api: Connection,
  history: GitHubHistory,
  { fork, headSha, headBranch }: PullRequest,
  edits: FileEdit[],
  message: string,
): Promise<string | undefined> {
  // A fork's branch may share its name with one of ours.
  if (fork || edits.length === 0 || (await history.branchHead(headBranch)) !== headSha) return undefined;
  const head = await history.at(headSha);
  const tree = [];
  for (const { file, bytes } of edits) {
    const entry = (await head.entries(posix.dirname(file))).find(({ name }) => name === posix.basename(file));
    const content = Buffer.from(bytes).toString('base64');
    const { sha } = await api.send('POST /repos/{owner}/{repo}/git/blobs', { content, encoding: 'base64' });
    tree.push({ path: file, mode: entry?.executable ? '100755' : '100644', type: 'blob', sha } as const);
  }
  const base_tree = (await history.objects.commit(headSha))?.tree;
  const root = await api.send('POST /repos/{owner}/{repo}/git/trees', { base_tree, tree });
  const { sha } = await api.send('POST /repos/{owner}/{repo}/git/commits', {
    message,
    tree: root.sha,
    parents: [headSha],
  });
  try {
    await api.send('PATCH /repos/{owner}/{repo}/git/refs/{ref}', { ref: `heads/${headBranch}`, sha, force: false });
    return sha;
  } catch (error) {
    if (hasStatus(error, 422) && (await history.branchHead(headBranch)) !== headSha) return undefined;
    throw error;
  }
}

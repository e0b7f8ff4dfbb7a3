import { createHmac, randomUUID } from 'node:crypto';
import { identity, pageUrl, repositoryShape, userShape, type Json } from './account-shapes.js';
import { ancestry, commitsBetween, readCommit } from './git-commits.js';
import { branchHead, DEVELOPER, type GitHubEvent, type RepositoryState } from './model.js';

const NO_COMMIT = '0'.repeat(40);

/** An event with the fields that all share. It runs on the default branch unless `place` says otherwise. */
export function newEvent(
  repo: RepositoryState,
  name: string,
  fields: Json,
  { sender = DEVELOPER, ...place }: { sender?: string; sha?: string; ref?: string } = {},
): GitHubEvent {
  return {
    id: randomUUID(),
    name,
    sha: place.sha ?? branchHead(repo, repo.defaultBranch) ?? NO_COMMIT,
    ref: place.ref ?? `refs/heads/${repo.defaultBranch}`,
    payload: {
      ...fields,
      repository: repositoryShape(repo),
      sender: userShape(repo.site, sender),
      installation: identity(repo.installationId),
    },
  };
}

/** A commit as events give it: inside Actions, without its lists of files. */
export function eventCommit(repo: RepositoryState, sha: string): Json {
  const { tree, message, time } = readCommit(repo.git, sha);
  const person = { name: 'Sandbox', email: 'sandbox@example.com' };
  const timestamp = new Date(time * 1000).toISOString();
  const url = pageUrl(repo, `/commit/${sha}`);
  return { id: sha, tree_id: tree, distinct: true, message, timestamp, url, author: person, committer: person };
}

export function pushEvent(repo: RepositoryState, branch: string, before?: string, after?: string): GitHubEvent {
  const ref = `refs/heads/${branch}`;
  const fields = {
    ref,
    before: before ?? NO_COMMIT,
    after: after ?? NO_COMMIT,
    created: !before,
    deleted: !after,
    forced: Boolean(before && after && !ancestry(repo.git, after).has(before)),
    base_ref: null,
    compare: pageUrl(repo, `/compare/${before ?? NO_COMMIT}...${after ?? NO_COMMIT}`),
    commits: after ? commitsBetween(repo.git, before, after).map((sha) => eventCommit(repo, sha)) : [],
    head_commit: after ? eventCommit(repo, after) : null,
    pusher: { name: DEVELOPER, email: 'sandbox@example.com' },
  };
  return newEvent(repo, 'push', fields, after ? { sha: after, ref } : {});
}

/** The signed request that delivers `event`. Sending it again is a redelivery: the id stays the same. */
export function webhookRequest(
  secret: string,
  event: Pick<GitHubEvent, 'id' | 'name' | 'payload'>,
): { method: 'POST'; headers: Record<string, string>; body: string } {
  const body = JSON.stringify(event.payload);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'GitHub-Hookshot/sandbox',
    'x-github-event': event.name,
    'x-github-delivery': event.id,
    'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
  };
  return { method: 'POST', headers, body };
}

/** Gives the receiver's status. Like GitHub, it never tries again. */
export async function sendWebhook(url: string, secret: string, event: GitHubEvent): Promise<number> {
  const response = await fetch(url, webhookRequest(secret, event));
  await response.arrayBuffer();
  return response.status;
}

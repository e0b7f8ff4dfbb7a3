import type { Comment, GitHub, PostedComment } from './api.js';
import type { Item } from './connection.js';
import type { Identity } from './identity.js';
import { BODY_BYTES, fit } from './limits.js';

type Issues = Pick<GitHub, 'comments' | 'findComment' | 'createComment' | 'updateComment' | 'react' | 'keepIssue'>;
type Issue = Item<'GET /repos/{owner}/{repo}/issues'>;

const TITLE_BYTES = 256;

/** Comments and issues. Anyone can paste a marker, so what is ours is told by its author as well. */
export function issues(identity: Identity): Issues {
  const { api } = identity;
  /** The author of a comment that was just written: exact, where `login` may have had to guess. */
  let author: string | undefined;

  async function findComment(issue_number: number, marker: string): Promise<Comment | undefined> {
    for await (const page of api.pages('GET /repos/{owner}/{repo}/issues/{issue_number}/comments', { issue_number })) {
      const marked = page.filter(({ body }) => body?.startsWith(marker));
      const login = marked.length > 0 ? (author ?? (await identity.login())) : undefined;
      const comment = marked.find(({ user }) => user?.login === login);
      if (comment) return toComment(comment);
    }
    return undefined;
  }

  async function firstIssue(
    filter: { state: 'open' | 'all'; creator?: string },
    isWanted: (issue: Issue) => boolean,
  ): Promise<Issue | undefined> {
    for await (const page of api.pages('GET /repos/{owner}/{repo}/issues', filter)) {
      const issue = page.find((candidate) => !candidate.pull_request && isWanted(candidate));
      if (issue) return issue;
    }
    return undefined;
  }

  /** The Action and the service write as different bots, and each takes over an issue that the other left open. */
  async function findIssue(marker: string): Promise<Issue | undefined> {
    const creator = await identity.login();
    const isMarked = ({ body }: Issue): boolean => body?.startsWith(marker) ?? false;
    const own = await firstIssue(
      { state: 'all', creator },
      (issue) => isMarked(issue) && issue.user?.login === creator,
    );
    if (own?.state === 'open') return own;
    return (await firstIssue({ state: 'open' }, (issue) => isMarked(issue) && issue.user?.type === 'Bot')) ?? own;
  }

  return {
    findComment,
    async comments(since) {
      const route = 'GET /repos/{owner}/{repo}/issues/comments';
      const found = await (since === undefined
        ? api.send(route, { sort: 'created', direction: 'desc', per_page: 1 })
        : api.all(route, { since: new Date(since).toISOString().replace(/\.\d+/, '') }));
      return found.map(toPosted);
    },
    async createComment(issue_number, marker, text) {
      const route = 'POST /repos/{owner}/{repo}/issues/{issue_number}/comments';
      const comment = await api.sendOnce(route, { issue_number, body: fit(text, BODY_BYTES) }, () =>
        findComment(issue_number, marker),
      );
      if ('user' in comment) author = comment.user?.login;
      return 'html_url' in comment ? toComment(comment) : comment;
    },
    async updateComment(comment_id, text) {
      const body = fit(text, BODY_BYTES);
      return toComment(
        await api.send('PATCH /repos/{owner}/{repo}/issues/comments/{comment_id}', { comment_id, body }),
      );
    },
    async react(comment_id, content) {
      await api.send('POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions', { comment_id, content });
    },
    async keepIssue(marker, { open, ...wanted }) {
      const title = fit(wanted.title, TITLE_BYTES);
      const body = fit(wanted.body.startsWith(marker) ? wanted.body : `${marker}\n${wanted.body}`, BODY_BYTES);
      const state = open ? 'open' : 'closed';
      const issue = await findIssue(marker);
      if (!issue) {
        if (!open) return undefined;
        return (await api.sendOnce('POST /repos/{owner}/{repo}/issues', { title, body }, () => findIssue(marker)))
          .html_url;
      }
      if (issue.state !== state || (open && (issue.title !== title || issue.body !== body))) {
        await api.send('PATCH /repos/{owner}/{repo}/issues/{issue_number}', {
          issue_number: issue.number,
          title,
          body,
          state,
        });
      }
      return issue.html_url;
    },
  };
}

function toComment({ id, body = '', html_url }: { id: number | bigint; body?: string; html_url: string }): Comment {
  return { id: Number(id), body, url: html_url };
}

type ListedComment = Pick<
  Item<'GET /repos/{owner}/{repo}/issues/comments'>,
  'body' | 'html_url' | 'created_at' | 'updated_at'
>;

function toPosted(comment: ListedComment & { id: number | bigint; user: { login: string } | null }): PostedComment {
  const [, number] = /\/pull\/(\d+)#/.exec(comment.html_url) ?? [];
  return {
    id: Number(comment.id),
    pullRequest: number ? Number(number) : undefined,
    author: comment.user?.login ?? 'ghost',
    body: comment.body ?? '',
    createdAt: Date.parse(comment.created_at),
    edited: comment.updated_at !== comment.created_at,
  };
}

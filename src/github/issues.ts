import type { Comment, GitHub } from './api.js';
import type { Item } from './connection.js';
import { unlessAbsent } from './errors.js';
import type { Identity } from './identity.js';
import { BODY_BYTES, fit } from './limits.js';

type Issues = Pick<GitHub, 'findComment' | 'createComment' | 'updateComment' | 'react' | 'setLabels' | 'keepIssue'>;
type Issue = Item<'GET /repos/{owner}/{repo}/issues'>;

const TITLE_BYTES = 256;

/** Comments, labels and issues. Anyone can paste a marker, so what is ours is told by its author as well. */
export function issues(identity: Identity): Issues {
  const { api } = identity;
  /** The author of a comment that was just written: exact, where `login` may have had to guess. */
  let author: string | undefined;

  async function ours<T extends { body?: string | null; user: { login: string } | null }>(
    items: T[],
    marker: string,
  ): Promise<T | undefined> {
    const marked = items.filter(({ body }) => body?.startsWith(marker));
    const login = marked.length > 0 ? (author ?? (await identity.login())) : undefined;
    return marked.find(({ user }) => user?.login === login);
  }

  async function findComment(issue_number: number, marker: string): Promise<Comment | undefined> {
    for await (const page of api.pages('GET /repos/{owner}/{repo}/issues/{issue_number}/comments', { issue_number })) {
      const comment = await ours(page, marker);
      if (comment) return toComment(comment);
    }
    return undefined;
  }

  async function findIssue(marker: string): Promise<Issue | undefined> {
    const creator = await identity.login();
    for await (const page of api.pages('GET /repos/{owner}/{repo}/issues', { state: 'all', creator })) {
      const issue = await ours(
        page.filter(({ pull_request }) => !pull_request),
        marker,
      );
      if (issue) return issue;
    }
    return undefined;
  }

  return {
    findComment,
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
    async setLabels(issue_number, { add, remove }) {
      if (add.length + remove.length === 0) return;
      const labels = await api.all('GET /repos/{owner}/{repo}/issues/{issue_number}/labels', { issue_number });
      const present = labels.map(({ name }) => name);
      const among = (names: string[], name: string): boolean =>
        names.some((other) => other.toLowerCase() === name.toLowerCase());
      const absent = add.filter((name) => !among(present, name));
      if (absent.length > 0) {
        await api.send('POST /repos/{owner}/{repo}/issues/{issue_number}/labels', {
          issue_number,
          labels: absent,
        });
      }
      for (const name of present.filter((label) => among(remove, label) && !among(add, label))) {
        await unlessAbsent(
          api.send('DELETE /repos/{owner}/{repo}/issues/{issue_number}/labels/{name}', { issue_number, name }),
        );
      }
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

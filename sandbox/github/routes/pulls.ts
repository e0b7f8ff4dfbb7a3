import { apiUrl, identity, links, pageUrl, TIMES, type Json } from '../account-shapes.js';
import { commitsBetween } from '../git-commits.js';
import { authorship, pullShape, pullSummaryShape } from '../issue-shapes.js';
import type { PullState, RepositoryState, Review, ReviewComment } from '../model.js';
import { patchText, pullFiles, type PullFile } from '../pull-files.js';
import { namedCommit } from './git.js';
import {
  BODY_LIMIT,
  choice,
  found,
  inState,
  list,
  optionalText,
  Refusal,
  text,
  type RepositoryCall,
  type Routes,
} from './route.js';

const MOST_FILES = 3000;

export const pullRoutes: Routes = {
  'GET /repos/{owner}/{repo}/pulls': (call) => {
    const pulls = inState(call.repo.pulls, call);
    if (call.query.sort === 'updated') pulls.sort((a, b) => (b.mergedAt ?? 0) - (a.mergedAt ?? 0));
    return call.page(pulls).map((pull) => pullSummaryShape(call.repo, pull));
  },

  'GET /repos/{owner}/{repo}/pulls/{pull_number}': (call) => pullShape(call.repo, findPull(call)),

  'GET /repos/{owner}/{repo}/commits/{commit_sha}/pulls': (call) => {
    const { repo } = call;
    const sha = namedCommit(repo, call.params.commit_sha);
    const commitsOf = ({ state, baseSha, headSha, mergedAt = 0, landed }: PullState): string[] => {
      if (state === 'open') return commitsBetween(repo.git, baseSha, headSha);
      return Date.now() < mergedAt + call.site.behaviour.linkDelayMs ? [] : landed;
    };
    return call
      .page(repo.pulls.filter((pull) => commitsOf(pull).includes(sha)))
      .map((pull) => pullSummaryShape(repo, pull));
  },

  'GET /repos/{owner}/{repo}/pulls/{pull_number}/files': (call) =>
    call.page(pullFiles(call.repo, findPull(call)).slice(0, MOST_FILES)).map((file) => ({
      filename: file.path,
      sha: file.id,
      status: file.status,
      additions: file.additions,
      deletions: file.deletions,
      changes: file.additions + file.deletions,
      patch: patchText(file.hunks) || undefined,
      ...links(pageUrl(call.repo, `/files/${encodeURIComponent(file.path)}`), 'blob raw contents'),
    })),

  'GET /repos/{owner}/{repo}/pulls/{pull_number}/comments': (call) => {
    const pull = findPull(call);
    const all = pull.reviews.flatMap((review) => review.comments.map((comment) => ({ review, comment })));
    return call.page(all).map(({ review, comment }) => ({
      ...reviewFields(call.repo, pull, review),
      ...identity(comment.id),
      url: apiUrl(call.repo, `/pulls/comments/${comment.id}`),
      pull_request_review_id: review.id,
      original_commit_id: review.sha,
      diff_hunk: '',
      path: comment.path,
      body: comment.body,
      start_line: comment.startLine ?? null,
      line: comment.line,
      original_line: comment.line,
      ...TIMES,
    }));
  },

  'POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews': (call) => {
    const { repo, site, body } = call;
    const pull = findPull(call);
    choice(body, 'event', ['COMMENT']);
    const sha = namedCommit(repo, optionalText(body, 'commit_id') ?? pull.headSha);
    const files = pullFiles(repo, { ...pull, headSha: sha });
    const comments = list(body, 'comments').map((comment) => placeComment(comment, files, site.nextId()));
    const review: Review = {
      state: 'COMMENTED',
      id: site.nextId(),
      author: call.caller.login,
      sha,
      body: text(body, 'body', BODY_LIMIT),
      comments,
    };
    pull.reviews.push(review);
    call.status(200);
    return reviewShape(repo, pull, review);
  },

  'GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews': (call) => {
    const pull = findPull(call);
    return call.page(pull.reviews).map((review) => reviewShape(call.repo, pull, review));
  },
};

function reviewShape(repo: RepositoryState, pull: PullState, review: Review): Json {
  return { ...reviewFields(repo, pull, review), ...identity(review.id), body: review.body, state: review.state };
}

function findPull({ repo, params }: RepositoryCall): PullState {
  return found(repo.pulls.find(({ number }) => `${number}` === params.pull_number));
}

/** One comment that does not lie within a single hunk fails the whole review. */
function placeComment(comment: Json, files: PullFile[], id: number): ReviewComment {
  const [path, line] = [text(comment, 'path'), Number(comment.line)];
  const startLine = comment.start_line === undefined ? undefined : Number(comment.start_line);
  const refuse = (reason: string): Refusal => new Refusal(422, 'Unprocessable Entity', [reason]);
  if (startLine !== undefined && startLine >= line) throw refuse('The start line must precede the end line');
  const hunks = files.find((file) => file.path === path)?.hunks ?? [];
  if (!hunks.some(({ newStart, newLines }) => (startLine ?? line) >= newStart && line < newStart + newLines)) {
    throw refuse('Line could not be resolved');
  }
  return { id, path, startLine, line, body: text(comment, 'body', BODY_LIMIT) };
}

function reviewFields(repo: RepositoryState, pull: PullState, review: Review): Json {
  const page = pageUrl(repo, `/pull/${pull.number}#pullrequestreview-${review.id}`);
  const url = apiUrl(repo, `/pulls/${pull.number}`);
  return {
    ...authorship(repo, review.author),
    commit_id: review.sha,
    html_url: page,
    pull_request_url: url,
    _links: { self: { href: url }, html: { href: page }, pull_request: { href: url } },
  };
}

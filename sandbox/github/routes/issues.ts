import { identity, TIME, userShape } from '../account-shapes.js';
import { commentShape, issueShape, labelShape } from '../issue-shapes.js';
import { addComment, newIssue, type Comment, type Issue } from '../model.js';
import {
  BODY_LIMIT,
  choice,
  found,
  inState,
  invalid,
  list,
  optionalText,
  Refusal,
  text,
  type RepositoryCall,
  type Routes,
} from './route.js';

const TITLE_LIMIT = 256;
const LABEL_LIMIT = 50;
const REACTIONS = ['+1', '-1', 'laugh', 'confused', 'heart', 'hooray', 'rocket', 'eyes'];

export const issueRoutes: Routes = {
  'GET /repos/{owner}/{repo}/issues': (call) => {
    const { repo, query } = call;
    const issues = inState(repo.issues, call).filter(({ author }) => author === (query.creator ?? author));
    return call.page(issues).map((issue) => issueShape(repo, issue));
  },

  'POST /repos/{owner}/{repo}/issues': ({ repo, caller, body }) => {
    const title = text(body, 'title', TITLE_LIMIT);
    const issue = newIssue(repo, { title, body: optionalText(body, 'body', BODY_LIMIT) ?? '', author: caller.login });
    repo.issues.push(issue);
    return issueShape(repo, issue);
  },

  'PATCH /repos/{owner}/{repo}/issues/{issue_number}': (call) => {
    const issue = findIssue(call);
    Object.assign(issue, {
      title: optionalText(call.body, 'title', TITLE_LIMIT) ?? issue.title,
      body: optionalText(call.body, 'body', BODY_LIMIT) ?? issue.body,
      state: choice(call.body, 'state', ['open', 'closed'], issue.state),
    });
    return issueShape(call.repo, issue);
  },

  'GET /repos/{owner}/{repo}/issues/comments': (call) => {
    const { repo, query } = call;
    const since = Date.parse(query.since ?? '') || 0;
    const changed = allComments(call).filter(({ comment }) => (comment.editedAt ?? comment.createdAt) >= since);
    changed.sort((a, b) => (a.comment.id - b.comment.id) * (query.sort && query.direction === 'desc' ? -1 : 1));
    return call.page(changed).map(({ issue, comment }) => commentShape(repo, issue, comment));
  },

  'GET /repos/{owner}/{repo}/issues/{issue_number}/comments': (call) => {
    const issue = findIssue(call);
    return call.page(issue.comments).map((comment) => commentShape(call.repo, issue, comment));
  },

  'POST /repos/{owner}/{repo}/issues/{issue_number}/comments': (call) => {
    const { repo, caller, body } = call;
    const issue = findIssue(call);
    return commentShape(repo, issue, addComment(repo, issue, caller.login, text(body, 'body', BODY_LIMIT)));
  },

  // As on GitHub, whoever may write can edit anyone's comment.
  'PATCH /repos/{owner}/{repo}/issues/comments/{comment_id}': (call) => {
    const { issue, comment } = findComment(call);
    comment.body = text(call.body, 'body', BODY_LIMIT);
    comment.editedAt = Date.now();
    comment.history.push(comment.body);
    return commentShape(call.repo, issue, comment);
  },

  'POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions': (call) => {
    const { reactions } = findComment(call).comment;
    const [author, content] = [call.caller.login, choice(call.body, 'content', REACTIONS)];
    let reaction = reactions.find((other) => other.author === author && other.content === content);
    if (reaction) call.status(200);
    else reactions.push((reaction = { id: call.site.nextId(), author, content }));
    return { ...identity(reaction.id), user: userShape(call.site, author), content, created_at: TIME };
  },

  'GET /repos/{owner}/{repo}/issues/{issue_number}/labels': (call) =>
    call.page(findIssue(call).labels).map((name) => labelShape(call.repo, name)),

  'POST /repos/{owner}/{repo}/issues/{issue_number}/labels': (call) => {
    const issue = findIssue(call);
    const names = list<string>(call.body, 'labels').map((name) => text({ name }, 'name', LABEL_LIMIT));
    if (names.length === 0) throw invalid('labels', 'cannot be empty');
    const { permissions = { issues: 'write' } } = call.caller;
    if (permissions.issues !== 'write' && names.some((name) => !call.repo.labels.has(name))) {
      throw new Refusal(403, 'You do not have permission to create labels on this repository.');
    }
    for (const name of names) call.repo.labels.add(name);
    issue.labels = [...new Set([...issue.labels, ...names])];
    call.status(200);
    return issue.labels.map((name) => labelShape(call.repo, name));
  },

  'DELETE /repos/{owner}/{repo}/issues/{issue_number}/labels/{name}': (call) => {
    const issue = findIssue(call);
    if (!issue.labels.includes(call.params.name ?? '')) throw new Refusal(404, 'Label does not exist');
    issue.labels = issue.labels.filter((name) => name !== call.params.name);
    return issue.labels.map((name) => labelShape(call.repo, name));
  },
};

function findIssue({ repo, params }: RepositoryCall): Issue {
  return found(repo.issues.find(({ number }) => `${number}` === params.issue_number));
}

function allComments({ repo }: RepositoryCall): { issue: Issue; comment: Comment }[] {
  return repo.issues.flatMap((issue) => issue.comments.map((comment) => ({ issue, comment })));
}

function findComment(call: RepositoryCall): { issue: Issue; comment: Comment } {
  return found(allComments(call).find(({ comment }) => `${comment.id}` === call.params.comment_id));
}

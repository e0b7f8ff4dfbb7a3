import type { GitHub, PullRequest } from '../github/api.js';
import { commentMarker } from '../report/comment.js';
import { code } from '../report/escape.js';
import type { FlowResult } from '../report/results.js';
import type { Target } from '../settings/settings.js';
import { keepComment, tryEach } from './announce.js';
import { parseCommand, type Command } from './command-syntax.js';
import type { RepositoryContext } from './context.js';
import { deliverCommit } from './deliver/steps.js';
import { withBranch } from './deliver/deliver.js';
import { review } from './review/review.js';
import { isNamed, loadRules } from './rules.js';
import { forgetRuns } from './workspace/run-once.js';
import { ending, extend, finished, type Session } from './session.js';
import { startSession } from './start-session.js';

export interface CommentRequest {
  pullRequest: number;
  commentId: number;
  author: string;
  body: string;
}

/** A flow's result, or Markdown where no flow ran. */
type Answer = FlowResult | string;

const HELP = `| Command | What it does |
| --- | --- |
| \`/nullstone plan [env]\` | Reviews this open pull request again, for every target or for one. |
| \`/nullstone apply <env>\` | Delivers this merged pull request's commit to that target, and applies it. |
| \`/nullstone help\` | Shows this table. |

Commands need write permission. Write \`stack/env\` where two targets have the same environment name.`;

/** Runs a comment's command and answers it. Gives the flow's result, where one ran. */
export async function commentCommand(
  context: RepositoryContext,
  request: CommentRequest,
): Promise<FlowResult | undefined> {
  const command = parseCommand(request.body);
  const { github } = context;
  if (!command || !github) return undefined;
  // An answer is the only sign that a command gives, so it is written even where comments are switched off.
  const { session, rulesError } = await startSession(
    extend(context, { comment: true }),
    `command/${request.commentId}`,
  );
  const react = (reaction: Parameters<GitHub['react']>[1]): Promise<void> =>
    github.react(request.commentId, reaction).catch(() => undefined);
  const answer = await (async (): Promise<Answer> => {
    if (!(await github.canWrite(request.author))) {
      return 'Nothing was done: commands need write permission on this repository. Ask someone who has it.';
    }
    await react('eyes');
    if (command.name === 'help') return command.problem ? `Nothing was done. ${command.problem}\n\n${HELP}` : HELP;
    if (rulesError) throw rulesError;
    return run(session, context, command, await github.pullRequest(request.pullRequest));
  })().catch((error: unknown) => `The command failed: ${code(session.redactor.text(ending(session, error).error))}`);

  const [issue, kind] = [request.pullRequest, answerKind(request)];
  if (typeof answer === 'string' && answer !== HELP)
    session.emit({ type: 'warning', message: answer.replace(HELP, '').trim() });
  await tryEach(session, {
    'answer the command': () =>
      typeof answer === 'string'
        ? answerWith(context, request, answer)
        : keepComment(session, { issue, kind, result: answer }),
  });
  if (answer !== HELP) await react(typeof answer !== 'string' && answer.exitCode === 0 ? 'rocket' : 'confused');
  await forgetRuns(session);
  return typeof answer === 'string' ? undefined : answer;
}

const answerKind = ({ commentId }: CommentRequest): string => `answer-${commentId}`;

/** Answers a command with Markdown, in place of any answer from an earlier attempt. */
export async function answerWith({ github }: RepositoryContext, request: CommentRequest, text: string): Promise<void> {
  const marker = commentMarker(answerKind(request));
  const [body, earlier] = [`${marker}\n\n${text}`, await github?.findComment(request.pullRequest, marker)];
  if (!earlier) await github?.createComment(request.pullRequest, marker, body);
  else if (earlier.body !== body) await github?.updateComment(earlier.id, body);
}

async function run(
  session: Session,
  context: RepositoryContext,
  command: Exclude<Command, { name: 'help' }>,
  pullRequest: PullRequest | undefined,
): Promise<Answer> {
  if (!pullRequest) return 'Nothing was done: commands work on pull requests only.';
  const { mergeSha, baseBranch } = pullRequest;
  if (command.name === 'plan') {
    if (pullRequest.state !== 'open') return 'Nothing was done: only an open pull request can be planned.';
    const target =
      command.env === undefined ? undefined : targetNamed(session.settings.targets, baseBranch, command.env);
    return typeof target === 'string' ? target : review(context, { pullRequest, env: command.env, asked: true });
  }

  if (!mergeSha) return 'Nothing was applied: only a merged pull request can be. Merge it, then comment again.';
  return withBranch(session, baseBranch, async () => {
    // The rules may have changed while this waited for the branch.
    const settings = await loadRules(session);
    const target = targetNamed(settings.targets, baseBranch, command.env);
    if (typeof target === 'string') return target;
    const tip = await session.history.branchHead(baseBranch);
    if (!tip || !(await session.history.contains(tip, mergeSha))) {
      return `Nothing was applied: ${code(baseBranch)} no longer has this pull request's commit. Comment on one that it has.`;
    }
    const targets: Target[] = [{ ...target, onMerge: 'apply' }];
    const order = { branch: baseBranch, sha: mergeSha, targets, chosen: true };
    const { result, outcomes } = await deliverCommit(extend(session, { settings }), order);
    const error = `A newer commit was delivered to ${target.env} at the same time, and this one may have undone it. Deliver that one again.`;
    return finished(session, outcomes[0]?.undidNewer ? { ...result, error } : result);
  });
}

/** The one target of the branch that has this name, or else the answer that says so. */
function targetNamed(all: Target[], branch: string, name: string): Target | string {
  const targets = all.filter((target) => target.branch === branch);
  const [only, ...more] = targets.filter((target) => isNamed(target, name));
  if (only && more.length === 0) return only;
  const list = targets.map(({ stack, env }) => code(`${stack}/${env}`)).join(', ') || 'none';
  const problem = only ? 'names several targets' : 'is not a target';
  return `Nothing was done: ${code(name)} ${problem} of ${code(branch)}. Its targets: ${list}.`;
}

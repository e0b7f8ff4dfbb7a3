import type { GitHub, PullRequest } from '../github/api.js';
import { commentMarker } from '../report/comment.js';
import { code } from '../report/escape.js';
import type { FlowResult } from '../report/results.js';
import { keepComment, tryEach } from './announce.js';
import { parseCommand, type Command } from './command-syntax.js';
import type { RepositoryContext } from './context.js';
import { deliverySteps, newDelivery } from './deliver-steps.js';
import { withBranch } from './deliver.js';
import { review } from './review.js';
import { isNamed } from './rules.js';
import { forgetRuns } from './run-once.js';
import { ending, extend, type Session } from './session.js';
import { startSession } from './start-session.js';

export interface CommentRequest {
  pullRequest: number;
  commentId: number;
  author: string;
  body: string;
}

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
  const kind = `answer-${request.commentId}`;
  let answer: string | FlowResult;
  try {
    if (await github.canWrite(request.author)) {
      await react('eyes');
      if (rulesError) throw rulesError;
      answer = await run(session, context, command, await github.pullRequest(request.pullRequest));
    } else answer = 'Nothing was done: commands need write permission on this repository. Ask someone who has it.';
  } catch (error) {
    answer = `The command failed: ${code(session.redactor.text(ending(session, error).error))}`;
  }

  const said = answer;
  if (typeof said === 'string')
    session.emit({
      type: said === HELP ? 'step' : 'warning',
      message: said === HELP ? 'Answering with the list of commands' : said,
    });
  await tryEach(session, {
    'answer the command': async () => {
      if (typeof said !== 'string') return keepComment(session, { issue: request.pullRequest, kind, result: said });
      const marker = commentMarker(kind);
      if (!(await github.findComment(request.pullRequest, marker)))
        await github.createComment(request.pullRequest, marker, `${marker}\n${said}`);
    },
  });
  if (said !== HELP) await react(typeof said !== 'string' && said.exitCode === 0 ? 'rocket' : 'confused');
  await forgetRuns(session);
  return typeof said === 'string' ? undefined : said;
}

/** Gives Markdown where there is no flow to run. */
async function run(
  session: Session,
  context: RepositoryContext,
  command: Command,
  pullRequest: PullRequest | undefined,
): Promise<string | FlowResult> {
  if (command.name === 'help') return HELP;
  if (!pullRequest) return 'Nothing was done: commands work on pull requests only.';
  const { env } = command;
  const named = session.settings.targets.filter((target) => env === undefined || isNamed(target, env));
  const targets = named.filter(({ branch }) => branch === pullRequest.baseBranch);
  if (env !== undefined && targets.length !== 1) {
    const choices = session.settings.targets.filter(({ branch }) => branch === pullRequest.baseBranch);
    const list = choices.map((target) => code(`${target.stack}/${target.env}`)).join(', ') || 'none';
    const problem = targets.length > 1 ? 'names several targets' : 'is not a target';
    return `Nothing was done: ${code(env)} ${problem} of ${code(pullRequest.baseBranch)}. Its targets: ${list}.`;
  }
  if (command.name === 'plan') {
    if (pullRequest.state !== 'open') return 'Nothing was done: only an open pull request can be planned.';
    return review(context, { pullRequest, env });
  }

  const { mergeSha, baseBranch } = pullRequest;
  if (!mergeSha) return 'Nothing was applied: only a merged pull request can be. Merge it, then comment again.';
  return withBranch(session, baseBranch, async () => {
    const tip = await session.history.branchHead(baseBranch);
    if (!tip || !(await session.history.contains(tip, mergeSha))) {
      return `Nothing was applied: ${code(baseBranch)} no longer has this pull request's commit. Comment on one that it has.`;
    }
    const result = newDelivery(baseBranch, mergeSha);
    await deliverySteps(session, { result, targets: targets.map((target) => ({ ...target, onMerge: 'apply' })) });
    return session.redactor.data({ ...result, warnings: session.warnings });
  });
}

import type { GitHub } from '../github/api.js';
import { commentMarker } from '../report/comment.js';
import { code, prose } from '../report/escape.js';
import type { FlowResult } from '../report/results.js';
import { keepComment, kindIn, tryEach } from './announce.js';
import { changesSomething, parseCommand } from './command-syntax.js';
import { Refusal } from './commands/freeze.js';
import { isForThisRoot } from './commands/roots.js';
import { runCommand, type Answer } from './commands/run.js';
import type { RepositoryContext } from './context.js';
import { extend, failureOf, journalScope, startSession } from './session.js';
import { forgetRuns } from './workspace/start-run.js';

export interface CommentRequest {
  pullRequest: number;
  commentId: number;
  author: string;
  body: string;
  /** Called with the answer when the command was refused, or failed before a flow could give a result. */
  onRefusal?: (markdown: string) => void;
}

const HELP = `| Command | What it does |
| --- | --- |
| \`/nullstone plan [env]\` | Reviews this open pull request again. Once it is merged, plans what applying it to \`env\` would do. |
| \`/nullstone apply <env> [--override <reason>]\` | Delivers this merged pull request's commit to that target, and applies it. |
| \`/nullstone retry [env]\` | Runs a stopped delivery again, and goes on to the later targets. |
| \`/nullstone status\` | Shows what each target has, what it lacks, and why. |
| \`/nullstone rollback <env> [<sha>]\` | Takes that target back to an earlier commit, and freezes it. |
| \`/nullstone launch <env> [<block>]\` | Launches the blocks that this target does not run yet, or that one block. |
| \`/nullstone destroy <env> <block> [--confirm]\` | Lists the resources of a block that the config no longer has. After that, \`--confirm\` destroys them. |
| \`/nullstone freeze <env> [reason]\` | Stops deliveries to that target. |
| \`/nullstone unfreeze <env>\` | Lets them go on. |
| \`/nullstone help\` | Shows this table. |

Commands need write permission. Write \`stack/env\` where two targets have the same environment name. Where the repository has several roots, add \`--root <folder>\` to choose one.`;

/** Runs a comment's command and answers it. Gives the flow's result, where one ran. */
export async function commentCommand(
  context: RepositoryContext,
  request: CommentRequest,
): Promise<FlowResult | undefined> {
  const command = parseCommand(request.body);
  const { github } = context;
  if (!command || !github) return undefined;
  // An answer is the only sign that a command gives, so it is written even where comments are switched off.
  const session = await startSession(extend(context, { comment: true }), workOf(request));
  const react = (reaction: Parameters<GitHub['react']>[1]): Promise<void> =>
    github.react(request.commentId, reaction).catch(() => undefined);
  let refusal: string | undefined;
  const refuse = (markdown: string, help = ''): Answer => ({ markdown: (refusal = markdown) + help });
  const answerOf = async (): Promise<Answer | undefined> => {
    if (!(await github.canWrite(request.author)))
      return refuse('Nothing was done: commands need write permission on this repository. Ask someone who has it.');
    await react('eyes');
    if (command.name === 'help')
      return command.problem ? refuse(`Nothing was done. ${command.problem}`, `\n\n${HELP}`) : { markdown: HELP };
    if (session.rulesError) throw session.rulesError;
    const pullRequest = await github.pullRequest(request.pullRequest);
    if (!pullRequest) return refuse('Nothing was done: commands work on pull requests only.');
    if (changesSomething(command) && !(await isForThisRoot(session, pullRequest, command))) return undefined;
    const comment = { id: request.commentId, pullRequest: pullRequest.number };
    return runCommand(session, context, command, { pullRequest, comment, login: request.author });
  };
  const given = await answerOf().catch((error: unknown) => {
    const text = session.redactor.text(failureOf(session, error).error);
    return refuse(error instanceof Refusal ? prose(text) : `The command failed: ${code(text)}`);
  });
  // The job of the root that the command is for answers it.
  if (!given) return undefined;
  const answer = typeof given === 'string' ? { markdown: prose(session.redactor.text(given)) } : given;
  if (refusal) {
    session.warn(refusal);
    request.onRefusal?.(refusal);
  }
  await tryEach(session, {
    'answer the command': () =>
      'markdown' in answer
        ? answerWith(context, request, answer.markdown)
        : keepComment(session, request.pullRequest, answerKind(request), answer),
  });
  const result = 'markdown' in answer ? answer.result : answer;
  const done = !refusal && !result?.exitCode;
  if (!done || command.name !== 'help') await react(done ? 'rocket' : 'confused');
  await forgetRuns(session);
  return result;
}

const workOf = ({ commentId }: CommentRequest): string => `command/${commentId}`;

/** Whether an interrupted attempt of this command may have sent Nullstone a sync or asked it for a run. */
export async function hasBegun(context: RepositoryContext, request: CommentRequest): Promise<boolean> {
  return (await context.journal.keys(journalScope(context, workOf(request)))).length > 0;
}

const answerKind = ({ commentId }: CommentRequest): string => `answer-${commentId}`;

/** Answers a command with Markdown, in place of any answer from an earlier attempt. */
export async function answerWith(context: RepositoryContext, request: CommentRequest, text: string): Promise<void> {
  const { github, root } = context;
  const marker = commentMarker(kindIn({ root }, answerKind(request)));
  const [body, earlier] = [`${marker}\n\n${text}`, await github?.findComment(request.pullRequest, marker)];
  if (!earlier) await github?.createComment(request.pullRequest, marker, body);
  else if (earlier.body !== body) await github?.updateComment(earlier.id, body);
}

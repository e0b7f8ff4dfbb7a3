// What each comment command does, once its author is known to have write access.
import type { PullRequest } from '../../github/api.js';
import { renderPointer } from '../../report/comment.js';
import { code } from '../../report/escape.js';
import type { FlowResult } from '../../report/results.js';
import { statusMarkdown } from '../../report/status.js';
import type { Target } from '../../settings/settings.js';
import type { Command } from '../command-syntax.js';
import { whyNotApplier } from '../conditions/appliers.js';
import type { Asked } from '../conditions/rule.js';
import type { RepositoryContext } from '../context.js';
import { deliver, withBranch } from '../deliver/deliver.js';
import { deliverCommit } from '../deliver/steps.js';
import { review } from '../review/review.js';
import { isNamed, loadRules, targetsBefore, targetsOn } from '../rules.js';
import { extend, finished, type Session } from '../session.js';
import { destroy } from './destroy.js';
import { freeze, Refusal, requireApplier, unfreeze } from './freeze.js';
import { launch } from './launch.js';
import { planMerged } from './plan-merged.js';
import { rollBack } from './rollback.js';
import { status } from './status.js';

/** A flow's result to show in full, plain sentences, or Markdown. That has a `result` where another comment shows one. */
export type Answer = FlowResult | string | { markdown: string; result?: FlowResult };

const notDone = (why: string): Refusal => new Refusal(why, 'Nothing was done:');

export async function runCommand(
  session: Session,
  context: RepositoryContext,
  command: Exclude<Command, { name: 'help' }>,
  { pullRequest, ...asker }: Asked & { pullRequest: PullRequest },
): Promise<Answer> {
  const { mergeSha, baseBranch } = pullRequest;
  const asked = { ...asker, override: 'override' in command ? command.override : undefined };
  if (command.name === 'status') return { markdown: statusMarkdown(await status(session)) };
  if (command.name === 'apply' && !mergeSha)
    throw new Refusal('only a merged pull request can be. Merge it, then comment again.', 'Nothing was applied:');
  if (command.name === 'launch' && !mergeSha)
    throw notDone('a launch is asked for on a merged pull request. Merge this one, then comment again.');
  if (command.name === 'plan' && pullRequest.state !== 'open' && !(mergeSha && command.env))
    throw notDone(
      mergeSha ? 'name the environment to plan a merged pull request for.' : 'a closed pull request cannot be planned.',
    );
  if (command.name === 'retry') return retry(session, context, { asked, env: command.env, base: baseBranch });
  if (command.env === undefined) return reviewAgain(context, pullRequest);

  // A freeze or a rollback is about the environment, so any pull request will do to ask on.
  const [name, branch] = [command.env, command.name === 'plan' || command.name === 'apply' ? baseBranch : undefined];
  const target = requireTarget(session, name, branch);
  if (command.name === 'freeze') return freeze(session, target, { ...asked, reason: command.reason });
  if (command.name === 'unfreeze') return unfreeze(session, target, asked);
  if (command.name === 'rollback') return rollBack(session, target, asked, command.sha);
  if (command.name === 'destroy') return destroy(session, target, { ...command, asked });
  if (command.name === 'launch')
    return launch(session, target, {
      asked,
      block: command.block,
      mergeSha: baseBranch === target.branch ? mergeSha : undefined,
    });
  if (!mergeSha) return review(context, { pullRequest, env: name, asked: true });

  const requireOnBranch = async (): Promise<void> => {
    const tip = await session.history.branchHead(baseBranch);
    if (!tip || !(await session.history.contains(tip, mergeSha)))
      throw notDone(`${code(baseBranch)} no longer has this pull request's commit. Comment on one that it has.`);
  };
  if (command.name === 'plan') return requireOnBranch().then(() => planMerged(session, target, pullRequest));
  return withBranch(session, baseBranch, async () => {
    // The rules may have changed while this waited for the branch.
    const current = extend(session, { settings: await loadRules(session) });
    const ruled = requireTarget(current, name, baseBranch);
    await requireOnBranch();
    // The delivery checks this too, but only after it has published what the registry lacks.
    await requireApplier(current, ruled, asked.login);
    const targets = [{ ...ruled, onMerge: 'apply' as const }];
    const order = { branch: baseBranch, sha: mergeSha, asked, exact: true, targets };
    const { result, outcomes } = await deliverCommit(current, order);
    const error = `A newer commit was delivered to ${target.env} at the same time, and this one may have undone it. Deliver that one again.`;
    return finished(session, outcomes[0]?.undidNewer ? { ...result, error } : result);
  });
}

/** The answer links to the review's comment. Where that was not written, the answer is the only place for the result. */
async function reviewAgain(context: RepositoryContext, pullRequest: PullRequest): Promise<Answer> {
  let commentUrl: string | undefined;
  const result = await review(context, { pullRequest, asked: true, onComment: (url) => void (commentUrl = url) });
  return commentUrl ? { markdown: renderPointer(result, commentUrl), result } : result;
}

type Retry = { asked: Asked; env?: string; base: string };

/** Delivers the branch's head again as its merge did, from the named target or from the first. */
async function retry(session: Session, context: RepositoryContext, { asked, env, base }: Retry): Promise<FlowResult> {
  const named = env === undefined ? undefined : requireTarget(session, env);
  if (named) await requireApplier(session, named, asked.login);
  const branch = named?.branch ?? base;
  const except = named ? targetsBefore(session.settings, named) : [];
  for (const target of targetsOn(session.settings, branch))
    if (!except.includes(target) && (await whyNotApplier(session, target, asked.login))) except.push(target);
  const sha = (await session.history.branchHead(branch)) ?? '';
  const result = await deliver(context, { branch, sha, again: true, asked, retry: { except } });
  if (result.status === 'irrelevant') throw new Refusal(`No target follows \`${branch}\`.`);
  return result;
}

/** The one target that has this name, of `branch` where given, or else the refusal that says why there is none. */
export function targetNamed(all: Target[], name: string, branch?: string): Target | Refusal {
  const targets = all.filter((target) => target.branch === (branch ?? target.branch));
  const [only, ...more] = targets.filter((target) => isNamed(target, name));
  if (only && more.length === 0) return only;
  const list = targets.map(({ stack, env }) => code(`${stack}/${env}`)).join(', ') || 'none';
  const problem = only ? 'names several targets' : 'is not a target';
  return notDone(`${code(name)} ${problem}${branch ? ` of ${code(branch)}` : ''}. The targets: ${list}.`);
}

function requireTarget({ settings }: Session, name: string, branch?: string): Target {
  const target = targetNamed(settings.targets, name, branch);
  if (target instanceof Refusal) throw target;
  return target;
}

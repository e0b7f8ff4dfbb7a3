// What each comment command does, once its author is known to have write access.
import type { PullRequest } from '../../github/api.js';
import { renderPointer } from '../../report/comment.js';
import { code, prose } from '../../report/escape.js';
import type { FlowResult } from '../../report/results.js';
import { statusMarkdown } from '../../report/status.js';
import type { Target } from '../../settings/settings.js';
import type { Command } from '../command-syntax.js';
import type { Asked } from '../conditions/rule.js';
import type { RepositoryContext } from '../context.js';
import { deliver, withBranch } from '../deliver/deliver.js';
import { deliverCommit } from '../deliver/steps.js';
import { review } from '../review/review.js';
import { isNamed, loadRules, targetsBefore } from '../rules.js';
import { extend, finished, type Session } from '../session.js';
import { freeze, notAnApplier, refusal, unfreeze, type Said } from './freeze.js';
import { planMerged } from './plan-merged.js';
import { rollBack } from './rollback.js';
import { status } from './status.js';

/** A flow's result to show in full, or Markdown. That has a `result` where a flow ran and another comment shows it. */
export type Answer = FlowResult | { done: boolean; markdown: string; result?: FlowResult };

export const refused = (markdown: string): Answer => ({ done: false, markdown });

export async function runCommand(
  session: Session,
  context: RepositoryContext,
  command: Exclude<Command, { name: 'help' }>,
  { pullRequest, ...asked }: Asked & { pullRequest: PullRequest },
): Promise<Answer> {
  const { mergeSha, baseBranch } = pullRequest;
  const answer = (outcome: FlowResult | Said): Answer =>
    'flow' in outcome ? outcome : { done: outcome.done, markdown: prose(session.redactor.text(outcome.text)) };
  if (command.name === 'status') return { done: true, markdown: statusMarkdown(await status(session)) };
  if (command.name === 'apply' && !mergeSha) {
    return refused('Nothing was applied: only a merged pull request can be. Merge it, then comment again.');
  }
  if (command.name === 'plan' && pullRequest.state !== 'open' && !(mergeSha && command.env)) {
    return refused(
      `Nothing was done: ${mergeSha ? 'name the environment to plan a merged pull request for' : 'a closed pull request cannot be planned'}.`,
    );
  }
  if (command.name === 'retry') return answer(await retry(session, context, asked, command.env, baseBranch));
  if (command.env === undefined) return reviewAgain(context, pullRequest);

  // A freeze or a rollback is about the environment, so any pull request will do to ask on.
  const [name, branch] = [command.env, command.name === 'plan' || command.name === 'apply' ? baseBranch : undefined];
  const target = targetNamed(session.settings.targets, name, branch);
  if (typeof target === 'string') return refused(target);
  if (command.name === 'freeze') return answer(await freeze(session, target, asked, command.reason));
  if (command.name === 'unfreeze') return answer(await unfreeze(session, target, asked));
  if (command.name === 'rollback')
    return answer(await rollBack(session, target, { ...asked, override: command.override }, command.sha));
  if (command.name === 'plan' && !mergeSha) return review(context, { pullRequest, env: name, asked: true });

  const gone = async (): Promise<Answer | undefined> => {
    const tip = await session.history.branchHead(baseBranch);
    if (tip && (await session.history.contains(tip, mergeSha ?? ''))) return undefined;
    return refused(
      `Nothing was done: ${code(baseBranch)} no longer has this pull request's commit. Comment on one that it has.`,
    );
  };
  if (command.name === 'plan') return (await gone()) ?? answer(await planMerged(session, target, pullRequest));

  return withBranch(session, target.branch, async () => {
    // The rules may have changed while this waited for the branch.
    const current = extend(session, { settings: await loadRules(session) });
    const ruled = targetNamed(current.settings.targets, name, target.branch);
    if (typeof ruled === 'string') return refused(ruled);
    return (
      (await gone()) ??
      answer(await applyMerged(current, ruled, mergeSha ?? '', { ...asked, override: command.override }))
    );
  });
}

/** The answer links to the review's comment. Where that was not written, the answer is the only place for the result. */
async function reviewAgain(context: RepositoryContext, pullRequest: PullRequest): Promise<Answer> {
  let commentUrl: string | undefined;
  const result = await review(context, { pullRequest, asked: true, onComment: (url) => void (commentUrl = url) });
  return commentUrl ? { done: result.exitCode === 0, markdown: renderPointer(result, commentUrl), result } : result;
}

async function applyMerged(session: Session, target: Target, sha: string, asked: Asked): Promise<FlowResult | Said> {
  // The delivery checks this too, but only after it has published what the registry lacks.
  const refusal = await notAnApplier(session, target, asked.login);
  if (refusal) return refusal;
  const { result, outcomes } = await deliverCommit(session, {
    branch: target.branch,
    sha,
    asked,
    exact: true,
    targets: [{ ...target, onMerge: 'apply' }],
  });
  const error = `A newer commit was delivered to ${target.env} at the same time, and this one may have undone it. Deliver that one again.`;
  return finished(session, outcomes[0]?.undidNewer ? { ...result, error } : result);
}

/** Delivers the branch's head again as its merge did, from the named target or from the first. */
async function retry(
  session: Session,
  context: RepositoryContext,
  asked: Asked,
  env: string | undefined,
  base: string,
): Promise<FlowResult | Said> {
  const { settings } = session;
  const named = env === undefined ? undefined : targetNamed(settings.targets, env);
  if (typeof named === 'string') return { done: false, text: named };
  const refused = named && (await notAnApplier(session, named, asked.login));
  if (refused) return refused;
  const branch = named?.branch ?? base;
  const except = named ? targetsBefore(settings, named) : [];
  for (const target of settings.targets.filter((one) => one.branch === branch && !except.includes(one))) {
    if (await notAnApplier(session, target, asked.login)) except.push(target);
  }
  const sha = (await session.history.branchHead(branch)) ?? '';
  const result = await deliver(context, { branch, sha, again: true, asked, retry: { except } });
  return result.status === 'irrelevant' ? refusal(`No target follows \`${branch}\`.`) : result;
}

/** The one target that has this name, of `branch` where given, or else the answer that says why there is none. */
export function targetNamed(all: Target[], name: string, branch?: string): Target | string {
  const targets = all.filter((target) => target.branch === (branch ?? target.branch));
  const [only, ...more] = targets.filter((target) => isNamed(target, name));
  if (only && more.length === 0) return only;
  const list = targets.map(({ stack, env }) => code(`${stack}/${env}`)).join(', ') || 'none';
  const problem = only ? 'names several targets' : 'is not a target';
  return `Nothing was done: ${code(name)} ${problem}${branch ? ` of ${code(branch)}` : ''}. The targets: ${list}.`;
}

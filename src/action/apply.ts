import { posix } from 'node:path';
import { UsageError } from '../failure.js';
import { publish } from '../flows/apply/publish.js';
import { apply } from '../flows/apply/apply.js';
import { requireDispatch } from '../flows/commands/freeze.js';
import type { RepositoryContext } from '../flows/context.js';
import { loadRules, rootAt } from '../flows/rules.js';
import { repositoryKey } from '../flows/session.js';
import type { ApplyResult } from '../report/results.js';
import type { Inputs } from './inputs.js';
import type { Trigger } from './trigger.js';

/** Publishes, plans or applies the event's commit, under the default branch's policy and test settings. */
export async function applyCommit(
  context: RepositoryContext,
  command: 'apply' | 'plan' | 'publish',
  inputs: Inputs,
  { sha, pullRequest, mergeGroup, dispatcher }: Trigger,
): Promise<ApplyResult> {
  const unmerged = pullRequest?.mergeSha ? undefined : pullRequest;
  if (unmerged?.fork || mergeGroup) {
    throw new UsageError('A fork or a merge queue entry gets the offline steps only. Use the review or lint command.');
  }
  if (unmerged && command === 'apply')
    throw new UsageError('A pull request is not applied before it is merged. Use the review or plan command.');
  if (!context.nullstone) throw new UsageError('No Nullstone API key. Set the api-key input or NULLSTONE_API_KEY.');
  if (command !== 'publish') await requireDispatch(context, inputs, command === 'apply' ? dispatcher : undefined);
  const modulePath = inputs.modulePath && posix.normalize(inputs.modulePath);
  const [settings, repo] = await Promise.all([loadRules(context), rootAt(context, sha)]);
  const request = { settings, source: { repo, sha, repository: repositoryKey(context) }, modulePath };
  // Unmerged code runs only the tests that a review would.
  const gated: RepositoryContext = {
    ...context,
    gate: (asked) => context.gate({ ...asked, pullRequest: asked.pullRequest || unmerged !== undefined }),
  };
  const { stack, env, block, autoApprove, async } = inputs;
  const approval = command === 'apply' ? { autoApprove, async } : {};
  const result = await (command === 'publish'
    ? publish(gated, request)
    : apply(gated, { ...request, command, stack, env, block, publish: inputs.publish, wait: true, ...approval }));
  return {
    ...result,
    error: result.error?.replace(/--(stack|env|block|module-path|auto-approve|publish)\b/g, 'the $1 input'),
  };
}

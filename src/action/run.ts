import { UsageError } from '../failure.js';
import { kindIn } from '../flows/announce.js';
import { changesSomething, parseCommand } from '../flows/command-syntax.js';
import type { RepositoryContext } from '../flows/context.js';
import {
  commitsOf,
  emptyReview,
  isIrrelevant,
  readChange,
  review,
  type ReviewRequest,
} from '../flows/review/review.js';
import { isNamed, loadRules, rootAt, targetLabel } from '../flows/rules.js';
import type { Session } from '../flows/session.js';
import { commentMarker } from '../report/comment.js';
import type { FlowResult } from '../report/results.js';
import type { Settings } from '../settings/settings.js';
import { flowOutcome } from './flow-outcome.js';
import type { Inputs } from './inputs.js';
import { skipped, type Outcome } from './outcome.js';
import type { Trigger } from './trigger.js';

type Command = Exclude<Inputs['command'], 'auto'> | 'comment';

const COMMAND_OF_EVENT = new Map<string, Command>([
  ['pull_request', 'review'],
  ['pull_request_target', 'review'],
  ['merge_group', 'review'],
  ['push', 'deliver'],
  ['workflow_dispatch', 'apply'],
  ['schedule', 'drift'],
  ['issue_comment', 'comment'],
]);

/** Chooses the flow for this event and these inputs, and runs it. */
export async function run(context: RepositoryContext, inputs: Inputs, trigger: Trigger): Promise<Outcome> {
  const { event, sha, branch, pullRequest, mergeGroup, comment } = trigger;
  const command = inputs.command === 'auto' ? COMMAND_OF_EVENT.get(event) : inputs.command;

  /** Runs a flow, unless the service gets this event too and the settings give it that `area`. */
  async function follow(
    area: keyof Settings['handledBy'] | undefined,
    flow: (context: RepositoryContext) => Promise<FlowResult | undefined>,
  ): Promise<Outcome> {
    // Rules that cannot be read are the flow's to report.
    const settings = await loadRules(context).catch(() => undefined);
    if (settings) requireTargets(inputs, settings);
    if (area && settings?.handledBy[area] === 'service')
      return skipped('The settings leave this event to the service.');
    await requireRoot(context, sha);
    const quiet: RepositoryContext['emit'] = (said) => void (said.type === 'log' || context.emit(said));
    const result = await flow(settings?.comment.plan === 'summary' ? { ...context, emit: quiet } : context);
    return result
      ? flowOutcome(context, result, settings)
      : skipped(command === 'promote' ? 'No delivery is waiting.' : 'The comment was answered.');
  }

  switch (command) {
    case undefined:
      throw new UsageError(`No command goes with the ${event} event. Set the command input.`);
    case 'review': {
      if (pullRequest?.state === 'closed')
        return skipped('The pull request is closed. A merge is delivered by its push event.');
      const request = reviewRequest(inputs, trigger);
      if (!(await needsNoReview(context, request))) return follow('pullRequests', (given) => review(given, request));
      await requireRoot(context, sha);
      return flowOutcome(context, { ...emptyReview(request), status: 'irrelevant' });
    }
    case 'deliver':
      if (!branch) return skipped(`There is nothing to deliver: this ${event} event moved no branch.`);
      return follow(event === 'push' || pullRequest ? 'merges' : undefined, async (given) =>
        (await import('../flows/deliver/deliver.js')).deliver(given, {
          branch,
          sha,
          before: trigger.before,
          asked: trigger.dispatcher === undefined ? undefined : { login: trigger.dispatcher },
        }),
      );
    case 'promote':
      return follow('merges', async (given) => {
        const results = await (await import('../flows/deliver/deliver.js')).promote(given);
        return results.find(({ exitCode }) => exitCode !== 0) ?? results[0];
      });
    case 'drift':
      return follow(undefined, async (given) => (await import('../flows/drift.js')).drift(given));
    case 'comment': {
      const asked = comment && parseCommand(comment.body);
      if (!comment || !asked) return skipped('This is not a new /nullstone command on a pull request.');
      return follow(changesSomething(asked) ? 'merges' : 'pullRequests', async (given) =>
        (await import('../flows/comment-command.js')).commentCommand(given, comment),
      );
    }
    case 'lint':
      await requireRoot(context, sha);
      return (await import('./lint.js')).lintCommit(context, sha, { online: !pullRequest?.fork && !mergeGroup });
    default:
      return follow(undefined, async (given) =>
        // One workspace is named outright, and the policy of its target applies whatever `targets` says.
        (await import('./apply.js')).applyCommit({ ...given, chooseTargets: undefined }, command, inputs, trigger),
      );
  }
}

function reviewRequest({ fix }: Inputs, { event, activity, pullRequest, mergeGroup }: Trigger): ReviewRequest {
  if (pullRequest) return { pullRequest, fix, opened: activity === 'opened' };
  if (mergeGroup) return { mergeGroup };
  throw new UsageError(`A review needs a pull request or a merge queue entry, and the ${event} event has neither.`);
}

/** Whether a change touches nothing of ours and has no comment to bring up to date, so not even the settings matter. */
async function needsNoReview(context: RepositoryContext, request: ReviewRequest): Promise<boolean> {
  try {
    const change = await readChange(context, commitsOf(request));
    if (!(await isIrrelevant(context, request, change))) return false;
    if (!('pullRequest' in request) || request.opened) return true;
    // With comments off, there may still be labels to take away.
    for (const kind of new Set([kindIn(context, 'review'), kindIn({ root: context.root }, 'review')])) {
      if (!context.comment || (await context.github?.findComment(request.pullRequest.number, commentMarker(kind))))
        return false;
    }
    return true;
  } catch {
    // The review meets the same error, and reports it on the pull request.
    return false;
  }
}

/** A misspelt name would leave its target without a review or a delivery, and the job green. */
function requireTargets({ targets: names = [] }: Inputs, { targets, allTargets = [] }: Session['settings']): void {
  const unknown = names.find((name) => !targets.some((target) => isNamed(target, name)));
  if (unknown === undefined) return;
  const known = allTargets.map(targetLabel).join(', ') || 'none';
  throw new UsageError(
    `The targets input names "${unknown}", which is no target in the default branch's settings. They have: ${known}.`,
  );
}

/** A misspelt folder would make every change look like none of ours. */
async function requireRoot(context: RepositoryContext, sha: string): Promise<void> {
  const existsAt = async (commit: string): Promise<boolean> =>
    (await (await rootAt(context, commit)).entries('')).length > 0;
  if (context.root === '' || (await existsAt(sha)) || (await existsAt(await context.rulesSha()))) return;
  throw new UsageError(`The repository has no folder "${context.root}". Check the working-directory input.`);
}

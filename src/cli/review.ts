import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { UsageError } from '../failure.js';
import { reviewLocally } from '../flows/review/local.js';
import type { Checkout } from '../repo/git.js';
import { subfolder } from '../repo/repo.js';
import { LIMITS, renderResult } from '../report/markdown.js';
import { runnerOn } from '../runner-plan/lend.js';
import { loadSettings } from '../settings/load.js';
import type { Settings, Target } from '../settings/settings.js';
import { findCheckoutRoot } from './checkout-root.js';
import { checkoutOf, chosen, contextOf, show, withGitHub } from './delivery.js';
import { mergeBase } from './merge-base.js';

export interface ReviewFlags {
  base?: string;
  stack?: string;
  env?: string;
  planJson?: string;
  skipTests?: boolean;
  org?: string;
  profile?: string;
  format: 'text' | 'json' | 'markdown';
}

export async function review(dir: string, flags: ReviewFlags): Promise<void> {
  const root = findCheckoutRoot(dir);
  const checkout = await checkoutOf(root);
  const ownSettings = await loadSettings(root.repo);
  const branch = targetBranch(ownSettings, flags, checkout);
  const remote = `origin/${branch}`;
  const { sha: baseSha, tip } = await mergeBase(
    root,
    flags.base ?? ((await checkout.resolveRef(remote)) ? remote : branch),
  );
  // Progress must not get into a document on standard output.
  const local = contextOf(root, checkout, { ...flags, format: flags.format === 'text' ? 'text' : 'json' });
  // GitHub is only asked about freezes, and a review needs no remote there.
  const context = local.repository.url ? await withGitHub(local) : local;
  // As in a pull request, the change does not set its own rules. Only a first set of targets comes from it.
  const merged = await loadSettings(subfolder(await context.history.at(tip), context.root));
  const settings = merged.targets.length > 0 ? merged : ownSettings;
  const onRunner = (target: Target): Target => ({
    ...target,
    planWith: 'runner',
    ...(flags.env && { planPullRequests: true }),
  });
  const result = await reviewLocally(
    {
      ...context,
      runner: runnerOn({
        env: process.env,
        temp: tmpdir(),
        checkout: root.path,
        jsonFolder: flags.planJson && resolve(flags.planJson),
      }),
      history: { ...context.history, branchHead: async () => tip },
      chooseTargets: (rules) => chosen(rules.targets.length > 0 ? rules : settings, flags, branch).map(onRunner),
    },
    { head: root.repo, sha: checkout.sha, branch, baseSha, settings },
  );
  if (flags.format !== 'markdown' || result.error)
    return show(result, { format: flags.format === 'json' ? 'json' : 'text' });
  process.exitCode = result.exitCode;
  process.stdout.write(renderResult(result, { plan: settings.comment.plan, limit: LIMITS.jobSummary }));
}

/** Among the targets' branches: the one that `--base` names, else the default branch, else the first. */
function targetBranch(settings: Settings, flags: ReviewFlags, { defaultBranch, branch }: Checkout): string {
  const named = flags.base?.replace(/^origin\//, '');
  const branches = chosen(settings, flags, undefined, named ?? defaultBranch ?? branch).map((target) => target.branch);
  const found = [named, defaultBranch].find((name) => name && branches.includes(name)) ?? branches[0];
  if (found) return found;
  throw new UsageError('Cannot tell which branch this would be merged into. Name it with --base.');
}

// Reads a delivery's checks back from GitHub. A job of the Action remembers nothing, so they are its only record.
import type { GitHub, PullRequest } from '../github/api.js';
import type { Target } from '../settings/settings.js';
import { CHECKS } from './command-syntax.js';
import type { RepositoryContext } from './context.js';
import { targetLabel } from './rules.js';

export type SeenCheck = Awaited<ReturnType<GitHub['checks']>>[number];

/** How a delivery stands, from the best to the worst. */
const PROGRESS = ['done', 'not-started', 'waiting', 'running', 'failed'] as const;
export type Progress = (typeof PROGRESS)[number];

/** A commit status has no neutral state, so a delivery that waits is told from one that is done by its title. */
export const SAYS_WAITING = /^waiting\b|needs approval|held back/i;

const NO_JOB = 'No job has delivered this to';

export function checkName({ root }: RepositoryContext, flow: keyof typeof CHECKS): string {
  return root === '' ? CHECKS[flow] : `${CHECKS[flow]} (${root})`;
}

/** Where jobs share out the targets, each target has a check of its own beside the commit's shared one. */
export function targetCheckName(context: RepositoryContext, target: Target): string {
  return `${checkName(context, 'deliver')}: ${targetLabel(target)}`;
}

export function progressOf({ state, title = '' }: { state: string; title?: string }): Progress {
  if (state === 'pending') return 'running';
  if (state === 'failure' || /^interrupted/i.test(title)) return 'failed';
  if (title.startsWith(NO_JOB)) return 'not-started';
  return SAYS_WAITING.test(title) ? 'waiting' : 'done';
}

/** The first of the worst. */
export function worstOf<T extends { state: string; title?: string }>(checks: T[]): T | undefined {
  const rank = (check: T): number => PROGRESS.indexOf(progressOf(check));
  return checks.toSorted((a, b) => rank(b) - rank(a))[0];
}

export interface DeliveryChecks {
  shared?: SeenCheck;
  ofTargets: SeenCheck[];
}

/** `ref` is a commit or a branch. With `whole`, a token that may read only some kinds of checks is an error. */
export async function readDeliveryChecks(
  context: RepositoryContext,
  ref: string,
  { whole = false } = {},
): Promise<DeliveryChecks> {
  const name = checkName(context, 'deliver');
  const checks = (await context.github?.checks(ref, whole ? [name] : [])) ?? [];
  return {
    shared: checks.find((check) => check.name === name),
    ofTargets: checks.filter((check) => check.name.startsWith(`${name}: `)),
  };
}

/** Stands for a target whose job has not started. That job may wait for a person on GitHub, so no promotion replaces it. */
export function notStarted(context: RepositoryContext, target: Target): SeenCheck {
  return { name: targetCheckName(context, target), state: 'skipped', title: `${NO_JOB} ${target.env} yet` };
}

/** How the delivery of a commit to these targets stands. Undefined where the commit has had none. */
export async function deliveryProgress(
  context: RepositoryContext,
  ref: string,
  targets: Target[] = [],
): Promise<Progress | undefined> {
  const { shared, ofTargets } = await readDeliveryChecks(context, ref, { whole: true });
  const own = (ofTargets.length > 0 ? targets : []).flatMap(
    (target) =>
      ofTargets.find(({ name }) => name === targetCheckName(context, target)) ??
      (target.onMerge === 'publish' ? [] : notStarted(context, target)),
  );
  const check = worstOf(own) ?? shared;
  return check && progressOf(check);
}

/** Whether the base branch's last delivery failed. Any merge runs it again, even one that touches nothing of ours. */
export async function mergeRetries(context: RepositoryContext, { baseBranch, fork }: PullRequest): Promise<boolean> {
  return !fork && (await deliveryProgress(context, `heads/${baseBranch}`).catch(() => undefined)) === 'failed';
}

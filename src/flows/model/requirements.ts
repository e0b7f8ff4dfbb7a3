// What a target's `require` and `freeze` ask of a commit, one function each. Nothing here reads a file or a server.
import type { Review } from '../../github/api.js';
import { listPhrase } from '../../report/phrases.js';
import type { Target } from '../../settings/settings.js';
import { frozenUntil } from '../../settings/windows.js';

/** A fact, or the sentence that says why it could not be read. What cannot be read is not met. */
export type Known<T> = { value: T; unread?: undefined } | { value?: undefined; unread: string };

export interface Freeze {
  by: string;
  reason?: string;
}

export interface CarriedMerge {
  sha: string;
  /** Absent for a direct push. */
  pullRequest?: { number: number; author: string; headSha: string; reviews: Review[] };
}

export interface Reviewer {
  writer: boolean;
  approver: Known<boolean>;
}

export interface Soak {
  /** When the earlier target was first seen with the commit applied. */
  appliedAt?: number;
  /** When its runs failed, and when it was seen to be well, in any order. */
  failures: number[];
  successes: number[];
}

/** A fact that the target does not ask about is absent. */
export interface Standing {
  now: number;
  /** Who asked, by comment or dispatch. */
  asker?: { login: string; applier: Known<boolean> };
  freeze?: Known<Freeze | undefined>;
  approvals?: Known<{ merges: CarriedMerge[]; complete: boolean; reviewers: Map<string, Reviewer> }>;
  checks?: Known<{ name: string; state: string }[]>;
  soak?: Known<Soak>;
}

export interface Unmet {
  requirement: 'appliers' | 'freeze' | 'approvals' | 'checks' | 'after';
  /** What is missing, and who can supply it. */
  reason: string;
  /** It may pass by waiting, so it is no failure of a merge. */
  waits?: boolean;
  /** When it passes, where that is known. */
  until?: number;
}

type Requirement = (target: Target, standing: Standing) => Unmet | undefined;

const timeOf = (instant: number): string =>
  `${new Date(Math.ceil(instant / 60_000) * 60_000).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
const quoted = (names: string[]): string =>
  listPhrase(
    names.map((name) => `\`${name}\``),
    10,
  );
const appliersOf = ({ require }: Target): string =>
  require?.appliers ? `one of the appliers (${quoted(require.appliers)})` : 'someone with write access';
const overrideOf = (target: Target): string =>
  `${appliersOf(target)} can comment \`/nullstone apply ${target.env} --override <reason>\``;

export const appliers: Requirement = (target, { asker }) => {
  if (!asker || asker.applier.value) return undefined;
  const cause = asker.applier.unread ?? `\`${asker.login}\` may not do this in ${target.env}.`;
  return { requirement: 'appliers', reason: `${cause} Ask ${appliersOf(target)}.` };
};

export const freeze: Requirement = (target, { now, freeze: known }) => {
  const { env } = target;
  if (known?.unread)
    return { requirement: 'freeze', reason: `It cannot be told whether ${env} is frozen. ${known.unread}` };
  if (known?.value) {
    const { by, reason } = known.value;
    const cause = `\`${by}\` has frozen ${env}${reason ? ` (${reason})` : ''}.`;
    return {
      requirement: 'freeze',
      waits: true,
      reason: `${cause} To end that, ${appliersOf(target)} can comment \`/nullstone unfreeze ${env}\`.`,
    };
  }
  const until = frozenUntil(target.freeze ?? [], now);
  if (until === undefined) return undefined;
  return {
    requirement: 'freeze',
    waits: true,
    until,
    reason: `The settings freeze ${env} until ${timeOf(until)}. Before that, ${overrideOf(target)}.`,
  };
};

export function approvalsNeeded({ require }: Target): number {
  return require?.approvals ?? (require?.approvers ? 1 : 0);
}

/** Goes by each writer's newest review. One that only comments leaves the earlier one standing, as on GitHub. */
export function verdictsOn(
  { author, headSha, reviews }: NonNullable<CarriedMerge['pullRequest']>,
  reviewers: Map<string, Reviewer>,
): { approved: string[]; objecting: string[]; unread?: string } {
  const deciding = reviews.filter((review) => ['APPROVED', 'CHANGES_REQUESTED', 'DISMISSED'].includes(review.state));
  const newest = [...new Map(deciding.map((review) => [review.author, review])).values()].filter(
    (review) => review.author.toLowerCase() !== author.toLowerCase() && reviewers.get(review.author)?.writer,
  );
  const approving = newest
    .filter(({ state, sha }) => state === 'APPROVED' && sha === headSha)
    .map((review) => review.author);
  return {
    approved: approving.filter((login) => reviewers.get(login)?.approver.value),
    objecting: newest.filter(({ state }) => state === 'CHANGES_REQUESTED').map((review) => review.author),
    unread: approving.map((login) => reviewers.get(login)?.approver.unread).find(Boolean),
  };
}

export const approvals: Requirement = (target, { approvals: known }) => {
  if (!known) return undefined;
  const unmet = (reason: string): Unmet => ({ requirement: 'approvals', reason });
  if (!known.value) return unmet(`The approvals cannot be counted. ${known.unread}`);
  const { merges, complete, reviewers } = known.value;
  const needed = approvalsNeeded(target);
  const lower = 'No review can make up for that, so lower `approvals` in the settings for one delivery.';
  if (!complete)
    return unmet(
      `The pull requests that ${target.env} lacks are not all known, so their approvals cannot be counted. ${lower}`,
    );
  const problems = merges.flatMap(({ sha, pullRequest }) => {
    if (!pullRequest) return `${sha.slice(0, 7)} was pushed without a pull request, so it has no approvals. ${lower}`;
    const { approved, objecting, unread } = verdictsOn(pullRequest, reviewers);
    if (objecting.length > 0)
      return `${quoted(objecting)} requested changes on #${pullRequest.number}, and must approve it or have that review dismissed.`;
    if (approved.length >= needed) return [];
    const who = target.require?.approvers ? quoted(target.require.approvers) : 'any writer but its author';
    return `#${pullRequest.number} has ${approved.length} of ${needed} required approvals of the commit that was merged, which can come from ${who}. ${unread ?? ''}`.trim();
  });
  return problems.length > 0 ? unmet([...new Set(problems)].slice(0, 5).join(' ')) : undefined;
};

export const checks: Requirement = ({ require }, { checks: known }) => {
  if (!known) return undefined;
  if (!known.value) return { requirement: 'checks', reason: `The required checks cannot be read. ${known.unread}` };
  const statesOf = (name: string): string[] =>
    known.value.filter((check) => check.name === name).map(({ state }) => state);
  const names = require?.checks ?? [];
  const failed = names.filter((name) => statesOf(name).some((state) => state !== 'success' && state !== 'pending'));
  if (failed.length > 0)
    return {
      requirement: 'checks',
      reason: `The required check ${quoted(failed)} did not pass on this commit. Run it again, or merge a fix.`,
    };
  const open = names.filter((name) => statesOf(name).length === 0 || statesOf(name).includes('pending'));
  return open.length > 0
    ? {
        requirement: 'checks',
        waits: true,
        reason: `The required check ${quoted(open)} has not passed on this commit yet.`,
      }
    : undefined;
};

/** When a commit has soaked. A failure starts the time anew, from when the target was next seen to be well. */
export function soakedAt({ appliedAt, failures, successes }: Soak, seconds: number): number | undefined {
  let start = appliedAt;
  for (const failure of failures.toSorted((a, b) => a - b)) {
    if (start === undefined || failure < start || failure >= start + seconds * 1000) continue;
    start = successes.toSorted((a, b) => a - b).find((success) => success > failure) ?? failure;
  }
  return start === undefined ? undefined : start + seconds * 1000;
}

export const after: Requirement = (target, { now, soak: known }) => {
  const wanted = target.require?.after;
  if (!known || !wanted) return undefined;
  if (!known.value)
    return {
      requirement: 'after',
      reason: `It cannot be told when ${wanted.env} applied this commit. ${known.unread}`,
    };
  const until = soakedAt(known.value, wanted.soak ?? 0);
  if (until === undefined)
    return {
      requirement: 'after',
      waits: true,
      reason: `This commit must be applied in ${wanted.env} first. Deliver it there.`,
    };
  if (until <= now || !wanted.soak) return undefined;
  return {
    requirement: 'after',
    waits: true,
    until,
    reason: `This commit soaks in ${wanted.env} until ${timeOf(until)}. Before that, ${overrideOf(target)}.`,
  };
};

/** An override passes a freeze and a soak that are known. A rollback goes to a commit that met the requirements once. */
export function unmetRequirements(
  target: Target,
  standing: Standing,
  { override, back }: { override?: string; back?: boolean },
): Unmet[] {
  const all = (back ? [appliers] : [appliers, freeze, approvals, checks, after]).flatMap(
    (one) => one(target, standing) ?? [],
  );
  return all.filter(
    ({ requirement, waits }) => !(override && waits && (requirement === 'freeze' || requirement === 'after')),
  );
}

// The check that a flow sets on a commit. The Action remembers nothing, so it also reads a delivery's check back.
import type { Check, GitHub } from '../github/api.js';
import { joinPath } from '../repo/repo.js';
import { renderResult } from '../report/markdown.js';
import type { DeliveryResult, ReviewResult, WorkspaceResult } from '../report/results.js';
import { verdictOf } from '../report/verdict.js';
import { isPartial, renderOptions } from './announce.js';
import { CHECKS } from './command-syntax.js';
import type { Session } from './session.js';

type SeenCheck = Awaited<ReturnType<GitHub['checks']>>[number];

/** How a delivery stands. One that is `unfinished` has failed or is still under way. */
export type Progress = 'unfinished' | 'waiting' | 'done';

const SAYS_WAITING = /^waiting\b|needs approval|held back/i;

export function checkName({ root }: Session, flow: keyof typeof CHECKS): string {
  return root === '' ? CHECKS[flow] : `${CHECKS[flow]} (${root})`;
}

export function isWaiting({ targets }: DeliveryResult): boolean {
  return targets.some(({ status }) => status === 'needs-approval' || status === 'held');
}

/** A commit status has no neutral state, so its title must say that a delivery waits, even where the verdict is cut short. */
export function titleOf(result: ReviewResult | DeliveryResult): string {
  const verdict = verdictOf(result);
  const unsaid = result.flow === 'deliver' && result.exitCode === 0 && isWaiting(result) && !SAYS_WAITING.test(verdict);
  return unsaid ? `Waiting. ${verdict}` : verdict;
}

export function progressOf({ state, title = '' }: SeenCheck): Progress {
  if (state === 'failure' || state === 'pending' || /^interrupted/i.test(title)) return 'unfinished';
  return SAYS_WAITING.test(title) ? 'waiting' : 'done';
}

/** How the delivery of a commit to this job's targets stands. Undefined where the commit has had none. */
export async function deliveryProgress(session: Session, sha: string): Promise<Progress | undefined> {
  const name = checkName(session, 'deliver');
  const checks = (await session.github?.checks(sha, [name])) ?? [];
  const named = (wanted: string): SeenCheck | undefined => checks.find((check) => check.name === wanted);
  // A job that has no check where other jobs have theirs has not run for this commit.
  const ofJobs = isPartial(session) && checks.some((check) => check.name.startsWith(`${name}: `));
  const check = named(ofJobs ? `${name}: ${session.jobName}` : name);
  return check && progressOf(check);
}

/**
 * Jobs that each deliver to some of the targets would overwrite each other's check, and the last to end could hide a
 * failure. So each has a check of its own, and the commit's shared check shows the worst of those.
 */
async function setCheck(session: Session, github: GitHub, check: Check): Promise<void> {
  if (!isPartial(session)) return github.setCheck(check);
  const own = { ...check, name: `${check.name}: ${session.jobName}` };
  await github.setCheck(own);
  // Another job may end between this one's read and its write, so it reads again until it has written what is true.
  for (let written: Check | undefined; ;) {
    const worst = worstOf(check, own.name, await github.checks(check.sha, [own.name]));
    if (worst.state === written?.state && worst.title === written.title) return;
    await github.setCheck((written = worst));
  }
}

function worstOf(check: Check, ownName: string, seen: SeenCheck[]): Check {
  const [worst] = seen
    .filter(({ name }) => name.startsWith(`${check.name}: `) && name !== ownName)
    .filter((other) => severityOf(other) > severityOf(check))
    .sort((a, b) => severityOf(b) - severityOf(a));
  if (!worst) return check;
  const state = worst.state === 'skipped' ? 'neutral' : worst.state;
  return { name: check.name, sha: check.sha, url: check.url, state, title: worst.title ?? '' };
}

function severityOf({ state, title = '' }: { state: string; title?: string }): number {
  return state === 'failure' ? 3 : state === 'pending' ? 2 : Number(SAYS_WAITING.test(title));
}

export interface CheckWriter {
  /** Does not wait for GitHub, and hides its failure: the final check says all that matters. */
  pending: (sha: string, title: string) => void;
  /** `sha` is for an earlier commit that this result also settles. */
  finish: (result: ReviewResult | DeliveryResult, sha?: string) => Promise<void>;
}

/** Writes a flow's check in order, so that a slow "pending" cannot land on top of the result. Only the newest
 * progress is written, and none twice. */
export function checkWriter(session: Session, flow: keyof typeof CHECKS): CheckWriter {
  const { root, detailsUrl: url } = session;
  const github = session.front === 'cli' ? undefined : session.github;
  const name = checkName(session, flow);
  const write = async (check: Check): Promise<void> => github && setCheck(session, github, check);
  let written: Promise<unknown> = Promise.resolve();
  let newest: Check | undefined;
  return {
    pending(sha, text) {
      const title = session.redactor.text(text);
      if (newest?.sha === sha && newest.title === title) return;
      const check: Check = (newest = { name, sha, url, state: 'pending', title });
      written = written.then(() => (check === newest ? write(check) : undefined)).catch(() => undefined);
    },
    async finish(result, sha = result.sha) {
      newest = undefined;
      await written;
      const findings = [...result.diagnostics, ...(result.tests?.diagnostics ?? [])];
      await write({
        name,
        url,
        sha,
        state: checkState(result),
        title: titleOf(result),
        summary: renderResult(result, renderOptions(session)),
        annotations: findings.map((finding) => ({ ...finding, file: joinPath(root, finding.file) })),
      });
    },
  };
}

/** Neutral where nothing failed but something is still unknown or undecided. */
function checkState(result: ReviewResult | DeliveryResult): Check['state'] {
  if (result.exitCode !== 0) return 'failure';
  const workspaces = result.flow === 'review' ? result.workspaces : result.targets.flatMap((t) => t.workspaces);
  const open = ({ status, plan, policyUnchecked, inexact }: WorkspaceResult): boolean =>
    ['skipped', 'needs-approval', 'queued'].includes(status) ||
    policyUnchecked === true ||
    inexact === true ||
    plan?.summary.outcome === 'unknown';
  const withheld = result.flow === 'review' && !result.offline && result.modules.some((m) => m.status === 'withheld');
  const undone =
    result.flow === 'review'
      ? result.settings?.ignored
      : result.targets.some(({ status }) => status === 'superseded' || status === 'held');
  return result.status === 'superseded' || withheld || undone || workspaces.some(open) ? 'neutral' : 'success';
}

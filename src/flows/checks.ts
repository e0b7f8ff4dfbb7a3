// The check that a flow sets on a commit.
import { posix } from 'node:path';
import type { Check, GitHub } from '../github/api.js';
import { renderResult } from '../report/markdown.js';
import type { DeliveryResult, ReviewResult, WorkspaceResult } from '../report/results.js';
import { verdictOf } from '../report/verdict.js';
import type { Target } from '../settings/settings.js';
import { isPartial, renderOptions } from './announce.js';
import { checkName, readDeliveryChecks, targetCheckName, type SeenCheck } from './check-reading.js';
import { abilitiesOf } from './context.js';
import { allTargetsOf, isIn, targetsOn } from './rules.js';
import type { Session } from './session.js';

export function isWaiting({ targets }: DeliveryResult): boolean {
  return targets.some(({ status }) => status === 'needs-approval' || status === 'held');
}

const WORST_FIRST: Check['state'][] = ['failure', 'pending', 'neutral', 'success'];

interface CheckWriter {
  /** Does not wait for GitHub, and hides its failure: the final check says all that matters. */
  pending: (sha: string, title: string) => void;
  /** `sha` is for an earlier commit that this result also settles. */
  finish: (result: ReviewResult | DeliveryResult, sha?: string) => Promise<void>;
}

/**
 * Writes a flow's check in order, so that a slow "pending" cannot land on top of the result. Only the newest progress is
 * written, and none twice. `branch` is that of a delivery.
 */
export function checkWriter(session: Session, flow: 'review' | 'deliver', branch?: string): CheckWriter {
  const { root, detailsUrl: url } = session;
  const { reports, isJob } = abilitiesOf(session);
  const github = reports ? session.github : undefined;
  const name = checkName(session, flow);
  const write = async (check: Check, result?: DeliveryResult): Promise<void> => {
    if (!github) return;
    const mayBeSharedOut = branch && (isSharedOut(session, branch) || (result && isJob));
    return mayBeSharedOut ? setTargetChecks(session, github, { branch, check, result }) : github.setCheck(check);
  };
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
      const annotations = findings.map((finding) => ({ ...finding, file: posix.join(root, finding.file) }));
      const summary = renderResult(result, renderOptions(session));
      const check = { name, url, sha, state: checkState(result), title: verdictOf(result), summary, annotations };
      await write(check, result.flow === 'deliver' ? result : undefined);
    },
  };
}

/** Whether other jobs, or the deliveries of another branch, may set a check on the same commit. */
function isSharedOut(session: Session, branch: string): boolean {
  return isPartial(session) || allTargetsOf(session.settings).some((target) => target.branch !== branch);
}

/**
 * Deliveries that each go to some of the targets would overwrite each other's check, and the last to end could hide a
 * failure. So each target then has a check of its own, and the commit's shared check shows the worst of those.
 */
async function setTargetChecks(
  session: Session,
  github: GitHub,
  { branch, check, result }: { branch: string; check: Check; result?: DeliveryResult },
): Promise<void> {
  const ours = targetsOn(session.settings, branch);
  const others = allTargetsOf(session.settings).filter(
    (target) => target.branch === branch && target.onMerge !== 'publish' && !ours.some(isIn(target)),
  );
  const nameOf = (target: Target): string => targetCheckName(session, target);
  const copy = ({ state, title = '' }: SeenCheck, name: string): Check => {
    return { name, sha: check.sha, url: check.url, state: state === 'skipped' ? 'neutral' : state, title };
  };
  const before = await readDeliveryChecks(session, check.sha).catch(() => undefined);
  const wasSharedOut = before !== undefined && before.ofTargets.length > 0;
  if (!isSharedOut(session, branch) && !wasSharedOut) return github.setCheck(check);
  // A job for all targets came first, and what it said still holds for the other ones.
  for (const target of wasSharedOut ? [] : others)
    if (before?.shared) await github.setCheck(copy(before.shared, nameOf(target)));
  for (const target of ours)
    await github.setCheck({ ...check, ...(result && partFor(result, target)), name: nameOf(target), annotations: [] });

  // Another job may end between this one's read and its write, so it reads again until it has written what is true.
  for (let written: Check | undefined; ;) {
    const { ofTargets } = await readDeliveryChecks(session, check.sha);
    const seen = ofTargets.filter(({ name }) => !ours.map(nameOf).includes(name));
    const missing = others
      .filter((target) => !seen.some(({ name }) => name === nameOf(target)))
      .map(({ env }): SeenCheck => ({ name: '', state: 'skipped', title: `No job has delivered this to ${env} yet` }));
    const all = [check, ...[...seen, ...missing].map((other) => copy(other, check.name))];
    const [worst = check] = all.sort((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state));
    if (worst.state === written?.state && worst.title === written.title) return;
    await github.setCheck((written = worst));
  }
}

/** What a delivery's check says of one of its targets. */
function partFor(result: DeliveryResult, target: Target): Pick<Check, 'state' | 'title'> {
  const part: DeliveryResult = { ...result, targets: result.targets.filter(isIn(target)) };
  if (part.targets.some(({ status }) => status === 'synced'))
    Object.assign(part, { exitCode: 0, status: 'delivered', error: undefined });
  return { state: checkState(part), title: verdictOf(part) };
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
  const undone =
    result.flow === 'review'
      ? result.settings?.ignored || (!result.offline && result.modules.some(({ status }) => status === 'withheld'))
      : result.targets.some(({ status }) => status === 'superseded' || status === 'held');
  return result.status === 'superseded' || undone || workspaces.some(open) ? 'neutral' : 'success';
}

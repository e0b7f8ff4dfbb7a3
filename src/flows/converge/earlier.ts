// A target that failed, or has a run that its policy has not passed, stops the later ones. This looks at the earlier
// targets that the present delivery does not itself go through.
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveryChecks, targetCheckName } from '../check-reading.js';
import { sameDeclared } from '../model/compare.js';
import type { Declarations } from '../model/desired.js';
import type { Rules } from '../model/facts.js';
import { observeSyncs, runWithConfig } from '../model/observe.js';
import { mayApply, runsSinceApply, type LinkedRun, type Sync } from '../model/observed.js';
import { hasFailed } from '../model/proof.js';
import { placeOf, viewSynced, type TargetView, type WorkspaceView } from '../model/target.js';
import { targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { patience } from '../workspace/patience.js';
import { convergeAll, type WorkspaceEnd } from './workspaces.js';

interface Delivery {
  nullstone: Nullstone;
  sha: string;
  commit: Declarations;
  targets: Target[];
}

function lookingRules({ env, onMerge, policy }: Target, { syncs }: TargetView): Rules {
  return {
    sha: syncs[0]?.sha ?? '',
    env,
    mode: onMerge === 'apply' ? 'apply' : 'plan',
    checked: policy !== undefined,
    starts: 'none',
  };
}

/** A target's workspaces as the model would decide on them, with no pins and no right to start a run. */
export function lookingAt(target: Target, view: TargetView): Parameters<typeof convergeAll>[2]['look'] {
  const blocks = view.desired.map((desired) => ({ wanted: { desired, pins: new Map<string, string>(), kept: [] } }));
  return { view, rules: lookingRules(target, view), facts: { blocks } };
}

/** The targets before `target` that this delivery does not itself go through. */
function passedOver({ settings }: Session, shipment: Delivery, target: Target): Target[] {
  const all = (settings.allTargets ?? settings.targets).filter(({ branch }) => branch === target.branch);
  const delivered = new Set(shipment.targets.filter(({ onMerge }) => onMerge !== 'publish').map(targetLabel));
  const position = all.findIndex((other) => targetLabel(other) === targetLabel(target));
  return all.slice(0, Math.max(position, 0)).filter((other) => !delivered.has(targetLabel(other)));
}

/**
 * A merge reaches the targets in order even where each has a job of its own. This waits while the job of an earlier
 * target is on its way, and says why `target` must go on waiting if that one still lacks the commit.
 */
export async function waitsForEarlier(
  session: Session,
  shipment: Delivery,
  target: Target,
): Promise<string | undefined> {
  const { nullstone, sha } = shipment;
  for (const earlier of passedOver(session, shipment, target).filter(({ onMerge }) => onMerge !== 'publish')) {
    const place = await placeOf(session, nullstone, earlier);
    const { wait, waited } = patience(session, targetLabel(earlier));
    for (;;) {
      const seen = await readDeliveryChecks(session, sha).catch(() => undefined);
      const check = seen?.ofTargets.find(({ name }) => name === targetCheckName(session, earlier));
      const [newest] = await observeSyncs(session, nullstone, place);
      const hasCommit = newest !== undefined && (await session.history.contains(newest.sha, sha));
      const onItsWay = check ? check.state === 'pending' && waited() !== 'too-long' : !hasCommit && waited() === 'no';
      if (onItsWay) await wait('It comes first.');
      else if (hasCommit) break;
      else
        return `${targetLabel(earlier)} comes first, and does not have this commit yet. Run this job after the one that delivers there.`;
    }
  }
  return undefined;
}

/** Why an earlier target keeps the commit from `target`. Undefined when none does. */
export async function stoppedBy(session: Session, shipment: Delivery, target: Target): Promise<string | undefined> {
  for (const earlier of passedOver(session, shipment, target)) {
    const problem = await problemIn(session, shipment, earlier);
    if (problem) return `${targetLabel(earlier)} comes first, and ${problem}`;
  }
  return undefined;
}

async function problemIn(
  session: Session,
  { nullstone, commit, sha }: Delivery,
  target: Target,
): Promise<string | undefined> {
  const view = await viewSynced(session, nullstone, target, commit);
  const syncs = view?.syncs ?? [];
  const [newest] = syncs;
  const checked = target.policy !== undefined;
  const advice = `Fix that, run the delivery again, and then ask again.`;
  if (checked && target.onMerge !== 'publish' && !(newest && (await session.history.contains(newest.sha, sha)))) {
    return `it does not have this commit yet, so its policy has not checked it. Deliver the commit there first.`;
  }
  if (!view || !newest) return undefined;

  const look = lookingAt(target, view);
  const { rules } = look;
  const ends = await convergeAll(session, nullstone, { target, look, followed: { attempts: new Map(), queued: [] } });
  const stuck = ends.find((end) => stops(end, rules, syncs));
  if (stuck) {
    const { reason, attempt } = stuck.decision;
    const said = attempt?.result.violations[0] ?? reason ?? attempt?.result.reason ?? '';
    return `\`${stuck.observed.ref.block}\` is not applied there. ${said} ${attempt?.result.url ?? ''} ${advice}`.replace(
      / +/g,
      ' ',
    );
  }
  if (
    newest.failed &&
    !view.workspaces.some(({ observed }) => observed.runs.some((run) => run.commitSha === newest.sha))
  ) {
    const place = await placeOf(session, nullstone, target);
    return `its last sync failed: ${nullstone.syncUrl(place.stack.id, place.env.id, newest.workflow.id)} ${advice}`;
  }

  // The target may be well again only because a later commit fixed what this one broke.
  for (const sync of syncs) {
    if (!(await session.history.contains(sha, sync.sha))) continue;
    for (const workspace of sync.sha === newest.sha ? [] : view.workspaces) {
      const run = await neverApplied(session, nullstone, workspace, sync.sha);
      if (run)
        return `\`${workspace.desired.block}\` never applied this commit there: ${run.url} Ask on the pull request that fixed it.`;
    }
    break;
  }
  return undefined;
}

function stops(
  { decision: { state }, wanted, observed }: WorkspaceEnd,
  { mode, checked }: Rules,
  syncs: Sync[],
): boolean {
  if (state === 'waiting' || state === 'blocked')
    return mode === 'apply' || (checked && state === 'blocked') || hasFailed(wanted.desired, observed);
  if (state !== 'behind') return state !== 'current' && state !== 'not-launched';
  // Without a delivery's run or a policy behind it, an unapplied change is a person's draft.
  const since = runsSinceApply(observed);
  return checked || mode === 'apply' || since.some(({ commitSha }) => syncs.some(({ sha }) => sha === commitSha));
}

/** The workspace's last run for a commit, if neither it nor a later run with the same config was applied. */
async function neverApplied(
  session: Session,
  nullstone: Nullstone,
  { desired, observed }: WorkspaceView,
  sha: string,
): Promise<LinkedRun | undefined> {
  const index = observed.runs.findIndex(({ commitSha }) => commitSha === sha);
  const last = observed.runs[index];
  if (!last || !['failed', 'cancelled', 'disapproved'].includes(last.status)) return undefined;
  const later = observed.runs.slice(0, index).filter((run) => mayApply(run) && run.status === 'completed');
  const [{ config } = last, ...others] = await Promise.all(
    [last, ...later].map((run) => runWithConfig(session, nullstone, observed.ref.stackId, run)),
  );
  return config && others.some((run) => run.config && sameDeclared(desired, run.config, config)) ? undefined : last;
}

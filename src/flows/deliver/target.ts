import { EXIT, Failure } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { TargetResult, WorkspaceResult } from '../../report/results.js';
import { declaredSecrets } from '../declared.js';
import { extend, redactorWith, type Session } from '../session.js';
import { findPlace, workspaceLabel } from '../workspace/find.js';
import { converge } from './converge.js';
import { hasUnpinnedCapability, managedWorkspaces, offPin, readSteady, type Managed } from './pins.js';
import { newerCommit, ourSyncs } from './send-sync.js';
import { syncAndFollow, type TargetDelivery } from './sync.js';

const SYNCS = 3;

/**
 * Syncs one environment to a commit, and makes sure that its workspaces took the pins. Gives true when a newer
 * commit's sync may have been undone by ours, which the caller mends by delivering the branch's head.
 */
export async function deliverTarget(outer: Session, nullstone: Nullstone, delivery: TargetDelivery): Promise<boolean> {
  const { target, commit, config, versions, result } = delivery;
  const place = await findPlace(nullstone, target);
  const session = extend(outer, {
    redactor: redactorWith(outer, declaredSecrets(config, place, delivery.isSensitive)),
  });
  const [managed, builtIn] = await Promise.all([
    managedWorkspaces(nullstone, config, place),
    nullstone.builtInGitOps(place.stack.id, place.env.id),
  ]);
  if (versions.size > 0 && builtIn.some(({ branch }) => branch === target.branch)) {
    const risk = `Nullstone's built-in GitOps follows ${target.branch} for ${target.stack}/${target.env}, and its syncs undo the pinned versions.`;
    session.emit({
      type: 'warning',
      message: `${risk} If it follows this repository, turn it off for that environment.`,
    });
  }

  const pinned = managed.filter(({ block }) =>
    [block.module ?? '', ...block.capabilities].some((source) => versions.has(source)),
  );
  let followed: Awaited<ReturnType<typeof syncAndFollow>>;
  for (let attempt = 1; ; attempt++) {
    followed = await syncAndFollow(session, nullstone, delivery, { place, managed, resend: attempt > 1 });
    if (!followed) return false;
    result.workspaces = joined(result.workspaces, followed.workspaces);
    if (followed.failure) break;
    const syncs = await ourSyncs(session, nullstone, place);
    if (!delivery.force && (await newerCommit(session, syncs, commit))) {
      conclude(result);
      return syncs[0]?.commitInfo?.commitSha === commit.commitSha;
    }
    await readSteady(session, nullstone, target.branch, pinned);
    const problems = pinned.flatMap((one) => offPin(one) ?? []);
    const { ours } = followed;
    const overtaken = syncs[0] !== undefined && syncs[0].commitInfo?.commitSha !== commit.commitSha;
    if (problems.length === 0 && !overtaken && (ours || !pinned.some((one) => hasUnpinnedCapability(one, versions))))
      break;
    if (attempt === SYNCS) {
      const cause = problems.join('; ') || 'another sync replaced ours';
      throw new Failure(
        `After ${SYNCS} syncs, ${cause}. Find what else changes this environment, then run the delivery again.`,
        EXIT.planFailed,
      );
    }
  }

  if (followed.failure) Object.assign(result, { status: 'failed', reason: followed.failure });
  else {
    const { ours } = followed;
    // How an earlier delivery's run ended says nothing about the workspace now.
    const isStale = ({ status }: WorkspaceResult): boolean => !ours && (status === 'failed' || status === 'planned');
    const done = new Set(
      result.workspaces
        .filter((row) => row.status !== 'skipped' && !isStale(row) && !ranOffPin(session, row, managed))
        .map(workspaceLabel),
    );
    const rest = managed.filter(({ provisioned, ref }) => provisioned && !done.has(workspaceLabel(ref)));
    const later = await converge(session, nullstone, {
      target,
      sha: commit.commitSha,
      managed: rest,
    });
    const checked = new Set(rest.map(({ ref }) => workspaceLabel(ref)));
    result.workspaces = joined(
      result.workspaces.filter((row) => !isStale(row) || !checked.has(workspaceLabel(row))),
      later,
    );
    conclude(result);
  }
  for (const { block, version } of pinned)
    if (block.module && version && !block.pin) result.versions[block.module] = version;
  return false;
}

function ranOffPin(session: Session, row: WorkspaceResult, managed: Managed[]): boolean {
  const wanted = managed.find(({ ref }) => workspaceLabel(ref) === workspaceLabel(row))?.version;
  if (!wanted || !row.version || row.version === wanted) return false;
  const message = `The sync's run on ${row.block} used ${row.version} instead of ${wanted}, which someone set at that moment: ${row.url}`;
  session.emit({ type: 'warning', message });
  return true;
}

function joined(earlier: WorkspaceResult[], later: WorkspaceResult[]): WorkspaceResult[] {
  return [...new Map([...earlier, ...later].map((row) => [workspaceLabel(row), row])).values()];
}

function conclude(result: TargetResult): void {
  const has = (...statuses: string[]): boolean => result.workspaces.some(({ status }) => statuses.includes(status));
  result.status = has('failed', 'planned') ? 'failed' : has('needs-approval', 'queued') ? 'needs-approval' : 'synced';
  // A run that a person rejected ends as a plan.
  if (has('planned')) {
    result.reason = `A run was not approved in Nullstone. Revert the commit, or comment \`/nullstone apply ${result.env}\` to apply it.`;
  }
}

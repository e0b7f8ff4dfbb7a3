// What each target has, what it lacks and why. It only reads.
import { messageOf } from '../../failure.js';
import type { StatusResult, TargetStatus } from '../../report/status.js';
import type { Target } from '../../settings/settings.js';
import { lookingAt } from '../converge/earlier.js';
import { deliveredBefore, mergesBetween, numbersOf } from '../model/carried.js';
import { readCommit } from '../model/commit.js';
import { decideWorkspace, type WorkspaceState } from '../model/decide-workspace.js';
import { NO_PROGRESS } from '../model/facts.js';
import { observeHotfix, observeRegistry } from '../model/observe.js';
import { waitingRun } from '../model/observed.js';
import { unmetRequirements } from '../model/requirements.js';
import { placeOf, viewSynced, viewTarget } from '../model/target.js';
import { standingOf } from '../require/standing.js';
import { targetLabel } from '../rules.js';
import { connect, throwIfFatal, type Session } from '../session.js';
import { versionOf } from '../workspace/find.js';

/** From the state that most needs a person. */
const PRESSING: (WorkspaceState | 'ahead')[] = ['failed', 'forbidden', 'waiting', 'blocked', 'running', 'ahead'];

export async function status(session: Session): Promise<StatusResult> {
  const targets = session.settings.targets.map((target) =>
    statusOf(session, target).catch((error: unknown): TargetStatus => {
      throwIfFatal(session, error);
      const { stack, env, branch } = target;
      return { stack, env, branch, sha: null, state: 'unknown', reason: messageOf(error), behind: [], workspaces: [] };
    }),
  );
  const rows = (await Promise.all(targets)).map(inOrder);
  return session.redactor.data({ targets: rows, warnings: session.warnings });
}

/** A target that only lacks a delivery would be refused one while an earlier target of its branch has a fault. */
function inOrder(row: TargetStatus, index: number, rows: TargetStatus[]): TargetStatus {
  const first = rows
    .slice(0, index)
    .find(({ branch, state }) => branch === row.branch && (state === 'failed' || state === 'forbidden'));
  if (!first || row.state !== 'behind') return row;
  return { ...row, reason: `${targetLabel(first)} comes first, and must be fixed. ${row.reason}` };
}

async function statusOf(session: Session, target: Target): Promise<TargetStatus> {
  const { stack, env, branch } = target;
  const nullstone = connect(session);
  const head = await session.history.branchHead(branch);
  if (!head) throw new Error(`There is no branch ${branch}.`);
  const commit = await readCommit(session, head);
  const [place, registry] = await Promise.all([
    placeOf(session, nullstone, target),
    observeRegistry(nullstone, commit.contents.keys()),
  ]);
  const view =
    (await viewSynced(session, nullstone, target, commit)) ??
    (await viewTarget(session, nullstone, { target, place, commit, registry }));
  const { rules } = lookingAt(target, view);
  const workspaces = await Promise.all(
    view.workspaces.map(async ({ desired, observed }) => {
      const decision = decideWorkspace({ desired, pins: new Map(), kept: [] }, observed, rules, {
        ...NO_PROGRESS,
        waited: 'too-long',
      });
      const hotfix =
        decision.state === 'current'
          ? await observeHotfix(session, observed, view.syncs, rules.sha || head)
          : undefined;
      const open = waitingRun(observed) ?? observed.open[0];
      const running =
        open &&
        `Its run ${open.status === 'needs-approval' ? 'waits for approval in Nullstone' : 'is under way'}: ${open.url}`;
      return {
        block: desired.block,
        version: observed.applied ? versionOf(observed.applied) : null,
        state: hotfix ? ('ahead' as const) : decision.state,
        reason: hotfix
          ? `It runs ${hotfix.version}, which was applied outside a delivery.`
          : decision.state === 'current'
            ? undefined
            : (decision.reason ?? running),
      };
    }),
  );

  const delivered = await deliveredBefore(session, view, head, { inclusive: true });
  const found =
    delivered.sha === head ? { merges: [], complete: true } : await mergesBetween(session, branch, delivered.sha, head);
  const carried = { ...found, complete: found.complete && delivered.certain };
  const standing = await standingOf(session, nullstone, target, { sha: head, carried, readOnly: true });
  const unmet = unmetRequirements(target, standing, {}).filter(
    ({ requirement }) => requirement === 'freeze' || carried.merges.length > 0,
  );
  const worst = [...PRESSING, 'behind'].flatMap((state) => workspaces.filter((one) => one.state === state))[0];
  const frozen = unmet.some(({ requirement, waits }) => requirement === 'freeze' && waits);
  const lacks = carried.merges.length > 0;
  const asking =
    target.onMerge === 'publish'
      ? `Comment \`/nullstone apply ${env}\` on a merged pull request to deliver it.`
      : 'The next delivery brings what it lacks.';
  const reasons = [
    ...(worst ? [`\`${worst.block}\`: ${worst.reason ?? ''}`] : []),
    ...unmet.map(({ reason }) => reason),
  ];
  return {
    ...{ stack, env, branch, workspaces },
    sha: view.syncs[0]?.sha ?? (delivered.certain ? delivered.sha : undefined) ?? null,
    state:
      worst && worst.state !== 'behind'
        ? worst.state
        : frozen
          ? 'frozen'
          : unmet.length > 0
            ? 'held'
            : lacks || worst
              ? 'behind'
              : 'current',
    reason: reasons.join(' ') || (lacks ? asking : `It has every change of \`${branch}\`.`),
    behind: carried.merges.map(({ sha }) => sha),
    pullRequests: session.github && numbersOf(carried),
  };
}

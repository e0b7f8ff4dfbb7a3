import pLimit from 'p-limit';
import { loadConfig } from '../config/load.js';
import { EXIT, messageOf, UsageError } from '../failure.js';
import type { Nullstone } from '../nullstone/api.js';
import { commentMarker, renderComment } from '../report/comment.js';
import type { DriftResult, WorkspaceResult } from '../report/results.js';
import { SETTINGS_FILE, type Target } from '../settings/settings.js';
import { kindIn, renderOptions, tryEach } from './announce.js';
import { lockWorkspace, Unavailable, waitUntilFree } from './workspace/availability.js';
import type { RepositoryContext } from './context.js';
import { declaredIn } from './declared.js';
import { rootAt } from './rules.js';
import { runResult, sensitiveValues, watchRun, workspaceResult } from './workspace/run.js';
import { allEnded, connect, ending, throwIfFatal, finished, redactorWith, type Session } from './session.js';
import { startSession } from './start-session.js';
import {
  constraintOf,
  findPlace,
  versionOf,
  WORKSPACE_CONCURRENCY,
  workspacesIn,
  type FoundWorkspace,
} from './workspace/find.js';

/** Plans every provisioned workspace of the targets as it is, and keeps one issue in step with what differs. */
export async function drift(context: RepositoryContext): Promise<DriftResult> {
  const { session, rulesError } = await startSession(context, 'drift');
  const draft: DriftResult = {
    flow: 'drift',
    sha: await context.rulesSha(),
    exitCode: EXIT.ok,
    warnings: [],
    workspaces: [],
  };
  try {
    if (rulesError) throw rulesError;
    const { targets } = session.settings;
    if (targets.length === 0) throw new UsageError(`There are no targets to check. Add them to ${SETTINGS_FILE}.`);
    const nullstone = connect(session);
    const config = await loadConfig(await rootAt(session, draft.sha));
    const limit = pLimit(WORKSPACE_CONCURRENCY);
    const rows = targets.map(async (target) => {
      const place = await findPlace(nullstone, target);
      const values = new Map(declaredIn(config, place).map((block) => [block.name, block.values]));
      const provisioned = (await workspacesIn(nullstone, place)).filter(
        ({ workspace }) => workspace.status === 'provisioned',
      );
      return allEnded(
        provisioned.map((found) =>
          limit(() => planAsIs(session, nullstone, target, found, values.get(found.ref.block))),
        ),
      );
    });
    draft.workspaces = (await allEnded(rows)).flat();
    if (draft.workspaces.length === 0) {
      session.emit({ type: 'warning', message: 'No workspace of the targets is provisioned, so nothing was checked.' });
    }
    if (draft.workspaces.some(({ status }) => status === 'failed')) draft.exitCode = EXIT.planFailed;
  } catch (error) {
    Object.assign(draft, ending(session, error));
  }

  const result = finished(session, draft);
  await tryEach(session, {
    'update the drift issue': async () => {
      if (!session.comment || session.signal.aborted || (!result.error && result.workspaces.length === 0)) return;
      // Only plans that all say so close the issue: a workspace that could not be checked may have drifted.
      const clean =
        !result.error &&
        result.workspaces.every((row) => row.status === 'planned' && row.plan?.summary.outcome === 'no-changes');
      const kind = kindIn(session, 'drift');
      const body = renderComment(kind, result, renderOptions(session));
      result.issueUrl = await session.github?.keepIssue(commentMarker(kind), {
        title: 'Nullstone drift',
        body,
        open: !clean,
      });
    },
  });
  return { ...result, warnings: session.warnings };
}

async function planAsIs(
  session: Session,
  nullstone: Nullstone,
  target: Target,
  { ref }: FoundWorkspace,
  declared?: Record<string, unknown>,
): Promise<WorkspaceResult> {
  try {
    const unlock = await lockWorkspace(session, nullstone, ref);
    try {
      const { config } = await waitUntilFree(session, nullstone, ref, target.branch);
      const { latestUpdateAt, unapplied } = await nullstone.changes(ref);
      const started = await nullstone.startRun(
        ref,
        { commitSha: '', isApproved: false, latestUpdateAt },
        session.signal,
      );
      if (started.kind !== 'run')
        throw new Unavailable("Nullstone started no run. See the workspace's activity there.");
      const redactor = redactorWith(session, sensitiveValues(config, declared));
      const watched = await watchRun(session, nullstone, ref, started.run.uid, {
        redactor,
        timeoutMs: session.settings.timeouts.run * 1000,
      });
      const row = runResult(nullstone, ref, watched);
      // A run resolves `latest` anew, which is no change by anyone.
      const ran = watched.run.config;
      if (ran && constraintOf(ran) !== constraintOf(config) && versionOf(ran) !== versionOf(config))
        throw new Unavailable('Its version changed as the plan began. The next check covers it.');
      const pending = unapplied.length > 0 && row.plan?.summary.outcome === 'changes';
      return pending
        ? { ...row, notes: ['The workspace has changes that are not applied yet, and this plan includes them.'] }
        : row;
    } finally {
      await unlock();
    }
  } catch (error) {
    throwIfFatal(session, error);
    return workspaceResult(ref, error instanceof Unavailable ? 'skipped' : 'failed', { reason: messageOf(error) });
  }
}

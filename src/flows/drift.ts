import pLimit from 'p-limit';
import { effectiveConfig, type EffectiveBlock } from '../config/effective.js';
import { EXIT, messageOf, UsageError } from '../failure.js';
import type { Nullstone } from '../nullstone/api.js';
import { commentMarker, renderComment } from '../report/comment.js';
import { listPhrase } from '../report/phrases.js';
import type { DriftResult, WorkspaceResult } from '../report/results.js';
import { plannerOf, SETTINGS_FILE, type Target } from '../settings/settings.js';
import { isPartial, kindIn, renderOptions, tryEach } from './announce.js';
import type { RepositoryContext } from './context.js';
import { scopeOf } from './declared.js';
import { planChecksOnRunner, type RunnerCheck } from './drift-on-runner.js';
import { useOf, waitForUse } from './model/availability.js';
import { readCommit, readKnownCommit } from './model/commit.js';
import { departures, type Registry } from './model/compare.js';
import { desiredIn, valuesOf, type Desired } from './model/desired.js';
import { observeRegistry, observeSync, otherOwner } from './model/observe.js';
import { allEnded, collect, connect, failureOf, throwIfFatal, finished, type Session } from './session.js';
import { startSession } from './start-session.js';
import { placeOf } from './status/target.js';
import { constraintOf, versionOf, WORKSPACE_CONCURRENCY, workspacesIn, type FoundWorkspace } from './workspace/find.js';
import { lockWorkspace, Unavailable } from './workspace/lock.js';
import { redactorFor, runResult, watchRun, workspaceResult } from './workspace/run.js';
import { askForRun, NoRun, runOf } from './workspace/start-run.js';

const UNAPPLIED = 'The workspace has changes that are not applied yet, and this plan includes them.';

/** Plans every launched workspace of the targets as it is, and keeps one issue in step with what differs. */
export async function drift(context: RepositoryContext): Promise<DriftResult> {
  const { session, rulesError } = await startSession(context, 'drift');
  const sha = await context.rulesSha();

  async function* steps(): AsyncIterable<Partial<DriftResult>> {
    if (rulesError) throw rulesError;
    const { targets } = session.settings;
    if (targets.length === 0) throw new UsageError(`There are no targets to check. Add them to ${SETTINGS_FILE}.`);
    const limit = pLimit(WORKSPACE_CONCURRENCY);
    // A target that cannot be checked must not hide the drift in the others.
    const errors: unknown[] = [];
    const checks = targets.map((target, index) =>
      checkTarget(session, target, sha, limit).catch((error: unknown) => {
        throwIfFatal(session, error);
        errors[index] = error;
        return [];
      }),
    );
    const workspaces = await planChecksOnRunner(session, (await allEnded(checks)).flat());
    const failures = errors.filter(Boolean).map((error) => failureOf(session, error));
    if (failures[0]) {
      const error = [...new Set(failures.map((failure) => failure.error))].join(' ');
      yield { workspaces, error, exitCode: failures[0].exitCode };
      return;
    }
    if (workspaces.length === 0) {
      session.emit({ type: 'warning', message: 'No workspace of the targets is launched, so nothing was checked.' });
    }
    yield { workspaces, exitCode: workspaces.some(({ status }) => status === 'failed') ? EXIT.planFailed : EXIT.ok };
  }

  const start: DriftResult = { flow: 'drift', sha, exitCode: EXIT.ok, warnings: [], workspaces: [] };
  const result = finished(session, await collect(start, steps(), (error) => failureOf(session, error)));
  let issueUrl: string | undefined;
  await tryEach(session, { 'update the drift issue': async () => (issueUrl = await keepIssue(session, result)) });
  return { ...result, issueUrl, warnings: session.warnings };
}

async function keepIssue(session: Session, result: DriftResult): Promise<string | undefined> {
  if (!session.comment || session.signal.aborted || (!result.error && result.workspaces.length === 0)) return undefined;
  // The issue closes only when every plan shows no changes, since a workspace that could not be checked may have drifted.
  const clean = ({ status, plan, offCommit }: WorkspaceResult): boolean =>
    status === 'planned' && plan?.summary.outcome === 'no-changes' && !offCommit;
  // A job whose inputs do not narrow its targets checks the same as any other, and shares their issue.
  const kind = kindIn(isPartial(session) ? session : { root: session.root }, 'drift');
  const body = renderComment(kind, result, renderOptions(session));
  const open = result.error !== undefined || !result.workspaces.every(clean);
  if (isPartial(session) && !session.chooseTargets) {
    // Earlier versions kept one issue for all such jobs. No job updates it any more, so it is closed here.
    const marker = commentMarker(kindIn({ root: session.root }, 'drift'));
    await session.github?.keepIssue(marker, {
      title: 'Nullstone drift',
      body: 'Each environment has an issue of its own now.',
      open: false,
    });
  }
  return session.github?.keepIssue(commentMarker(kind), { title: 'Nullstone drift', body, open });
}

interface Check {
  target: Target;
  found: FoundWorkspace;
  /** What the commit that was last synced wants. Absent where the target was never synced. */
  given?: { sha: string; desired?: Desired; registry: Registry };
  /** The block as the default branch has it, whose values may be secrets too. */
  declared?: Desired;
  block?: EffectiveBlock;
}

async function checkTarget(
  session: Session,
  target: Target,
  sha: string,
  limit: ReturnType<typeof pLimit>,
): Promise<(WorkspaceResult | RunnerCheck)[]> {
  const nullstone = connect(session);
  const place = await placeOf(session, target);
  const scope = scopeOf(place);
  const [sync, all] = await Promise.all([observeSync(session, nullstone, place), workspacesIn(nullstone, place)]);
  const [head, synced] = [await readCommit(session, sha), await readKnownCommit(session, sync?.sha)];
  const registry = await observeRegistry(nullstone, synced?.contents.keys() ?? []);
  const [inHead, inSynced] = [head, synced].map(
    (commit) => new Map(commit && desiredIn(commit, scope).map((desired) => [desired.block, desired])),
  );
  const { blocks } = effectiveConfig((synced ?? head).config, scope);
  const launched = all.filter(({ workspace }) => workspace.status === 'provisioned');
  const rows = launched.flatMap((found) => {
    const { block } = found.ref;
    const [owner, declared] = [otherOwner(session, place, block), inHead?.get(block)];
    const reason = `It belongs to ${owner}, which checks its own blocks.`;
    if (owner) return declared?.inBase ? Promise.resolve(workspaceResult(found.ref, 'skipped', { reason })) : [];
    const given = sync && synced && { sha: sync.sha, desired: inSynced?.get(block), registry };
    return limit(planAsIs, session, nullstone, { target, found, given, declared, block: blocks.get(block) });
  });
  return allEnded(rows);
}

async function planAsIs(
  session: Session,
  nullstone: Nullstone,
  { target, found, given, declared, block }: Check,
): Promise<WorkspaceResult | RunnerCheck> {
  const { ref } = found;
  let unlock: (() => Promise<void>) | undefined;
  try {
    unlock = await lockWorkspace(session, nullstone, ref);
    const { state, reason, observed, set } = await waitForUse(session, () => useOf(session, nullstone, found, target));
    const { latestUpdateAt, pending, activity } = observed;
    const parts = given?.desired && state !== 'busy' ? departures(given.desired, set, given.registry) : [];
    const edited =
      parts.length > 0
        ? `It differs from ${given?.sha.slice(0, 7)}, the commit that was last synced there, in its ${listPhrase(parts, 5)}.`
        : undefined;
    const offCommit = state === 'hotfix' || state === 'borrowed' ? reason : edited;
    const notesOnChanges = pending?.length ? [UNAPPLIED] : [];
    // A run that waits for approval blocks other runs, but not a plan on the runner.
    if (plannerOf(session.settings, target) === 'runner' && state !== 'busy' && state !== 'borrowed') {
      return { row: workspaceResult(ref, 'skipped', { offCommit }), declared: block, notesOnChanges };
    }
    if (state !== 'free' && state !== 'hotfix') return workspaceResult(ref, 'skipped', { reason, offCommit });

    const queued = await askForRun(
      session,
      nullstone,
      ref,
      { commitSha: '', isApproved: false, latestUpdateAt },
      activity,
    );
    if (!queued) throw new Unavailable('It changed as the plan began. The next check covers it.');
    const { uid } = await runOf(session, nullstone, ref, queued, { timeoutMs: session.settings.timeouts.run * 1000 });
    const redactor = redactorFor(session, set, [declared, given?.desired].map(valuesOf));
    const watched = await watchRun(session, nullstone, ref, uid, { redactor });
    // A run resolves `latest` to a version again. That alone does not mean that someone changed the workspace.
    const ran = watched.run.config;
    if (ran && constraintOf(ran) !== constraintOf(set) && versionOf(ran) !== versionOf(set)) {
      throw new Unavailable('Its version changed as the plan began. The next check covers it.');
    }
    const row = runResult(nullstone, ref, watched);
    const notes = row.plan?.summary.outcome === 'changes' ? notesOnChanges : [];
    return { ...row, plannedWith: 'nullstone', offCommit, notes };
  } catch (error) {
    throwIfFatal(session, error);
    const isSkipped = error instanceof Unavailable || error instanceof NoRun;
    return workspaceResult(ref, isSkipped ? 'skipped' : 'failed', { reason: messageOf(error) });
  } finally {
    await unlock?.();
  }
}

import pLimit, { type LimitFunction } from 'p-limit';
import { EXIT, messageOf, UsageError } from '../failure.js';
import { commentMarker, renderComment } from '../report/comment.js';
import { listPhrase } from '../report/phrases.js';
import type { DriftResult, Orphan, WorkspaceResult } from '../report/results.js';
import { plannerOf, SETTINGS_FILE, type Target } from '../settings/settings.js';
import { isPartial, kindIn, renderOptions, tryEach } from './announce.js';
import { orphansIn } from './commands/orphans.js';
import type { RepositoryContext } from './context.js';
import { useOf, waitForUse } from './model/availability.js';
import { readCommit, readKnownCommit } from './model/commit.js';
import { departures, type Registry } from './model/compare.js';
import { blocksIn, type Desired } from './model/desired.js';
import { observeRegistry, observeSync, otherOwner } from './model/observe.js';
import { constraintOf, versionOf } from './model/observed.js';
import { askRunner, runnerRow } from './runner.js';
import { allEnded, failureOf, finished, startSession, throwIfFatal, type Session } from './session.js';
import { isLaunched, placeOf, WORKSPACE_CONCURRENCY, workspacesIn, type FoundWorkspace } from './model/find.js';
import { lockWorkspace, Unavailable } from './workspace/lock.js';
import { redactorFor, runResult, watchRun, workspaceResult } from './workspace/run.js';
import { askForRun, NoRun, runOf } from './workspace/start-run.js';

const UNAPPLIED = 'The workspace has changes that are not applied yet, and this plan includes them.';

/** A launched workspace of a target. */
interface Subject {
  target: Target;
  found: FoundWorkspace;
  /** The commit that was last synced there. Absent where the target was never synced. */
  synced?: { sha: string; registry: Registry };
  /** The block in that commit, or else on the default branch. */
  given?: Desired;
  /** The block on the default branch, whose values may be secrets too. */
  declared?: Desired;
}

interface Checked {
  row: WorkspaceResult;
  orphan?: Orphan;
  /** It has recorded changes that no run has applied. */
  pending?: boolean;
  /** It is still to be planned on the runner. The files may give a sensitive variable the value that Nullstone hides. */
  forRunner?: { revealing?: Desired['declared'] };
}

/** Plans every launched workspace of the targets as it is, and keeps one issue in step with what differs. */
export async function drift(context: RepositoryContext): Promise<DriftResult> {
  const session = await startSession(context, 'drift');
  const sha = await context.rulesSha();
  const found = await checkTargets(session, sha).catch((error: unknown) => failureOf(session, error));
  const result = finished<DriftResult>(session, { flow: 'drift', sha, warnings: [], workspaces: [], ...found });
  let issueUrl: string | undefined;
  await tryEach(session, { 'update the drift issue': async () => (issueUrl = await keepIssue(session, result)) });
  return { ...result, issueUrl, warnings: session.warnings };
}

async function checkTargets(
  session: Session,
  sha: string,
): Promise<Partial<DriftResult> & Pick<DriftResult, 'exitCode'>> {
  if (session.rulesError) throw session.rulesError;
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
  const checked = (await allEnded(checks)).flat();
  const workspaces = await rowsOf(session, checked);
  const orphans = checked.flatMap(({ orphan }) => orphan ?? []);
  const failures = errors.filter(Boolean).map((error) => failureOf(session, error));
  const error = [...new Set(failures.map((failure) => failure.error))].join(' ');
  if (failures[0]) return { workspaces, orphans, error, exitCode: failures[0].exitCode };
  if (workspaces.length === 0) session.warn('No workspace of the targets is launched, so nothing was checked.');
  return {
    workspaces,
    orphans,
    exitCode: workspaces.some(({ status }) => status === 'failed') ? EXIT.planFailed : EXIT.ok,
  };
}

/** Makes the runner's plans in one go, so that they share their downloads. */
async function rowsOf(session: Session, checks: Checked[]): Promise<WorkspaceResult[]> {
  const due = checks.filter(({ forRunner }) => forRunner);
  const requests = due.map(({ row: { stack, env, block }, forRunner }) => ({ stack, env, block, head: forRunner! }));
  const answers = await askRunner(session, requests);
  return checks.map((check) => {
    const answer = answers[due.indexOf(check)];
    const planned = answer && { module: answer.module?.source, version: answer.module?.version, ...runnerRow(answer) };
    const row = { ...check.row, ...planned, alsoWithout: undefined };
    return check.pending && row.plan?.summary.outcome === 'changes'
      ? { ...row, notes: [...row.notes, UNAPPLIED] }
      : row;
  });
}

async function keepIssue(session: Session, result: DriftResult): Promise<string | undefined> {
  if (!session.comment || session.signal.aborted || (!result.error && result.workspaces.length === 0)) return undefined;
  // The issue closes only when every plan shows no changes, since a workspace that could not be checked may have drifted.
  const clean = ({ status, plan, offCommit }: WorkspaceResult): boolean =>
    status === 'planned' && plan?.summary.outcome === 'no-changes' && !offCommit;
  const keep = async (kind: string, body: string, open: boolean): Promise<string | undefined> =>
    session.github?.keepIssue(commentMarker(kind), { title: 'Nullstone drift', body, open });
  // A job whose inputs do not narrow its targets checks the same as any other, and shares their issue.
  const common = kindIn({ root: session.root }, 'drift');
  const kind = isPartial(session) ? kindIn(session, 'drift') : common;
  // Earlier versions kept one issue for all such jobs. No job updates it any more, so it is closed here.
  if (kind !== common && !session.chooseTargets)
    await keep(common, 'Each environment has an issue of its own now.', false);
  const isOpen = result.error !== undefined || Boolean(result.orphans?.length) || !result.workspaces.every(clean);
  return keep(kind, renderComment(kind, result, renderOptions(session)), isOpen);
}

async function checkTarget(session: Session, target: Target, sha: string, limit: LimitFunction): Promise<Checked[]> {
  const place = await placeOf(session, target);
  const [sync, all] = await Promise.all([observeSync(session, target), workspacesIn(session.connect(), place)]);
  const [head, last] = [await readCommit(session, sha), await readKnownCommit(session, sync?.sha)];
  const synced = sync && last && { sha: sync.sha, registry: await observeRegistry(session, last.contents.keys()) };
  const orphans = await orphansIn(session, target, all);
  const checks = all.filter(isLaunched).flatMap((found) => {
    const { block } = found.ref;
    const [declared, given] = [head, last ?? head].map((commit) => blocksIn(commit, place.scope).get(block));
    const owner = otherOwner(session, place, block);
    const reason = `It belongs to ${owner}, which checks its own blocks.`;
    if (!owner) return limit(planAsIs, session, { target, found, synced, given, declared });
    return declared?.inBase ? Promise.resolve({ row: workspaceResult(found.ref, 'skipped', { reason }) }) : [];
  });
  return (await allEnded(checks)).map((one) => ({
    ...one,
    orphan: orphans.find(({ block }) => block === one.row.block),
  }));
}

async function planAsIs(session: Session, { target, found, synced, given, declared }: Subject): Promise<Checked> {
  const { ref } = found;
  let unlock: (() => Promise<void>) | undefined;
  try {
    unlock = await lockWorkspace(session, ref);
    const { state, reason, observed, set } = await waitForUse(session, () => useOf(session, found, target));
    const parts = synced && given && state !== 'busy' ? departures(given, set, synced.registry) : [];
    const edited = `It differs from ${synced?.sha.slice(0, 7)}, the commit that was last synced there, in its ${listPhrase(parts, 5)}.`;
    const offCommit = state === 'hotfix' || state === 'borrowed' ? reason : parts.length > 0 ? edited : undefined;
    const pending = Boolean(observed.pending?.length);
    // A run that waits for approval blocks other runs, but not a plan on the runner.
    if (plannerOf(session.settings, target) === 'runner' && state !== 'busy' && state !== 'borrowed')
      return {
        row: workspaceResult(ref, 'skipped', { offCommit }),
        pending,
        forRunner: { revealing: given?.declared },
      };
    if (state !== 'free' && state !== 'hotfix') return { row: workspaceResult(ref, 'skipped', { reason, offCommit }) };

    const queued = await askForRun(session, observed, { commitSha: '', isApproved: false });
    if (!queued) throw new Unavailable('It changed as the plan began. The next check covers it.');
    const { uid } = await runOf(session, ref, queued);
    const watched = await watchRun(session, ref, uid, { redactor: redactorFor(session, set, declared, given) });
    // A run resolves `latest` to a version again. That alone does not mean that someone changed the workspace.
    const ran = watched.run.config;
    if (ran && constraintOf(ran) !== constraintOf(set) && versionOf(ran) !== versionOf(set))
      throw new Unavailable('Its version changed as the plan began. The next check covers it.');
    return { row: { ...runResult(watched), plannedWith: 'nullstone', offCommit }, pending };
  } catch (error) {
    throwIfFatal(session, error);
    const isSkipped = error instanceof Unavailable || error instanceof NoRun;
    return { row: workspaceResult(ref, isSkipped ? 'skipped' : 'failed', { reason: messageOf(error) }) };
  } finally {
    await unlock?.();
  }
}

import { diffConfig } from '../../config/diff.js';
import { interfacesIn, sensitiveIn } from '../../config/module-interfaces.js';
import { distinct, hasErrors } from '../../diagnostic.js';
import { EXIT, RemoteError } from '../../failure.js';
import { formatConfig } from '../../format/format.js';
import type { PullRequest } from '../../github/api.js';
import { lint, type LintResult } from '../../lint/lint.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ModuleResult, ReviewResult } from '../../report/results.js';
import { plannerOf, type Target } from '../../settings/settings.js';
import { abilitiesOf } from '../context.js';
import { changesBetween } from '../model/changes.js';
import { readCommit, readKnownCommit, readRoot } from '../model/commit.js';
import { runGate, withheld } from '../publish.js';
import { forecastReleases } from '../release/forecast.js';
import { pathsIn, touchesConfig } from '../relevance.js';
import { isNamed, targetsOn } from '../rules.js';
import { extend, failureOf, remembered, type Note, type Session } from '../session.js';
import { affectedIn, lostPins, unplannedRows, withWhatRuns, type Affected, type Sides } from './affected.js';
import { mayRetry, type Change, type PullRequestReview } from './change.js';
import { forecast, unobserved } from './forecast.js';
import { changedModules, publishBuilds } from './modules.js';
import { mergeInto } from './planner.js';
import { hasFailure, planTargets, ruledTarget } from './plans.js';
import { settingsChange } from './settings.js';
import { markUntouched } from './untouched.js';

export interface ReviewWork {
  change: Change;
  /** Absent for a merge queue entry. */
  request?: PullRequestReview;
  /** The change is a working tree, which would be merged into `branch`. Nothing of it is published. */
  local?: { branch: string };
  note: Note<ReviewResult>;
  /** Throws once a newer push or a close has superseded the review. */
  requireCurrent?: () => Promise<void>;
  progress?: (title: string) => void;
}

/** The steps of a review in their order. */
export async function reviewSteps(outer: Session, work: ReviewWork): Promise<void> {
  const { change, request, local, note } = work;
  const session = readingListsOnce(outer);
  const { settings, rulesError } = session;
  const reading = local ? readRoot(change.head) : readCommit(session, change.sha);
  const [base, head] = await Promise.all([readCommit(session, change.baseSha), reading]);
  const sides = { base, head };
  const changed = await changedModules(sides, change.paths);
  const toTest = head.found.modules.filter(
    (module) =>
      changed.some((change) => change.module === module) || pathsIn(change.paths, module.dir).some(looksLikeTest),
  );
  // A file in a module's folder that is neither packaged nor a test is none of our business.
  if (toTest.length === 0 && !touchesConfig(change.paths))
    return note(await whatMergeRetries(session, change, sides, request?.pullRequest));

  const branch = local?.branch ?? request?.pullRequest.baseBranch;
  const { report, retargeted, ...merged } = await settingsChange(session, change, branch);
  const targets = merged.targets.filter((target) => request?.env === undefined || isNamed(target, request.env));
  const untrusted = local ? undefined : whyUntrusted(session, request);
  // The pull request that adds the settings cannot name the organization for its own review.
  const isFirst = !local && !settings.org && settings.targets.length === 0;
  const unfollowed = `No target in the default branch's settings follows ${branch}, so nothing is published or planned.`;
  const offline = untrusted ?? (!rulesError && (merged.targets.length === 0 || isFirst) ? unfollowed : undefined);
  let affected: Affected[] = targets.map((target) => ({ target, changes: changesBetween(base, head, target) }));
  const listing = (failure?: string, why = 'The review ended before this plan.'): Partial<ReviewResult> => ({
    // Without Nullstone, it is not known what a new target lacks.
    targets: affected.filter(({ place }) => place ?? !retargeted).map((one) => unobserved(one, failure)),
    workspaces: affected.flatMap((one) => unplannedRows(one, why)),
  });
  const withholding = (reason: string): ModuleResult[] => changed.map((change) => withheld(change, reason));
  note({ offline, settings: report, modules: withholding('The review ended before it was published.'), ...listing() });

  session.say('Linting');
  const linted = await lintHead(session, sides, !offline && !rulesError);
  const findings = [...linted.diagnostics, ...lostPins(affected, head)];
  const others = [formatConfig(head.config, settings.format), ...changed].flatMap((one) => one.diagnostics);
  const diagnostics = await markUntouched(distinct([...findings, ...others]), change);
  note({ diagnostics, unchecked: linted.unchecked, diff: await diffOf(session, change, sides, linted) });
  const stopped = rulesError ?? linted.unreachable;
  if (stopped) throw stopped;
  if (hasErrors(diagnostics)) {
    const exitCode = hasErrors(findings) ? EXIT.findings : EXIT.publishFailed;
    const failure = hasErrors(linted.diagnostics) ? 'The config has errors. Fix them first.' : undefined;
    return note({ exitCode, modules: withholding('Fix the errors first.'), ...listing(failure) });
  }
  const onlyOffline = listing(undefined, 'Only the offline steps ran.');
  if (untrusted) return note({ modules: withholding('Its tests did not run.'), ...onlyOffline });

  if (toTest.length > 0) {
    const tested = { repo: change.head, modules: toTest, sha: change.sha, pullRequest: true };
    const tests = await runGate(session, tested, work.progress);
    note({ tests });
    session.signal.throwIfAborted();
    const failed = listing('The tests do not pass. Fix them first.');
    if (!tests.ok)
      return note({ exitCode: EXIT.publishFailed, modules: withholding('The test gate failed.'), ...failed });
  }
  if (offline) return note({ modules: withholding('No target follows the base branch.') });
  if (changed.length === 0 && !session.nullstone) return note(listing(undefined, 'There is no API key to plan with.'));

  await work.requireCurrent?.();
  const builds = local
    ? { modules: withholding('A review of a working tree publishes nothing.') }
    : await publishBuilds(session, change.sha, changed);
  note(builds);
  const tipSha = await session.history.branchHead(branch ?? '');
  const tip = (await readKnownCommit(session, tipSha)) ?? base;
  const merge = await mergeInto(session, tip, sides);
  // The runner plans the merge, which can reach a block that only the base branch has.
  const sidesFor = (target: Target): Sides =>
    session.runner && plannerOf(settings, ruledTarget(session, target) ?? target) === 'runner' ? merge : sides;
  affected = await Promise.all(targets.map((target) => affectedIn(session, target, sidesFor(target), tipSha)));
  note(listing());
  affected = await Promise.all(affected.map((one) => withWhatRuns(session, one, merge)));
  note(listing());

  const proposal = { ...sides, sha: change.sha, tip, merged: merge, changed, builds: builds.modules };
  const workspaces = await planTargets(session, affected, proposal);
  note({ workspaces, exitCode: hasFailure(workspaces) ? EXIT.planFailed : EXIT.ok, ...builds });
  const proposed = { commit: merge.head, pullRequest: request?.pullRequest, rows: workspaces };
  const allTargets = retargeted ? merged.targets.filter(({ dropped }) => !dropped) : settings.allTargets;
  const effects = await forecast(
    extend(session, { settings: { ...settings, allTargets } }),
    affected,
    tipSha,
    proposed,
  );
  note({ targets: effects });
  note({ releases: await forecastReleases(session, { branch, commit: merge.head, changed, effects }) });
}

export function reviewFailure(session: Session, error: unknown): Partial<ReviewResult> {
  return { ...failureOf(session, error), ...(session.signal.aborted && { status: 'cancelled' }) };
}

/** The linter, each target's status and the planner ask for the same lists, and a review adds nothing to them. */
function readingListsOnce(session: Session): Session {
  const connect = (): Nullstone => {
    const client = session.connect();
    return {
      ...client,
      stacks: () => remembered(session, 'stacks', () => client.stacks()),
      environments: (id) => remembered(session, `environments of ${id}`, () => client.environments(id)),
      blocks: (id) => remembered(session, `blocks of ${id}`, () => client.blocks(id)),
      workspaces: (id) => remembered(session, `workspaces of ${id}`, () => client.workspaces(id)),
    };
  };
  return extend(session, { connect });
}

/**
 * The review of a change to no config and no package. Its merge still delivers what the branch's last delivery failed
 * to. If it touches a module's folder, it also sends a sync, which undoes edits in the dashboard.
 */
async function whatMergeRetries(
  session: Session,
  { paths }: Change,
  sides: Sides,
  pull?: PullRequest,
): Promise<Partial<ReviewResult>> {
  const syncs = paths.length > 0;
  if (!pull || pull.fork || !session.nullstone || !(syncs || (await mayRetry(session, pull))))
    return { status: 'irrelevant' };
  const tip = await session.history.branchHead(pull.baseBranch);
  const base = (await readKnownCommit(session, tip)) ?? sides.base;
  const affected = await Promise.all(
    targetsOn(session.settings, pull.baseBranch).map(async (target) => {
      const one = await affectedIn(session, target, sides, tip);
      return syncs || one.backlog ? withWhatRuns(session, one, { base, head: base }) : one;
    }),
  );
  const workspaces = affected.flatMap((one) => unplannedRows(one, ''));
  const proposed = syncs ? { commit: base, pullRequest: pull, rows: workspaces } : undefined;
  const effects = workspaces.length > 0 ? await forecast(session, affected, tip, proposed) : [];
  // What only waits goes on by itself, with this merge or without it.
  const starts = effects.some(({ workspaces: count, conditions }) => count > 0 && conditions.length === 0);
  const undoes = syncs && workspaces.some((row) => row.undoes ?? row.lostSecrets);
  return starts || undoes ? { targets: effects, workspaces } : { status: 'irrelevant' };
}

/** Why this code may not reach anything that has credentials. */
function whyUntrusted(session: Session, request: PullRequestReview | undefined): string | undefined {
  if (!request) return 'A merge queue entry gets the offline steps only.';
  const { fork, author } = request.pullRequest;
  if (fork) return 'A fork gets the offline steps only, because a plan runs code with cloud credentials.';
  if (author === 'dependabot[bot]' && !session.nullstone)
    return 'Dependabot has no key, so it gets the offline steps only.';
  if (author === 'dependabot[bot]' && !abilitiesOf(session).isJob && !request.asked)
    return 'Dependabot gets the offline steps only, because a plan runs the updated code with cloud credentials. Read the change, then comment `/nullstone plan`.';
  return undefined;
}

const looksLikeTest = (path: string): boolean =>
  /(^|\/)(tests?|features|spec)\/|\.t(f|ofu)test\.|_test\.go$|(^|\/)test_.*\.py$/.test(path);

type Linted = LintResult & { unreachable?: Error };

/** Where Nullstone cannot be reached, the offline findings are still worth showing beside that error. */
async function lintHead(session: Session, { base, head }: Sides, online: boolean): Promise<Linted> {
  const { settings } = session;
  const options = { settings, config: head.config, modules: head.found, before: base.config, fix: false };
  try {
    const nullstone = online && session.nullstone ? session.connect() : undefined;
    return await lint(head.root, { ...options, nullstone });
  } catch (error) {
    if (!(error instanceof RemoteError)) throw error;
    return { ...(await lint(head.root, options)), unreachable: error };
  }
}

async function diffOf(session: Session, change: Change, sides: Sides, linted: Linted): Promise<ReviewResult['diff']> {
  const interfaces = touchesConfig(change.paths) ? await Promise.all([change.base, change.head].map(interfacesIn)) : [];
  const embedded = sensitiveIn(...interfaces);
  const isSensitive: typeof embedded = (...named) => embedded(...named) || linted.isSensitive(...named);
  return diffConfig(sides.base.config, sides.head.config, isSensitive, session.settings.redact);
}

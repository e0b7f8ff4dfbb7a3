import { diffConfig } from '../../config/diff.js';
import { interfacesIn, sensitiveIn } from '../../config/module-interfaces.js';
import { distinct, hasErrors } from '../../diagnostic.js';
import { EXIT, RemoteError } from '../../failure.js';
import { formatConfig } from '../../format/format.js';
import { lint, type LintResult } from '../../lint/lint.js';
import type { EmbeddedModule } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ModuleResult, ReviewResult } from '../../report/results.js';
import { once } from '../../runner-plan/once.js';
import { plannerOf } from '../../settings/settings.js';
import { abilitiesOf } from '../context.js';
import { readCommit, readKnownCommit, readRoot, type Commit } from '../model/commit.js';
import { runGate, withheld } from '../publish.js';
import { forecastReleases } from '../release/forecast.js';
import { pathsIn, touchesConfig } from '../relevance.js';
import { isNamed } from '../rules.js';
import { connect, extend, failureOf, remembered, type Session } from '../session.js';
import { affectedIn, affectedOffline, lostPins, unplannedRows, type Affected, type Sides } from './affected.js';
import { mayRetry, type Change, type PullRequestReview } from './change.js';
import { forecast, unobserved } from './forecast.js';
import { mergeInto } from './merge.js';
import { changedModules, publishBuilds, type Builds } from './modules.js';
import { planTargets, ruledTarget, withPolicies } from './plans.js';
import { settingsChange } from './settings.js';
import { markUntouched } from './untouched.js';

export interface ReviewWork {
  change: Change;
  /** Absent for a merge queue entry. */
  request?: PullRequestReview;
  /** The change is a working tree, which would be merged into `branch`. Nothing of it is published. */
  local?: { branch: string };
  /** Throws once a newer push or a close has superseded the review. */
  requireCurrent: () => Promise<void>;
  progress: (title: string) => void;
  rulesError?: Error;
}

/** The steps of a review in their order. Each yields the part of the result that it made. */
export async function* reviewSteps(outer: Session, work: ReviewWork): AsyncIterable<Partial<ReviewResult>, void, void> {
  const { change, request, local, rulesError } = work;
  const session = readingListsOnce(outer);
  const { settings } = session;
  const [base, head] = await Promise.all([
    readCommit(session, change.baseSha),
    local ? readRoot(change.head) : readCommit(session, change.sha),
  ]);
  const sides = { base, head };
  const touched = ({ dir }: EmbeddedModule): string[] => pathsIn(change.paths, dir);
  const changed = await changedModules(base, head, (module) => touched(module).length > 0);
  const toTest = head.found.modules.filter(
    (module) => changed.some((change) => change.module === module) || touched(module).some(looksLikeTest),
  );
  // A file in a module's folder that is neither packaged nor a test is none of our business.
  if (toTest.length === 0 && !touchesConfig(change.paths)) return yield await whatMergeRetries(session, request, sides);

  const branch = local?.branch ?? request?.pullRequest.baseBranch;
  const { report, retargeted, ...merged } = await settingsChange(session, change, branch);
  const targets = merged.targets.filter((target) => request?.env === undefined || isNamed(target, request.env));
  const untrusted = local ? undefined : whyUntrusted(session, request);
  // The pull request that adds the settings cannot name the organization for its own review.
  const isFirst = !local && !settings.org && settings.targets.length === 0;
  const unfollowed =
    !rulesError &&
    (merged.targets.length === 0 || isFirst) &&
    `No target in the default branch's settings follows ${branch}, so nothing is published or planned.`;
  const offline = untrusted ?? (unfollowed || undefined);
  const listing = (
    affected: Affected[],
    failure?: string,
    why = 'The review ended before this plan.',
  ): Partial<ReviewResult> => ({
    // Without Nullstone, it is not known what a new target lacks.
    targets: affected.filter(({ place }) => place ?? !retargeted).map((one) => unobserved(one, failure)),
    workspaces: withPolicies(
      affected.flatMap((workspace) => unplannedRows(workspace, why)),
      targets,
    ),
  });
  const guessed = targets.map((target) => affectedOffline(target, sides));
  const withholding = (reason: string): ModuleResult[] => changed.map((change) => withheld(change, reason));
  const unpublished = withholding('The review ended before it was published.');
  yield { offline, settings: report, modules: unpublished, ...listing(guessed) };

  session.emit({ type: 'step', message: 'Linting' });
  const { linted, unreachable } = await lintHead(session, sides, !offline && !rulesError);
  const findings = [...linted.diagnostics, ...lostPins(guessed, head)];
  const diagnostics = distinct([
    ...findings,
    ...formatConfig(head.config, settings.format).diagnostics,
    ...changed.flatMap((change) => change.diagnostics),
  ]);
  yield {
    diagnostics: await markUntouched(diagnostics, change),
    unchecked: linted.unchecked,
    diff: await diffOf(session, change, sides, linted),
  };
  const stopped = rulesError ?? unreachable;
  if (stopped) throw stopped;
  if (hasErrors(diagnostics)) {
    const exitCode = hasErrors(findings) ? EXIT.findings : EXIT.publishFailed;
    const failure = hasErrors(linted.diagnostics) ? 'The config has errors. Fix them first.' : undefined;
    return yield { exitCode, modules: withholding('Fix the errors first.'), ...listing(guessed, failure) };
  }
  if (untrusted) {
    const rows = listing(guessed, undefined, 'Only the offline steps ran.');
    return yield { modules: withholding('Its tests did not run.'), ...rows };
  }

  if (toTest.length > 0) {
    const tested = { repo: change.head, modules: toTest, sha: change.sha, pullRequest: true };
    const tests = await runGate(session, tested, work.progress);
    yield { tests };
    session.signal.throwIfAborted();
    const failed = listing(guessed, 'The tests do not pass. Fix them first.');
    if (!tests.ok)
      return yield { exitCode: EXIT.publishFailed, modules: withholding('The test gate failed.'), ...failed };
  }
  if (offline) return yield { modules: withholding('No target follows the base branch.') };
  if (changed.length === 0 && !session.nullstone)
    return yield listing(guessed, undefined, 'There is no API key to plan with.');

  const nullstone = connect(session);
  await work.requireCurrent();
  const { modules, failure }: Builds = local
    ? { modules: withholding('A review of a working tree publishes nothing.') }
    : await publishBuilds(session, nullstone, change.sha, changed);
  yield { modules, ...failure };
  const tipSha = await session.history.branchHead(branch ?? '');
  const tip = once(async (): Promise<Commit> => (await readKnownCommit(session, tipSha)) ?? base);
  const merge = once(async () => mergeInto(session, await tip(), sides));
  const affected = await Promise.all(
    targets.map(async (target) => {
      // The runner plans the merge, which can reach a block that only the base branch has.
      const onRunner = session.runner && plannerOf(settings, ruledTarget(session, target) ?? target) === 'runner';
      return affectedIn(session, target, onRunner ? await merge() : sides, tipSha);
    }),
  );
  yield listing(affected);

  const proposal = { ...sides, sha: change.sha, tip, merge, changed, builds: modules };
  const workspaces = withPolicies(await planTargets(session, nullstone, affected, proposal), targets);
  const failed = workspaces.some(({ status, violations }) => status === 'failed' || violations.length > 0);
  yield { workspaces, exitCode: failure?.exitCode ?? (failed ? EXIT.planFailed : EXIT.ok) };
  const proposed = { commit: (await merge()).head, pullRequest: request?.pullRequest, rows: workspaces };
  const ruled = retargeted
    ? extend(session, { settings: { ...settings, allTargets: merged.targets.filter(({ dropped }) => !dropped) } })
    : session;
  const effects = await forecast(ruled, affected, tipSha, proposed);
  yield { targets: effects };
  const sources = changed.map(({ module }) => module.source);
  yield { releases: await forecastReleases(session, { branch, commit: proposed.commit, modules: sources, effects }) };
}

export function reviewFailure(session: Session, error: unknown): Partial<ReviewResult> {
  return { ...failureOf(session, error), ...(session.signal.aborted && { status: 'cancelled' }) };
}

/** The linter, each target's status and the planner ask for the same lists, and a review adds nothing to them. */
function readingListsOnce(session: Session): Session {
  const connectTo = session.nullstone;
  const nullstone = (org: string | undefined): Nullstone => {
    const client = connectTo!(org);
    return {
      ...client,
      stacks: () => remembered(session, 'stacks', () => client.stacks()),
      environments: (id) => remembered(session, `environments of ${id}`, () => client.environments(id)),
      blocks: (id) => remembered(session, `blocks of ${id}`, () => client.blocks(id)),
      workspaces: (id) => remembered(session, `workspaces of ${id}`, () => client.workspaces(id)),
    };
  };
  return connectTo ? extend(session, { nullstone }) : session;
}

/** The review of a change that is none of ours. Its merge still delivers what the branch's last delivery failed to. */
async function whatMergeRetries(
  session: Session,
  request: PullRequestReview | undefined,
  sides: Sides,
): Promise<Partial<ReviewResult>> {
  const retries = request && session.nullstone && (await mayRetry(session, request.pullRequest));
  const targets = session.settings.targets.filter(({ branch }) => retries && branch === request.pullRequest.baseBranch);
  const tip = retries ? await session.history.branchHead(request.pullRequest.baseBranch) : undefined;
  const affected = await Promise.all(targets.map((target) => affectedIn(session, target, sides, tip)));
  const workspaces = withPolicies(
    affected.flatMap((one) => unplannedRows(one, '')),
    targets,
  );
  const effects = workspaces.length > 0 ? await forecast(session, affected, tip) : [];
  // What only waits goes on by itself, with this merge or without it.
  const starts = effects.some(({ workspaces: count, conditions }) => count > 0 && conditions.length === 0);
  return starts ? { targets: effects, workspaces } : { status: 'irrelevant' };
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

/** Where Nullstone cannot be reached, the offline findings are still worth showing beside that error. */
async function lintHead(
  session: Session,
  { base, head }: Sides,
  online: boolean,
): Promise<{ linted: LintResult; unreachable?: Error }> {
  const { settings } = session;
  const options = { settings, config: head.config, modules: head.found, before: base.config, fix: false };
  try {
    const nullstone = online && session.nullstone ? connect(session) : undefined;
    return { linted: await lint(head.root, { ...options, nullstone }) };
  } catch (error) {
    if (!(error instanceof RemoteError)) throw error;
    return { linted: await lint(head.root, options), unreachable: error };
  }
}

async function diffOf(
  session: Session,
  change: Change,
  { base, head }: Sides,
  linted: LintResult,
): Promise<ReviewResult['diff']> {
  const interfaces = touchesConfig(change.paths) ? await Promise.all([change.base, change.head].map(interfacesIn)) : [];
  const embedded = sensitiveIn(...interfaces);
  const isSensitive: typeof embedded = (...named) => embedded(...named) || linted.isSensitive(...named);
  return diffConfig(base.config, head.config, isSensitive, session.settings.redact);
}

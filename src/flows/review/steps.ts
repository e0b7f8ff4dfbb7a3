import { diffConfig } from '../../config/diff.js';
import { loadConfig } from '../../config/load.js';
import { interfacesIn, sensitiveIn } from '../../config/module-interfaces.js';
import { hasErrors } from '../../diagnostic.js';
import { EXIT, RemoteError } from '../../failure.js';
import { formatConfig } from '../../format/format.js';
import { lint } from '../../lint/lint.js';
import { findModules } from '../../modules/find.js';
import { buildVersion, hasRelease } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ReviewResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { changedModules, type ChangedModule } from '../changed-modules.js';
import { latestFollowers } from './latest-followers.js';
import { publishPackage, releaseAdvice, versionsOf } from '../publish.js';
import { pathsIn, touchesConfig } from '../relevance.js';
import { planTargets } from './plans.js';
import type { Change, PullRequestReview } from './review.js';
import { isNamed } from '../rules.js';
import { connect, ending, throwIfFatal, type Session } from '../session.js';

export interface ReviewWork {
  change: Change;
  /** Absent for a merge queue entry. */
  request?: PullRequestReview;
  /** Filled in step by step, so that what was learnt survives a failure. */
  result: ReviewResult;
  /** Throws once the review is superseded. */
  goOn: () => Promise<void>;
  progress: (title: string) => void;
  rulesError?: Error;
}

export async function reviewSteps(session: Session, work: ReviewWork): Promise<void> {
  const { change, request, result, rulesError } = work;
  const { settings } = session;
  const targets = settings.targets.filter(({ branch }) => branch === request?.pullRequest.baseBranch);
  const untrusted = whyUntrusted(session, request);
  const [config, baseConfig, found] = await Promise.all([
    loadConfig(change.head),
    loadConfig(change.base),
    findModules(change.head),
  ]);
  const { modules } = found;
  const { changed, diagnostics: packaging } = await changedModules(change, modules);
  const toTest = modules.filter(
    (module) => changed.some((one) => one.module === module) || pathsIn(change.paths, module.dir).some(looksLikeTest),
  );
  // A file in a module's folder that is neither packaged nor a test is none of our business.
  if (toTest.length === 0 && !touchesConfig(change.paths)) return void (result.status = 'irrelevant');
  if (!untrusted && !rulesError && targets.length === 0) {
    result.offline = `No target in the default branch's settings follows ${request?.pullRequest.baseBranch}, so nothing is published or planned.`;
  } else result.offline = untrusted;
  const online = !result.offline && !rulesError;

  session.emit({ type: 'step', message: 'Linting' });
  const options = { settings, config, modules: found, before: baseConfig, fix: false };
  let unreachable: Error | undefined;
  const linted = await (async () =>
    lint(change.head, { ...options, nullstone: online && session.nullstone ? connect(session) : undefined }))().catch(
    (error: unknown) => {
      if (!(error instanceof RemoteError)) throw error;
      unreachable = error;
      return lint(change.head, options);
    },
  );
  result.diagnostics = [...linted.diagnostics, ...formatConfig(config, settings.format).diagnostics, ...packaging];
  result.unchecked = linted.unchecked;
  const interfaces = touchesConfig(change.paths) ? await Promise.all([change.base, change.head].map(interfacesIn)) : [];
  const embedded = sensitiveIn(...interfaces);
  result.diff = diffConfig(
    baseConfig,
    config,
    (...named) => embedded(...named) || linted.isSensitive(...named),
    settings.redact,
  );
  const withhold = (reason: string): void => {
    result.modules = changed.map((one) => ({
      module: one.module.source,
      dir: one.module.dir,
      status: 'withheld',
      reason,
      interface: one.difference,
    }));
  };
  withhold('The review ended before it was published.');
  const stopped = rulesError ?? unreachable;
  if (stopped) throw stopped;
  if (hasErrors(result.diagnostics)) {
    result.exitCode = hasErrors(linted.diagnostics) ? EXIT.findings : EXIT.publishFailed;
    return withhold('Fix the errors first.');
  }
  if (untrusted) return withhold('Only the offline steps ran, so its tests did not.');

  if (toTest.length > 0) {
    result.tests = await session.gate({
      repo: change.head,
      modules: toTest,
      settings: settings.tests,
      redact: settings.redact,
      sha: change.sha,
      pullRequest: true,
      signal: session.signal,
      progress(message) {
        session.emit({ type: 'step', message });
        work.progress(message);
      },
    });
    session.signal.throwIfAborted();
    if (!result.tests.ok) {
      result.exitCode = EXIT.publishFailed;
      return withhold('The test gate failed.');
    }
  }
  const configChanged = result.diff.groups.length > 0;
  if (changed.length === 0 && !configChanged) return;
  if (!online) return withhold('No target follows the base branch.');
  if (changed.length === 0 && !session.nullstone) return;

  const nullstone = connect(session);
  await work.goOn();
  await publishBuilds(session, nullstone, work, changed);
  const planned = (target: Target): boolean => request?.env === undefined || isNamed(target, request.env);
  await planTargets(session, nullstone, {
    change,
    config,
    baseConfig,
    changed,
    result,
    targets: targets.filter(planned),
  });
  const failed = result.workspaces.some(({ status, violations }) => status === 'failed' || violations.length > 0);
  if (failed && result.exitCode === EXIT.ok) result.exitCode = EXIT.planFailed;
}

/** Why this code may not reach anything that has credentials. */
function whyUntrusted(session: Session, request: PullRequestReview | undefined): string | undefined {
  if (!request) return 'A merge queue entry gets the offline steps only.';
  const { fork, author } = request.pullRequest;
  if (fork) return 'A fork gets the offline steps only, because a plan runs code with cloud credentials.';
  if (author === 'dependabot[bot]' && !session.nullstone)
    return 'Dependabot has no key, so it gets the offline steps only.';
  return undefined;
}

const looksLikeTest = (path: string): boolean =>
  /(^|\/)(tests?|features|spec)\/|\.t(f|ofu)test\.|_test\.go$|(^|\/)test_.*\.py$/.test(path);

async function publishBuilds(
  session: Session,
  nullstone: Nullstone,
  { change, result }: ReviewWork,
  changed: ChangedModule[],
): Promise<void> {
  const stacks = session.settings.targets.map(({ stack }) => stack);
  let followers: Promise<Map<string, string[]>> | undefined;
  await Promise.all(
    changed.map(async ({ module, pkg }, i) => {
      const entry = result.modules[i];
      if (!entry || !pkg) return;
      try {
        const registered = (await nullstone.module(module.source)) ?? null;
        const exposed = hasRelease(versionsOf(registered))
          ? undefined
          : (await (followers ??= latestFollowers(nullstone, stacks))).get(module.source);
        if (exposed) {
          const who = exposed.length > 3 ? `${exposed.slice(0, 3).join(', ')} and others` : exposed.join(', ');
          entry.reason = `It has no release, so this build could become the \`latest\` that ${who} would run. ${releaseAdvice(module)}`;
          return;
        }
        const version = buildVersion(change.sha);
        session.emit({ type: 'step', message: `Publishing ${module.source}@${version}` });
        Object.assign(entry, await publishPackage(session, nullstone, { module, pkg, version, registered }), {
          reason: undefined,
        });
      } catch (error) {
        throwIfFatal(session, error);
        const { error: reason, exitCode } = ending(session, error);
        Object.assign(entry, { status: 'failed', reason });
        Object.assign(result, { error: reason, exitCode });
      }
    }),
  );
}

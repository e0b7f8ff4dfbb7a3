import { loadConfig } from '../../config/load.js';
import { hasErrors } from '../../diagnostic.js';
import { EXIT, Failure, type ExitCode } from '../../failure.js';
import { lint } from '../../lint/lint.js';
import { findModules } from '../../modules/find.js';
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { isGuarded } from './run.js';
import { deliverTarget } from './target.js';
import { ensureVersions } from './versions.js';
import { rootAt } from '../rules.js';
import { commitInfo } from './send-sync.js';
import { connect, ending, repositoryKey, throwIfFatal, type Session } from '../session.js';

export interface DeliveryWork {
  result: DeliveryResult;
  targets: Target[];
  /** The commit to tell changed modules by. */
  base?: string;
  force?: boolean;
  rulesError?: Error;
  progress?: (title: string) => void;
}

/** What a target is on, for the service's status page. A stored format. */
export interface TargetRecord {
  repository: string;
  branch: string;
  stack: string;
  env: string;
  /** The last commit that was synced to it, with its versions. */
  sha?: string;
  versions: Record<string, string>;
  /** How its last delivery ended, and of which commit. */
  status: TargetResult['status'];
  attempted: string;
  url?: string;
  at: string;
}

export function newDelivery(branch: string, sha: string): DeliveryResult {
  return {
    flow: 'deliver',
    branch,
    sha,
    status: 'delivered',
    exitCode: EXIT.ok,
    warnings: [],
    diagnostics: [],
    modules: [],
    targets: [],
  };
}

/** Lints, publishes, and syncs the targets in order, into `result`. Gives whether a newer commit's sync was undone. */
export async function deliverySteps(session: Session, work: DeliveryWork): Promise<boolean> {
  const { result, targets } = work;
  const reason = 'The delivery failed before this target. It is held until one gets this far.';
  const rows = targets.map((target) => {
    const row: TargetResult = {
      stack: target.stack,
      env: target.env,
      status: 'held',
      reason,
      versions: {},
      workspaces: [],
    };
    return { target, row };
  });
  result.targets = rows.map(({ row }) => row);
  let overtook = false;
  try {
    if (work.rulesError) throw work.rulesError;
    const nullstone = connect(session);
    const root = await rootAt(session, result.sha);
    const [config, found] = await Promise.all([loadConfig(root), findModules(root)]);
    session.emit({ type: 'step', message: 'Linting' });
    const linted = await lint(root, { settings: session.settings, config, modules: found, nullstone, fix: false });
    result.diagnostics = linted.diagnostics;
    if (hasErrors(result.diagnostics)) {
      throw new Failure(
        'The config has errors, so nothing was published or synced. Fix them and merge again.',
        EXIT.findings,
      );
    }
    const base = work.base === undefined ? undefined : await rootAt(session, work.base);
    const baseConfig = base && targets.some(isGuarded) ? await loadConfig(base) : undefined;
    const progress = (message: string): void => {
      session.emit({ type: 'step', message });
      work.progress?.(message);
    };
    const versions = await ensureVersions(session, nullstone, {
      root,
      base,
      config,
      modules: found.modules,
      result,
      progress,
    });
    const commit = await commitInfo(session, result.branch, result.sha);

    let overtaken = false;
    for (const { target, row } of rows) {
      row.reason = undefined;
      if (target.onMerge === 'publish') {
        Object.assign(row, {
          status: 'published',
          reason: `Comment \`/nullstone apply ${target.env}\` on the merged pull request to deliver it.`,
        });
        continue;
      }
      // This commit never passed the earlier target, and the newer one may yet fail there.
      if (overtaken) {
        Object.assign(row, { status: 'held', reason: "It is left to the newer commit's delivery." });
        continue;
      }
      try {
        overtook =
          (await deliverTarget(session, nullstone, {
            target,
            commit,
            config,
            baseConfig,
            versions,
            isSensitive: linted.isSensitive,
            force: work.force,
            result: row,
          })) || overtook;
        overtaken = row.status === 'superseded';
        result.exitCode = exitCodeOf(target, row, session.front === 'cli');
      } catch (error) {
        row.status = 'failed';
        throwIfFatal(session, error);
        const { error: cause, exitCode } = ending(session, error);
        row.reason = result.error = cause;
        result.exitCode = exitCode;
      }
      if (result.exitCode !== EXIT.ok) break;
    }
  } catch (error) {
    Object.assign(result, ending(session, error));
  }
  if (result.exitCode !== EXIT.ok) result.status = session.signal.aborted ? 'cancelled' : 'failed';
  for (const { row } of rows) {
    if (row.status === 'superseded') break;
    await recordTarget(session, result, row);
  }
  return overtook;
}

/** What the policy forbids, or could not check, holds the later targets like a failure: theirs may be laxer. */
function exitCodeOf(target: Target, { status, workspaces }: TargetResult, byHand: boolean): ExitCode {
  if (workspaces.some((row) => row.status === 'failed' && row.phase === 'apply')) return EXIT.applyFailed;
  const forbidden =
    (isGuarded(target) && status === 'needs-approval') || workspaces.some(({ violations }) => violations.length > 0);
  return status === 'failed' || forbidden || (byHand && status === 'superseded') ? EXIT.planFailed : EXIT.ok;
}

async function recordTarget(session: Session, { branch, sha }: DeliveryResult, row: TargetResult): Promise<void> {
  const { stack, env, status, url, versions } = row;
  const repository = repositoryKey(session);
  const key = `target/${repository}/${stack}/${env}`;
  const synced = status === 'synced' || status === 'needs-approval';
  const before = await session.journal.get<TargetRecord>(key);
  const on = synced ? { sha, versions } : { sha: before?.sha, versions: before?.versions ?? {} };
  const record = {
    repository,
    branch,
    stack,
    env,
    ...on,
    status,
    attempted: sha,
    url: url ?? before?.url,
    at: new Date().toISOString(),
  };
  await session.journal.set(key, record satisfies TargetRecord);
}

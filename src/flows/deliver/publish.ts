import type { Diagnostic } from '../../diagnostic.js';
import { EXIT, Failure } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import { packageModule } from '../../modules/package.js';
import { buildVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Commit } from '../model/commit.js';
import type { Survey } from '../model/versions.js';
import { publishPackage, runGate, withheld } from '../publish.js';
import { allEnded, type Session } from '../session.js';
import type { Order } from './order.js';

/** Tests and publishes what the registry lacks. */
export async function* publishModules(
  session: Session,
  nullstone: Nullstone,
  { order, commit, survey, diagnostics }: { order: Order; commit: Commit; survey: Survey; diagnostics: Diagnostic[] },
): AsyncIterable<Partial<DeliveryResult>> {
  const { due, existing } = survey;
  yield { modules: existing };
  if (due.length === 0) return;
  const packages = [];
  try {
    for (const one of due) packages.push({ ...one, pkg: await packageModule(commit.root, one.module) });
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    yield { diagnostics: [...diagnostics, ...error.diagnostics] };
    throw new Failure(error.message, EXIT.publishFailed);
  }

  const modules = due.map(({ module }) => module);
  const request = { repo: commit.root, modules, sha: order.sha, pullRequest: false };
  const tests = await runGate(session, request, order.progress);
  yield { tests };
  session.signal.throwIfAborted();
  if (!tests.ok) {
    yield { modules: [...existing, ...modules.map((module) => withheld({ module }, 'The test gate failed.'))] };
    const message = 'The test gate failed, so nothing was published. Fix the tests and merge again.';
    throw new Failure(message, EXIT.publishFailed);
  }

  const version = buildVersion(order.sha);
  const uploads = packages.map((one) => {
    session.emit({ type: 'step', message: `Publishing ${one.module.source}@${version}` });
    return publishPackage(session, nullstone, { ...one, version });
  });
  const published = (await Promise.allSettled(uploads)).flatMap((upload) =>
    upload.status === 'fulfilled' ? upload.value : [],
  );
  yield { modules: [...existing, ...published].sort((a, b) => (a.module < b.module ? -1 : 1)) };
  await allEnded(uploads);
}

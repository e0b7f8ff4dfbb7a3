// What a delivery does once for a commit, before any target gets it: lint, test and publish.
import type { IsSensitive } from '../../config/secrets.js';
import { hasErrors } from '../../diagnostic.js';
import { EXIT, Failure } from '../../failure.js';
import { lint } from '../../lint/lint.js';
import { ModuleError } from '../../modules/error.js';
import { packageModule } from '../../modules/package.js';
import { buildVersion } from '../../modules/version.js';
import type { DeliveryResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { Request } from '../conditions/rule.js';
import { readCommit, type Commit } from '../model/commit.js';
import type { Restoration } from '../model/restore.js';
import { surveyOf } from '../model/versions.js';
import type { Versions } from '../model/wanted.js';
import { publishPackage, runGate, withheld } from '../publish.js';
import { allEnded, type Note, type Session } from '../session.js';

/** A commit to deliver, and where. */
export interface Order extends Request {
  branch: string;
  sha: string;
  /** In the order of the settings. */
  targets: Target[];
  /** The last commit whose delivery left nothing open. Modules count as changed against it. */
  since?: string;
  /** No merge awaits a report, so a target that lacks nothing is left alone. */
  quiet?: boolean;
  /** The targets for which a person's retry does not count. The delivery only goes on there. */
  unasked?: Target[];
  /** With `resumes`: the runs that the last try left open, where that is known. */
  leftWaiting?: string[];
  /** With `rollback`: by block, what is set back. */
  restorations?: Map<string, Restoration>;
  progress?: (title: string) => void;
}

/** An order whose commit is linted, and whose modules are in the registry. */
export interface Shipment extends Order {
  commit: Commit;
  versions: Versions;
  isSensitive: IsSensitive;
}

/** Lints a commit, and tests and publishes what the registry lacks of it. Each finding goes to `note` as it is made. */
export async function ship(session: Session, order: Order, note?: Note<DeliveryResult>): Promise<Shipment> {
  const [nullstone, commit] = [session.connect(), await readCommit(session, order.sha)];
  const { root, config, found } = commit;
  session.say('Linting');
  const options = { settings: session.settings, config, modules: found, nullstone, fix: false };
  const { diagnostics, isSensitive } = await lint(root, options);
  note?.({ diagnostics });
  const unlinted = 'The config has errors, so nothing was published or synced. Fix them and merge again.';
  if (hasErrors(diagnostics)) throw new Failure(unlinted, EXIT.findings);
  const { due, existing, versions } = await surveyOf(session, order);
  const shipment = { ...order, commit, isSensitive, versions };
  note?.({ modules: existing });
  if (due.length === 0) return shipment;

  const packages = [];
  try {
    for (const one of due) packages.push({ ...one, pkg: await packageModule(root, one.module) });
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    note?.({ diagnostics: [...diagnostics, ...error.diagnostics] });
    throw new Failure(error.message, EXIT.publishFailed);
  }
  const modules = due.map(({ module }) => module);
  const tests = await runGate(session, { repo: root, modules, sha: order.sha, pullRequest: false }, order.progress);
  note?.({ tests });
  session.signal.throwIfAborted();
  if (!tests.ok) {
    note?.({ modules: [...existing, ...due.map((one) => withheld(one, 'The test gate failed.'))] });
    const message = 'The test gate failed, so nothing was published. Fix the tests and merge again.';
    throw new Failure(message, EXIT.publishFailed);
  }

  const version = buildVersion(order.sha);
  const published = [...existing];
  const uploads = packages.map(async (one) => {
    session.say(`Publishing ${one.module.source}@${version}`);
    published.push(await publishPackage(session, nullstone, { ...one, version }));
    note?.({ modules: published.toSorted((a, b) => (a.module < b.module ? -1 : 1)) });
  });
  await allEnded(uploads);
  return shipment;
}

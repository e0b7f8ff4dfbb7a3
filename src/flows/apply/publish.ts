import parse from 'semver/functions/parse.js';
import { EXIT, Failure, messageOf, UsageError } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import { readModule } from '../../modules/manifest.js';
import type { EmbeddedModule, ModulePackage } from '../../modules/module.js';
import { moduleChecksum, packageModule } from '../../modules/package.js';
import { buildVersion, latestVersion, nextBuild, nextPatch } from '../../modules/version.js';
import type { RegistryModule, RegistryVersion } from '../../nullstone/model.js';
import type { ApplyResult } from '../../report/results.js';
import { renderTests } from '../../report/tests-terminal.js';
import { latestWith, raised, type Content } from '../../versions/number.js';
import { interfaceOfFiles, nextRelease, whyThatNumber } from '../../versions/published.js';
import { early, runJob, type Job, type JobRequest, type Source } from './job.js';
import { chooseModule } from './module.js';
import type { FlowContext } from '../context.js';
import { publishPackage, runGate, versionsOf } from '../publish.js';

export interface PublishModuleRequest extends JobRequest {
  /** Patterns of files to package besides the manifest's. */
  include?: string[];
  /** Publish nothing when the latest version has this content. */
  ifChecksumChanged?: boolean;
}

/** A publish whose reading is under way, and which has changed nothing yet. */
export interface Prepared {
  module: EmbeddedModule;
  packaged: Promise<{ pkg: ModulePackage; dirty: boolean; ms: number }>;
  registered: Promise<RegistryModule | undefined>;
}

/** Tests, packages and publishes one module. */
export function publish(context: FlowContext, request: PublishModuleRequest): Promise<ApplyResult> {
  return runJob(context, request, async (job) => {
    await publishPrepared(job, prepare(job, await moduleToPublish(request)), false);
  });
}

export async function moduleToPublish(request: JobRequest): Promise<EmbeddedModule> {
  const { moduleVersion, source } = request;
  const module = await chooseModule(request).catch((error: unknown) => {
    throw error instanceof ModuleError ? new Failure(error.message, EXIT.publishFailed) : error;
  });
  if (!source.sha && (!moduleVersion || moduleVersion === 'next-build'))
    throw new UsageError('A build is named after a git commit, and there is none here. Commit, or give a version.');
  const advice = 'Use semver like 1.2.3, auto, next-major, next-minor, next-patch or next-build.';
  if (moduleVersion && !/^(next-(major|minor|patch|build)|auto)$/.test(moduleVersion) && !isSemver(moduleVersion))
    throw new UsageError(`"${moduleVersion}" is no version to publish. ${advice}`);
  return module;
}

/** Go's semver, which the official CLI checks with, also takes `1` and `1.2`. */
function isSemver(text: string): boolean {
  return /^v?(0|[1-9]\d*)(\.(0|[1-9]\d*))?$/.test(text) || (/^v?\d\S*$/.test(text) && parse(text) !== null);
}

/** Starts packaging and reading the registry, so that both overlap with whatever the caller checks first. */
export function prepare(job: Job<PublishModuleRequest>, module: EmbeddedModule): Prepared {
  const { source, include, moduleVersion } = job.request;
  const registered = early(job.reader().module(module.source));
  const pack = async (): Prepared['packaged'] => {
    const start = performance.now();
    const committed = moduleVersion || !source.committed ? undefined : early(committedChecksum(source, module));
    const pkg = await packageModule(source.repo, module, { include });
    const [archive, ms] = [await pkg.archive(), performance.now() - start];
    const dirty = committed !== undefined && (await committed) !== pkg.checksum;
    return { pkg: { ...pkg, archive: async () => archive }, ms, dirty };
  };
  return { module, registered, packaged: early(pack()) };
}

async function committedChecksum(source: Source, { dir }: EmbeddedModule): Promise<string | undefined> {
  const repo = (await source.committed?.()) ?? source.repo;
  const module = await readModule(repo, dir).catch((error: unknown) => {
    if (!(error instanceof ModuleError)) throw error;
  });
  return module ? moduleChecksum(repo, module) : undefined;
}

/** Fails as the publish would, where the registry does not answer. */
export async function mustReachRegistry(job: Job, { module, registered }: Prepared): Promise<void> {
  await registered.catch((cause: unknown) => {
    job.result.modules = [{ module: module.source, dir: module.dir, status: 'failed', reason: messageOf(cause) }];
    throw new Failure(messageOf(cause), EXIT.publishFailed, { cause });
  });
}

/** Gives the version. Any failure has exit code 3. A `trial` runs only the tests that a pull request would. */
export async function publishPrepared(
  job: Job<PublishModuleRequest>,
  prepared: Prepared,
  trial: boolean,
): Promise<string> {
  const { module, packaged, registered } = prepared;
  const { request, result } = job;
  const named = { module: module.source, dir: module.dir };
  job.say(`Publishing module: ${module.manifest.name}`);
  try {
    const [{ pkg, dirty, ms }, entry] = await Promise.all([packaged, registered]);
    for (const { file, line, message } of pkg.warnings ?? []) job.warn(`${file}:${line}: ${message}`);
    const latest = entry?.versions.find(({ version }) => version === latestVersion(versionsOf(entry)));
    const isReleased = request.moduleVersion === 'auto' && latestWith(entry?.versions ?? [], contentOf(module, pkg));
    if (latest && (isReleased || (request.ifChecksumChanged && latest.checksum === pkg.checksum))) {
      result.modules = [{ ...named, status: 'existing', version: latest.version }];
      job.say(`The latest version, ${latest.version}, has this content. Nothing was published.`);
      return latest.version;
    }

    const tested = await passGate(job, module, trial);
    job.say(done('Packaging...', ms));
    job.request.onTask?.('Uploading...');
    const start = performance.now();
    const nullstone = job.reader();
    // Tests take long enough for someone else to publish.
    const current = tested ? await nullstone.module(module.source) : entry;
    const version =
      request.moduleVersion === 'auto'
        ? await autoVersion(job, module, pkg, current?.versions ?? [])
        : versionFor(request, versionsOf(current), dirty ? pkg.checksum : undefined);
    const published = await publishPackage(job, nullstone, { module, pkg, version, registered: current ?? null });
    result.modules = [published];
    const note = published.status === 'existing' ? ', already in the registry' : '';
    job.say(done('Uploading...', performance.now() - start, note));
    job.say(`Version: ${version}`);
    job.say('Module published successfully.');
    return version;
  } catch (cause) {
    const status = result.tests?.ok === false ? 'withheld' : 'failed';
    result.modules = [{ ...named, status, reason: messageOf(cause) }];
    if (cause instanceof UsageError || job.signal.aborted) throw job.signal.aborted ? job.signal.reason : cause;
    throw new Failure(messageOf(cause), EXIT.publishFailed, { cause });
  }
}

function versionFor(
  { moduleVersion, source: { sha = '' } }: JobRequest,
  known: string[],
  dirtyChecksum?: string,
): string {
  if (moduleVersion === 'next-major') return raised(latestVersion(known), 'major');
  if (moduleVersion === 'next-minor') return raised(latestVersion(known), 'minor');
  if (moduleVersion === 'next-patch') return nextPatch(known);
  if (moduleVersion === 'next-build') return nextBuild(known, sha, Date.now());
  return moduleVersion ? moduleVersion.replace(/^v/, '') : buildVersion(sha, dirtyChecksum);
}

async function autoVersion(
  job: Job<JobRequest>,
  module: EmbeddedModule,
  pkg: ModulePackage,
  versions: RegistryVersion[],
): Promise<string> {
  const same = latestWith(versions, contentOf(module, pkg));
  if (same) return same.version;
  const nullstone = job.reader();
  const next = await nextRelease(nullstone, module.source, versions, await interfaceOfFiles(pkg.contents));
  job.say(`${next.version}, because ${whyThatNumber(next)}.`);
  return next.version;
}

const contentOf = ({ manifest }: EmbeddedModule, { checksum }: ModulePackage): Content => ({
  checksum,
  toolName: manifest.toolName,
});

function done(label: string, ms: number, note = ''): string {
  return `${label} ✓ (${ms < 1000 ? `${Math.round(ms)}ms` : `${(ms / 1000).toFixed(1)}s`}${note})`;
}

/** Throws unless the module may be published. Gives whether any tool ran. */
async function passGate(job: Job<JobRequest>, module: EmbeddedModule, trial: boolean): Promise<boolean> {
  const { repo, sha, committed } = job.request.source;
  const tests = await runGate(job, { repo, modules: [module], sha: committed ? undefined : sha, pullRequest: trial });
  job.result.tests = tests;
  job.signal.throwIfAborted();
  const [own] = tests.modules;
  const ran = Boolean(own?.runs.length);
  const brief = `Tests: ${own?.status}${own?.reason ? `. ${own.reason}` : ''}`;
  job.say(ran || !tests.ok || own?.leftOut.length ? renderTests(tests).trimEnd() : brief);
  if (tests.ok) return ran;
  throw new Error(`The tests of ${module.source} did not pass, so it was not published. Fix them, then try again.`);
}

import { loadConfig } from '../../config/load.js';
import { isReadable, whyUnreadable, type Config } from '../../config/model.js';
import { EXIT, type ExitCode } from '../../failure.js';
import { findModules, type FoundModules } from '../../modules/find.js';
import { MANIFEST_FILE, type EmbeddedModule } from '../../modules/module.js';
import { hasRelease } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import { createRedactor } from '../../plan/redact.js';
import { joinPath, type Repo } from '../../repo/repo.js';
import { counted } from '../../report/phrases.js';
import { readSettings, type SettingsReading } from '../../settings/load.js';
import { plannerOf, SETTINGS_FILE, type Settings } from '../../settings/settings.js';
import type { FlowContext } from '../context.js';
import { checkCoverage } from './coverage.js';
import { checked, fail, pass, skip, warn, type Finding, type Verdict } from './finding.js';
import { checkRoutes } from './routes.js';
import { checkTarget, type RunnerCheck, type TargetCheck } from './target.js';
import { checkVersions } from './versions.js';

type Context = Pick<FlowContext, 'nullstone' | 'secrets' | 'signal'>;

export interface DoctorRequest {
  root: Repo;
  /** `owner/name`, where it is known. */
  repository?: string;
  runner: RunnerCheck;
  orphans?: (settings: Settings) => TargetCheck['orphans'];
  /** Whether the checkout knows a branch. Absent outside git. */
  hasBranch?: (branch: string) => Promise<boolean>;
}

/** Checks a working tree against its Nullstone. It only reads, and its findings contain no secret. */
export async function doctor(
  context: Context,
  request: DoctorRequest,
): Promise<{ exitCode: ExitCode; checks: Finding[] }> {
  const { root } = request;
  const [reading, config, found] = await Promise.all([readSettings(root), loadConfig(root), findModules(root)]);
  const { settings } = reading;
  let nullstone: Nullstone | undefined;
  const key = await checked('API key', async () => {
    if (!context.nullstone) return fail('There is none. Set NULLSTONE_API_KEY, or run `nullstone configure`.');
    const client = context.nullstone(settings.org).withSignal(context.signal);
    const stacks = await client.stacks();
    if (stacks.length === 0) return fail(`It sees no stack in ${client.org}. Check that name, and the key's roles.`);
    nullstone = client;
    return pass(`${client.address} accepts it, and it sees ${counted(stacks.length, 'stack')} in ${client.org}.`);
  });
  const checks = [
    { subject: 'settings', ...settingsVerdict(reading) },
    { subject: 'config', ...configVerdict(config, found) },
    ...checkCoverage(config, settings.targets, found.roots),
    ...(await unknownBranches(settings, request)),
    key,
    ...(nullstone ? await checkOnline(nullstone, settings, { ...request, config, found }, context.signal) : []),
  ];
  return {
    exitCode: checks.some(({ status }) => status === 'fail') ? EXIT.findings : EXIT.ok,
    checks: createRedactor({ secrets: context.secrets, patterns: settings.redact }).data(checks),
  };
}

function settingsVerdict({ file, diagnostics, settings }: SettingsReading): Verdict {
  if (!file) return fail(`There is no ${SETTINGS_FILE}. Run \`nullstone-gitops init\`.`);
  const [first] = diagnostics;
  if (first) return fail(`${first.file}:${first.line}: ${first.message}`);
  if (settings.targets.length === 0)
    return fail(`They name no target, so nothing is delivered. Add one to ${SETTINGS_FILE}.`);
  return pass(`They are valid, and name ${counted(settings.targets.length, 'target')}.`);
}

function configVerdict({ files }: Config, { diagnostics, modules, manifests }: FoundModules): Verdict {
  const [first, ...more] = [
    ...files.flatMap((file) => whyUnreadable(file) ?? []),
    ...[...diagnostics, ...modules.flatMap(({ misshapen = [] }) => misshapen)].map(
      ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`,
    ),
  ];
  if (first)
    return fail(
      `${first} Run \`nullstone-gitops lint\`${more.length > 0 ? ` for the other ${counted(more.length, 'fault')}` : ' once it is mended'}.`,
    );
  return pass(`${counted(files.length, 'config file')} and ${counted(manifests.length, 'manifest')} can be read.`);
}

async function unknownBranches({ targets }: Settings, { hasBranch }: DoctorRequest): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const branch of new Set(targets.map((target) => target.branch))) {
    if (!hasBranch || (await hasBranch(branch))) continue;
    const verdict = warn(`This checkout has no such branch. Correct its name in ${SETTINGS_FILE}, or fetch it.`);
    findings.push({ subject: `branch ${branch}`, ...verdict });
  }
  return findings;
}

async function checkOnline(
  nullstone: Nullstone,
  settings: Settings,
  { root, config, found, repository, runner, orphans }: DoctorRequest & { config: Config; found: FoundModules },
  signal: AbortSignal,
): Promise<Finding[]> {
  const { modules, manifests } = found;
  const unread = manifests.filter((file) => !modules.some(({ dir }) => joinPath(dir, MANIFEST_FILE) === file));
  const targets = await Promise.all(
    settings.targets.map((target) => {
      const onRunner = plannerOf(settings, target) === 'runner' && target.planPullRequests !== false;
      return checkTarget(nullstone, {
        target,
        config,
        repository,
        orphans: orphans?.(settings),
        runner: onRunner ? runner : undefined,
      });
    }),
  );
  const launched = targets.flatMap((target) => target.launched);
  const [sample] = launched;
  const noRoutes = {
    subject: 'routes',
    ...skip('No target has a launched workspace to try them on. Launch one first.'),
  };
  return [
    ...targets.flatMap(({ findings }) => findings),
    ...(sample ? await checkRoutes(nullstone, sample.ref, signal) : [noRoutes]),
    ...(await Promise.all(
      modules.map((module) => checked(`module ${module.source}`, () => release(nullstone, module))),
    )),
    ...(config.files.every(isReadable) && unread.length === 0
      ? await checkVersions(nullstone, { root, settings, config, modules, launched })
      : []),
    ...unread.map((file) => ({ subject: file, ...skip('Its release was not checked. Fix the manifest first.') })),
  ];
}

async function release(nullstone: Nullstone, { source, dir }: EmbeddedModule): Promise<Verdict> {
  const versions = (await nullstone.module(source))?.versions.map(({ version }) => version) ?? [];
  if (hasRelease(versions)) return pass('It has a release, so no build can become its `latest`.');
  const fix = `nullstone-gitops publish --module-path ${dir || '.'} --version 0.0.0`;
  return warn(`It has no release, so any build could become its \`latest\`. On the merged code, run: ${fix}`);
}

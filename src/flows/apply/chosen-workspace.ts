import { loadConfig } from '../../config/load.js';
import { UsageError } from '../../failure.js';
import { readInterface } from '../../modules/interface.js';
import { moduleOf, type EmbeddedModule, type ModuleInterface } from '../../modules/module.js';
import { latestVersion } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Variable, WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import type { Policy, Settings } from '../../settings/settings.js';
import { early, type Job } from './job.js';
import { chooseBlock } from './module.js';
import { checkedAssignments, variableIn, type Wanted } from './variables.js';
import { desiredIn, valuesOf, type Desired } from '../model/desired.js';
import { ownerIfNot } from '../model/observe.js';
import { droppedValues } from '../review/borrowable.js';
import { versionsOf } from '../publish.js';
import { sensitiveValues } from '../workspace/run.js';
import { findWorkspace, workspaceLabel, type FoundWorkspace } from '../workspace/find.js';

export interface ChosenWorkspace extends FoundWorkspace {
  config: WorkspaceConfig;
  /** Its block in the config files. */
  desired?: Desired;
  /** When the workspace and its config were read, by `performance.now()`. */
  readAt: number;
  policy?: Policy;
}

/** Finds the workspace that a request names, and refuses one that runs another module than `module`. */
export async function chooseWorkspace(job: Job, module: EmbeddedModule | undefined): Promise<ChosenWorkspace> {
  const { stack, env, settings } = job.request;
  if (!env) throw new UsageError('No environment is given. Pass --env, or set NULLSTONE_ENV.');
  const block = await chooseBlock(job.request, module);
  const nullstone = job.connect().withSignal(job.signal);
  const files = early(loadConfig(job.request.source.repo));
  let reading: Promise<WorkspaceConfig | undefined> | undefined;
  // The config needs only the ids, so it is asked for together with the workspace.
  const workspace: Nullstone['workspace'] = (ids) => {
    reading = early(nullstone.config(ids, 'effective'));
    return nullstone.workspace(ids);
  };
  const found = await findWorkspace({ ...nullstone, workspace }, { stack, env, block });
  const { repository } = job.request.source;
  const owner = repository && ownerIfNot(repository, found.block.owningRepo);
  if (owner)
    throw new UsageError(
      `${workspaceLabel(found.ref)} belongs to ${owner}, not to ${repository}. Run this in that repository.`,
    );
  const config = (await reading) ?? (await configOf(job, found.ref));
  const scope = { stack: found.ref.stack, env: found.ref.env, preview: found.env.type === 'PreviewEnv' };
  const desired = desiredIn({ config: await files, contents: new Map() }, scope).find((one) => one.block === block);
  job.redactor = job.redactor.with(sensitiveValues(config, valuesOf(desired)));
  if (module && moduleOf(config.source) !== module.source) {
    const runs = `${workspaceLabel(found.ref)} runs ${config.source || 'no module'}, not ${module.source}.`;
    throw new UsageError(`${runs} Check --block and the module's folder, or change the module with a sync.`);
  }
  return { ...found, config, desired, readAt: performance.now(), policy: policyFor(settings, found.ref) };
}

export async function configOf(job: Job, workspace: WorkspaceRef): Promise<WorkspaceConfig> {
  const config = await job.connect().withSignal(job.signal).config(workspace, 'effective');
  if (config) return config;
  throw new UsageError(`${workspaceLabel(workspace)} has no config yet. Give it a module in Nullstone first.`);
}

/** Several branches may deliver to one environment, and then each one's policy applies. */
function policyFor({ targets, policy }: Settings, { stack, env }: WorkspaceRef): Policy | undefined {
  const own = targets.filter((target) => target.stack === stack && target.env === env).map((target) => target.policy);
  const policies = (own.length > 0 ? own : [policy]).filter((each) => each !== undefined);
  if (policies.length <= 1) return policies[0];
  const limits = policies.flatMap(({ maxDestroy }) => maxDestroy ?? []);
  return {
    protect: [...new Set(policies.flatMap(({ protect }) => protect))],
    maxDestroy: limits.length > 0 ? Math.min(...limits) : undefined,
  };
}

/** Checks a request against the workspace before anything is changed. A version to be published is not known yet. */
export async function wantedOf(
  job: Job,
  { ref, config }: ChosenWorkspace,
  module: EmbeddedModule | undefined,
): Promise<Wanted> {
  const { command, moduleVersion, publish, autoApprove, variables: given = [] } = job.request;
  const version = module ? undefined : moduleVersion?.replace(/^v(?=\d)/, '');
  const next = module
    ? // A file that cannot be read fails the publish, with its own message.
      await readInterface(job.request.source.repo, module.dir).catch(() => undefined)
    : version === undefined
      ? undefined
      : await publishedInterface(job, config.source, version);
  const variables = checkedAssignments(given, { ...config.variables, ...next?.variables });
  const isSecret = (name: string): boolean =>
    [config.variables, next?.variables].some((group) => variableIn<Variable>(group, name)?.sensitive);
  job.redactor = job.redactor.with(variables.filter(({ key }) => isSecret(key)).map(({ value }) => value));

  if (command === 'apply' && (autoApprove || !publish)) return { version, variables, next };
  const way = command === 'plan' ? 'Only `apply --auto-approve` may do that.' : 'It needs --auto-approve.';
  const secret = variables.find(({ key }) => variableIn(config.variables, key)?.sensitive);
  if (secret) throw new UsageError(`--var ${secret.key} overwrites a secret, which could not be restored. ${way}`);
  // Other variables can be read, and so set again.
  const secrets = Object.fromEntries(Object.entries(config.variables).filter(([, { sensitive }]) => sensitive));
  const dropped = next ? droppedValues({ ...config, variables: secrets }, next) : [];
  if (dropped.length > 0) {
    const loss = `This version drops ${dropped.join(', ')}, whose value in ${workspaceLabel(ref)} could not be restored.`;
    throw new UsageError(`${loss} ${way}`);
  }
  return { version, variables, next };
}

async function publishedInterface(job: Job, source: string, version: string): Promise<ModuleInterface | undefined> {
  if (/^next-(patch|build)$/.test(version)) throw new UsageError(`--module-version ${version} needs --publish.`);
  const module = await job.connect().withSignal(job.signal).module(source);
  // A module of another registry cannot be read from here, so Nullstone is left to check its version.
  if (!module) return undefined;
  const latest = latestVersion(versionsOf(module));
  const found = module.versions.find((each) => each.version === (version === 'latest' ? latest : version));
  if (found) return found.manifest;
  throw new UsageError(
    `${source} has no version ${version}. ${latest ? `The latest is ${latest}.` : 'Publish one first.'}`,
  );
}

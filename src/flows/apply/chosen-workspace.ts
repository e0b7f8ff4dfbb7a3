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
import { checkLostSecrets } from './lost-secrets.js';
import { checkedAssignments, isSecret, type Wanted } from './variables.js';
import { listPhrase } from '../../report/phrases.js';
import { departures } from '../model/compare.js';
import { blocksIn, type Desired } from '../model/desired.js';
import { ownerIfNot } from '../model/observe.js';
import { versionsOf } from '../publish.js';
import { isIn } from '../rules.js';
import { droppedValues } from '../model/dropped.js';
import { redactorFor } from '../workspace/run.js';
import { findWorkspace, workspaceLabel, type FoundWorkspace } from '../model/find.js';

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
  const nullstone = job.reader();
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
  const label = workspaceLabel(found.ref);
  if (owner) throw new UsageError(`${label} belongs to ${owner}, not to ${repository}. Run this in that repository.`);
  const config = (await reading) ?? (await configOf(job, found.ref));
  const desired = blocksIn({ config: await files, contents: new Map() }, found.place.scope).get(block);
  redactorFor(job, config, desired);
  if (module && moduleOf(config.source) !== module.source) {
    const runs = `${label} runs ${config.source || 'no module'}, not ${module.source}.`;
    throw new UsageError(`${runs} Check --block and the module's folder, or change the module with a sync.`);
  }
  return { ...found, config, desired, readAt: performance.now(), policy: policyFor(settings, found.ref) };
}

export async function configOf(job: Job, workspace: WorkspaceRef): Promise<WorkspaceConfig> {
  const config = await job.reader().config(workspace, 'effective');
  if (config) return config;
  throw new UsageError(`${workspaceLabel(workspace)} has no config yet. Give it a module in Nullstone first.`);
}

/** Several branches may deliver to one environment, and then each one's policy applies. */
function policyFor({ targets, policy }: Settings, ref: WorkspaceRef): Policy | undefined {
  const own = targets.filter(isIn(ref)).map((target) => target.policy);
  const policies = (own.length > 0 ? own : [policy]).filter((each) => each !== undefined);
  if (policies.length <= 1) return policies[0];
  const limits = policies.flatMap(({ maxDestroy }) => maxDestroy ?? []);
  const protect = [...new Set(policies.flatMap((one) => one.protect))];
  return { protect, maxDestroy: limits.length > 0 ? Math.min(...limits) : undefined };
}

/** Checks a request against the workspace before anything is changed. A version to be published is not known yet. */
export async function wantedOf(job: Job, chosen: ChosenWorkspace, module?: EmbeddedModule): Promise<Wanted> {
  const { ref, config } = chosen;
  const { command, moduleVersion, publish, autoApprove, variables: given = [] } = job.request;
  const version = module ? undefined : moduleVersion?.replace(/^v(?=\d)/, '');
  // A file that cannot be read fails the publish, with its own message.
  const own = module && (await readInterface(job.request.source.repo, module.dir).catch(() => undefined));
  const next = version === undefined ? own : await publishedInterface(job, config.source, version);
  const variables = checkedAssignments(given, { ...config.variables, ...next?.variables });
  for (const { key, value } of variables) if (isSecret(key, config, next)) job.seenSecrets.add(value);

  await checkLostSecrets(job, chosen, { next, setsVersion: module !== undefined || version !== undefined });
  if (command === 'apply' && (autoApprove || !publish)) return { version, variables, next };
  const way = command === 'plan' ? 'Only `apply --auto-approve` may do that.' : 'It needs --auto-approve.';
  const secret = variables.find(({ key }) => isSecret(key, config));
  if (secret) throw new UsageError(`--var ${secret.key} overwrites a secret, which could not be restored. ${way}`);
  // Variables that are not secrets can be read, and so set again.
  const dropped = next ? droppedValues({ connections: config.connections }, next) : [];
  const loss = `This version drops ${dropped.join(', ')}, whose value in ${workspaceLabel(ref)} could not be restored.`;
  if (dropped.length > 0) throw new UsageError(`${loss} ${way}`);
  return { version, variables, next };
}

async function publishedInterface(job: Job, source: string, version: string): Promise<ModuleInterface | undefined> {
  if (/^next-(patch|build)$/.test(version)) throw new UsageError(`--module-version ${version} needs --publish.`);
  const module = await job.reader().module(source);
  // A module of another registry cannot be read from here, so Nullstone is left to check its version.
  if (!module) return undefined;
  const latest = latestVersion(versionsOf(module));
  const found = module.versions.find((each) => each.version === (version === 'latest' ? latest : version));
  if (found) return found.manifest;
  const advice = latest ? `The latest is ${latest}.` : 'Publish one first.';
  throw new UsageError(`${source} has no version ${version}. ${advice}`);
}

/**
 * `--publish` sends a module and `--var`, never the config files. A module that comes with a new variable is then run
 * without the value that the files give it, so this names what they have and the run will not.
 */
export function warnOfUnsentConfig(job: Job, { ref, config, desired }: ChosenWorkspace, wanted: Wanted): void {
  if (!desired) return;
  // The workspace as it will be on the new version, whose new variables and connections are unset.
  const { variables: declared, connections: slots } = wanted.next ?? config;
  const variables = Object.entries<Variable>(declared).map(
    ([name, one]) => [name, { ...one, value: config.variables[name]?.value }] as const,
  );
  const connections = Object.keys(slots).map((name) => [name, config.connections[name] ?? {}] as const);
  const running = { ...config, variables: Object.fromEntries(variables), connections: Object.fromEntries(connections) };
  const newSecrets = [...desired.own.variables.keys()].filter(
    (name) => isSecret(name, running) && !config.variables[name],
  );
  const parts = [...departures(desired, running), ...newSecrets.map((name) => `variable ${name}`)].filter(
    (part) => !part.startsWith('module ') && !wanted.variables.some(({ key }) => part === `variable ${key}`),
  );
  if (parts.length === 0) return;
  job.warn(
    `The config files give ${workspaceLabel(ref)} values that this command does not send: ${listPhrase(parts, 10)}. ` +
      'Pass a variable with --var. `nullstone-gitops review` plans the module and the config together, and `sync` delivers both.',
  );
}

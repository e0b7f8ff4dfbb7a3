import { UsageError } from '../../failure.js';
import type { Environment } from '../../gate/environment.js';
import type { Repo } from '../../repo/repo.js';
import { inputsFor, jsonOrText, SECRET, type Inputs } from '../../runner-plan/inputs.js';
import { readState } from '../../runner-plan/state.js';
import { HIDDEN } from '../../runner-plan/stored-config.js';
import type { WantedConfig } from '../../runner-plan/wanted-config.js';
import { textsIn } from '../../texts-in.js';
import { redactorWith } from '../session.js';
import type { Job } from './job.js';
import type { ChosenWorkspace } from './chosen-workspace.js';
import { checkedAssignments } from './variables.js';

/** `--var`, else the workspace's value. A local run may apply, so a hidden value gets no substitute. */
export async function localInputs(
  job: Job,
  { ref }: ChosenWorkspace,
  config: WantedConfig,
  folder: Repo,
  env: Environment,
): Promise<Inputs> {
  const { variables: declared } = config.package.interface;
  const assigned = checkedAssignments(job.request.variables ?? [], declared).map(
    ({ key, value }) => [key, declared[key]?.type === 'string' ? value : jsonOrText(value)] as const,
  );
  const given = new Set([...(await namesInFiles(folder)), ...assigned.map(([name]) => name)]);
  const values = new Map([...config.values].filter(([name, value]) => value !== HIDDEN || !given.has(name)));
  const hidesSecrets = [...config.environment.values()].some(({ value }) => value === HIDDEN);
  const state = hidesSecrets ? await readState(job.reader(), ref.uid) : undefined;
  const inputs = await inputsFor({ ...config, values }, env, state?.appSecrets ?? new Map<string, string>());

  const ownSecrets = SECRET.filter((name) => given.has(name));
  for (const name of ownSecrets) inputs.variables.delete(name);
  for (const [name, value] of assigned) inputs.variables.set(name, value);
  const missing = inputs.substituted.filter((name) => !ownSecrets.includes(name));
  const advice = `Set ${missing.map((name) => `TF_VAR_${name}`).join(', ')}.`;
  if (missing.length > 0)
    throw new UsageError(`Nullstone does not reveal ${missing.join(', ')}, and a plan would lose the value. ${advice}`);
  const secrets = Object.keys(declared)
    .filter((name) => declared[name]?.sensitive)
    .map((name) => inputs.variables.get(name) ?? jsonOrText(env[`TF_VAR_${name}`] ?? 'null'));
  redactorWith(job, textsIn([inputs.sensitive, secrets]));
  return inputs;
}

/** The variables that are set in the files that Terraform loads unasked. */
async function namesInFiles(folder: Repo): Promise<string[]> {
  const names: string[] = [];
  for (const { name } of await folder.entries('')) {
    if (!/^(terraform|.*\.auto)\.tfvars(\.json)?$/.test(name)) continue;
    const text = String(await folder.read(name));
    const json = name.endsWith('.json') ? jsonOrText(text) : undefined;
    if (typeof json === 'object' && json !== null) names.push(...Object.keys(json));
    else names.push(...[...text.matchAll(/^([\w-]+)\s*=/gm)].map(([, key = '']) => key));
  }
  return names;
}

import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UsageError } from '../../failure.js';
import type { Environment } from '../../gate/environment.js';
import { readInterface } from '../../modules/interface.js';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import { writeFolder } from '../../modules/scratch.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { subfolder, type Repo } from '../../repo/repo.js';
import type { Job } from './job.js';
import type { Target } from './target.js';
import { checkedAssignments, variableIn } from './variables.js';
import { sensitiveValues } from '../workspace/run.js';

/** Where `prepareFolder` puts the copy of the module, and the variables beside it. */
export const MODULE_FOLDER = 'module';
export const VARIABLES_FILE = 'variables.tfvars.json';

/** Lays out in `scratch` what `nullstone workspaces select` would write, or refuses where a plan would mislead. */
export async function prepareFolder(job: Job, target: Target, scratch: string, env: Environment): Promise<void> {
  const { source, modulePath: dir = '' } = job.request;
  const folder = subfolder(source.repo, dir);
  const { ref, block, config } = target;
  if (!(await folder.entries('')).some(({ name }) => /\.(tf|tofu)(\.json)?$/.test(name))) {
    throw new UsageError(
      'The folder has no Terraform files, so its plan would destroy everything. Check --local-module.',
    );
  }
  await checkCapabilities(folder, config);
  const variables = valuesFor(job, target, await readInterface(source.repo, dir), await localNames(folder, env));
  const nullstone = job.connect().withSignal(job.signal);
  const runConfig = await nullstone.localRunConfig(ref);

  const copy = join(scratch, MODULE_FOLDER);
  const leftOut = await writeFolder(source.repo, dir, copy);
  if (leftOut.length > 0) {
    throw new UsageError(
      `${leftOut.join(', ')} cannot be copied, being outside the module's folder. Put the files in it.`,
    );
  }
  const text = (value: string): string => JSON.stringify(value).replace(/([$%])\{/g, '$1$1{');
  const backend = [
    'terraform {',
    '  backend "remote" {',
    `    hostname     = ${text(new URL(nullstone.address).host)}`,
    `    organization = ${text(nullstone.org)}`,
    '    workspaces {',
    `      name = ${text(ref.uid)}`,
    '    }',
    '  }',
    '}',
  ];
  const active = {
    ...{ org_name: nullstone.org, stack_id: ref.stackId, stack_name: ref.stack },
    ...{ block_id: ref.blockId, block_name: ref.block, block_ref: block.reference },
    ...{ env_id: ref.envId, env_name: ref.env, workspace_uid: ref.uid },
    classification_level: runConfig?.metadata?.dataClassification || undefined,
    connections: {},
  };
  await mkdir(join(copy, '.nullstone'), { recursive: true });
  await Promise.all([
    writeFile(join(copy, '__backend__.tf'), `${backend.join('\n')}\n`),
    // JSON is YAML.
    writeFile(join(copy, '.nullstone/active-workspace.yml'), JSON.stringify(active)),
    writeFile(join(scratch, VARIABLES_FILE), JSON.stringify(variables), { mode: 0o600 }),
  ]);
}

/** App modules ship a placeholder under this name, so the file has to name each capability. */
async function checkCapabilities(folder: Repo, { capabilities }: WorkspaceConfig): Promise<void> {
  const generated = await folder.read('capabilities.tf');
  const missing = capabilities.map(({ source }) => moduleOf(source)).filter((name) => !generated?.includes(name));
  const remedy = 'Run `nullstone workspaces select` in the folder to generate it.';
  if (missing.length > 0) {
    const state = generated ? 'does not have' : 'is missing, and with it';
    throw new UsageError(`capabilities.tf ${state} ${missing.join(', ')}, which a plan would destroy. ${remedy}`);
  }
  if (!generated && (await folder.read('capabilities.tf.tmpl')))
    throw new UsageError(`capabilities.tf is missing. ${remedy}`);
}

/** The variables that Terraform finds by itself: in `TF_VAR_` variables and in the files that it loads unasked. */
async function localNames(folder: Repo, env: Environment): Promise<Map<string, string | undefined>> {
  const names = new Map<string, string | undefined>();
  for (const { name } of await folder.entries('')) {
    if (!/^(terraform|.*\.auto)\.tfvars(\.json)?$/.test(name)) continue;
    const text = String(await folder.read(name));
    const keys = name.endsWith('.json') ? keysOf(text) : [...text.matchAll(/^([\w-]+)\s*=/gm)].map(([, key]) => key);
    for (const key of keys) names.set(key ?? '', undefined);
  }
  for (const [name, value] of Object.entries(env)) if (name.startsWith('TF_VAR_')) names.set(name.slice(7), value);
  return names;
}

function keysOf(json: string): string[] {
  const value = parsed(json);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** `--var`, else the workspace's value. What the API redacts has to come from this machine. */
function valuesFor(
  job: Job,
  { ref, config }: Target,
  { variables: declared }: ModuleInterface,
  local: Map<string, string | undefined>,
): Record<string, unknown> {
  const values = new Map<string, unknown>();
  const hidden = new Set<string>();
  for (const [name, { value, redacted }] of Object.entries(config.variables)) {
    if (redacted) hidden.add(name);
    else if (value != null) values.set(name, value);
  }
  // An app's environment reaches its module through these two variables.
  const environment = Object.entries(config.envVariables);
  const plain = environment
    .filter(([, { sensitive }]) => !sensitive)
    .map(([name, { value = '' }]) => [name, value.replace(/\{\{\s*NULLSTONE_ENV\s*\}\}/g, () => ref.env)] as const);
  if (plain.length > 0) values.set('env_vars', Object.fromEntries(plain));
  if (plain.length < environment.length) hidden.add('secrets');

  for (const { key, value } of checkedAssignments(job.request.variables ?? [], declared)) {
    values.set(key, variableIn(declared, key)?.type === 'string' ? value : parsed(value));
  }
  const missing = [...hidden].filter((name) => variableIn(declared, name) && !values.has(name) && !local.has(name));
  if (missing.length > 0) {
    const names = missing.map((name) => `TF_VAR_${name}`).join(', ');
    throw new UsageError(
      `Nullstone does not reveal ${missing.join(', ')}, and a plan would lose the value. Set ${names}.`,
    );
  }

  const secrets = Object.keys(declared)
    .filter((name) => hidden.has(name) || declared[name]?.sensitive)
    .map((name) => [name, { sensitive: true, value: values.get(name) ?? parsed(local.get(name) ?? 'null') }] as const);
  job.redactor = job.redactor.with(sensitiveValues({ ...config, variables: Object.fromEntries(secrets) }));
  return Object.fromEntries([...values].filter(([name]) => variableIn(declared, name)));
}

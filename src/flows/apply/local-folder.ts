import { join } from 'node:path';
import { UsageError } from '../../failure.js';
import type { Environment } from '../../gate/environment.js';
import { readInterface } from '../../modules/interface.js';
import { moduleOf, type EmbeddedModule, type PackageFile } from '../../modules/module.js';
import { packageModule } from '../../modules/package.js';
import { writeFolder } from '../../modules/scratch.js';
import { sharedPaths } from '../../modules/shared-paths.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { subfolder, type Repo } from '../../repo/repo.js';
import { TEMPLATE_FILE, textFile } from '../../runner-plan/capabilities.js';
import { createDirectory } from '../../runner-plan/directory.js';
import { runFiles, writeFiles, type Preparation } from '../../runner-plan/folder.js';
import { presentNeighbours, type Neighbours } from '../../runner-plan/neighbours.js';
import { registryOf, type Package, type Packages } from '../../runner-plan/packages.js';
import { inputsFor, jsonOrText, SECRET, type Inputs } from '../../runner-plan/inputs.js';
import { readState } from '../../runner-plan/state.js';
import { HIDDEN, storedUse } from '../../runner-plan/stored-config.js';
import { isTerraformFile } from '../../runner-plan/terraform-files.js';
import { wantedConfig, type WantedConfig } from '../../runner-plan/wanted-config.js';
import { textsIn } from '../../texts-in.js';
import { redactorWith } from '../session.js';
import type { Job } from './job.js';
import { checkedAssignments } from './variables.js';
import type { ChosenWorkspace } from './chosen-workspace.js';

/** Where `prepareFolder` puts the copy of the module. */
export const MODULE_FOLDER = 'module';

export type LocalFolder = Preparation & { neighbours: Neighbours };

/**
 * Lays out in `scratch` what a plan on the runner would, but from the workspace's own config and with its remote
 * backend. Refuses where a plan would mislead.
 */
export async function prepareFolder(
  job: Job,
  chosen: ChosenWorkspace,
  { module, scratch, env }: { module?: EmbeddedModule; scratch: string; env: Environment },
): Promise<LocalFolder> {
  const { source, modulePath: dir = '' } = job.request;
  const folder = subfolder(source.repo, dir);
  const advice = 'Check --local-module.';
  if (!(await folder.entries('')).some(({ name }) => isTerraformFile(name)))
    throw new UsageError(`The folder has no Terraform files, so its plan would destroy everything. ${advice}`);
  const template = await folder.read(TEMPLATE_FILE);
  if (!template) await checkCapabilities(folder, chosen.config);

  const nullstone = job.reader();
  const directory = createDirectory(nullstone);
  const address = await directory.find(chosen.ref);
  const own = template ? [textFile(TEMPLATE_FILE, template.toString())] : [];
  const local: Package = {
    ...{ source: chosen.config.source, version: chosen.config.sourceVersion, toolName: '' },
    kind: { subcategory: '', platform: '', subplatform: '' },
    interface: await readInterface(source.repo, dir),
    outputNames: async () => [],
    files: async () => own,
  };
  const registry = registryOf(nullstone).packages;
  const packages: Packages = async (name, version) => (name === local.source ? local : registry(name, version));
  const stored = await storedUse(chosen.config, { directory, address, exact: true });
  const config = await wantedConfig(stored, undefined, { directory, address, registry: packages, declared: packages });
  const inputs = await localInputs(job, chosen, config, folder, env);
  const preparation = { nullstone, address, uid: chosen.ref.uid, config, inputs };

  const copy = join(scratch, MODULE_FOLDER);
  // Shared code from outside the module's folder comes with its package.
  const isSharing = module && (await sharedPaths(source.repo, module)).size > 0;
  const packaged = isSharing ? (await packageModule(source.repo, module)).contents : [];
  const leftOut = (await writeFolder(source.repo, dir, copy)).filter(
    (path) => !packaged.some((file) => `${file.path}/`.startsWith(`${path}/`)),
  );
  const problem = `${leftOut.join(', ')} cannot be copied, being outside the module's folder.`;
  if (leftOut.length > 0) throw new UsageError(`${problem} Put the files in it.`);
  await writeFiles(copy, [...packaged, ...(await runFiles(own, preparation)), backendFile(preparation)]);
  return { ...preparation, neighbours: presentNeighbours(nullstone, directory) };
}

function backendFile({ nullstone, uid }: Preparation): PackageFile {
  const text = (value: string): string => JSON.stringify(value).replace(/([$%])\{/g, '$1$1{');
  const lines = [
    'terraform {',
    '  backend "remote" {',
    `    hostname     = ${text(new URL(nullstone.address).host)}`,
    `    organization = ${text(nullstone.org)}`,
    '    workspaces {',
    `      name = ${text(uid)}`,
    '    }',
    '  }',
    '}',
  ];
  return textFile('__backend__.tf', `${lines.join('\n')}\n`);
}

/** Without a template, only a `capabilities.tf` that names each capability keeps a plan from destroying them. */
async function checkCapabilities(folder: Repo, { capabilities }: WorkspaceConfig): Promise<void> {
  const generated = await folder.read('capabilities.tf');
  const missing = capabilities.map(({ source }) => moduleOf(source)).filter((name) => !generated?.includes(name));
  if (missing.length === 0) return;
  const state = generated ? 'does not have' : 'is missing, and with it';
  throw new UsageError(
    `capabilities.tf ${state} ${missing.join(', ')}, which a plan would destroy. Put the module's ${TEMPLATE_FILE} in the folder.`,
  );
}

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

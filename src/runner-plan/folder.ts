import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { stringifyExact } from '../exact-json.js';
import { TEMPLATE_FILE } from '../gate/preparation.js';
import type { PackageFile } from '../modules/module.js';
import { capabilityFiles, textFile } from './capabilities.js';
import type { Address } from './directory.js';
import type { Inputs } from './inputs.js';
import type { StoredResource } from './state.js';
import { isTerraformFile } from './terraform-files.js';
import type { WantedConfig } from './wanted-config.js';

/** Beside the module's folder, so that the module cannot ship a file of this name. */
export const VARIABLES_FILE = '../variables.tfvars.json';
export const ACTIVE_FILE = '.nullstone/active-workspace.yml';
export const STATE_FILE = 'terraform.tfstate';

export interface Preparation {
  /** Nullstone's address and the organization. */
  nullstone: { address: string; org: string };
  address: Address;
  uid: string;
  config: WantedConfig;
  inputs: Inputs;
  /** Those of the state, where it was read. */
  resources?: StoredResource[];
}

/** What Nullstone adds to a module's own files for a run. */
export async function runFiles(
  own: PackageFile[],
  { nullstone, address, uid, config, inputs, resources }: Preparation,
): Promise<PackageFile[]> {
  const template = own.find(({ path }) => path === TEMPLATE_FILE)?.content;
  const active = {
    ...{ org_name: nullstone.org, stack_id: address.stackId, stack_name: address.stack },
    ...{ block_id: address.blockId, block_name: address.block, block_ref: address.record?.reference ?? address.block },
    ...{ env_id: address.envId, env_name: address.env, workspace_uid: uid },
    classification_level: config.classification,
    // The provider would apply an entry here to every capability too, and could not see that one is removed.
    connections: {},
  };
  return [
    ...(template ? await capabilityFiles(template, config, inputs, nullstone.address, resources) : []),
    // JSON is YAML.
    textFile(ACTIVE_FILE, JSON.stringify(active)),
    textFile(VARIABLES_FILE, stringifyExact(Object.fromEntries(inputs.variables))),
  ];
}

/** Of two files with one path, the later counts. Only this user can read them. */
export async function writeFiles(folder: string, files: PackageFile[]): Promise<void> {
  const unique = new Map(files.map((file) => [join(folder, file.path), file]));
  for (const parent of new Set([...unique.keys()].map(dirname))) await mkdir(parent, { recursive: true, mode: 0o700 });
  for (const [path, { content, executable }] of unique) {
    // What is there may be a link, which must be replaced and not written through.
    await rm(path, { force: true });
    await writeFile(path, content, { flag: 'wx', mode: executable ? 0o700 : 0o600 });
  }
}

/** The Terraform files in a module's folder, those of the modules that `init` fetched included. */
export async function terraformFilesIn(folder: string): Promise<Pick<PackageFile, 'path' | 'content'>[]> {
  const files = [];
  for (const path of (await readdir(folder, { recursive: true })).filter(isTerraformFile)) {
    const content = await readFile(join(folder, path)).catch(() => undefined);
    if (content) files.push({ path, content });
  }
  return files;
}

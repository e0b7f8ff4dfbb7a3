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
import { storedUse } from '../../runner-plan/stored-config.js';
import { isTerraformFile } from '../../runner-plan/terraform-files.js';
import { wantedConfig } from '../../runner-plan/wanted-config.js';
import type { Job } from './job.js';
import { localInputs } from './local-values.js';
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

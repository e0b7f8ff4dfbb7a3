import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, onPath } from './needs.js';
import { tempDir, writeFiles } from './process.js';

/** An unpacked mirror with HashiCorp's `aws` and `random` providers, under the hosts of both tools' registries. */
export const PROVIDERS = process.env.TEST_PROVIDERS ?? '';
export const PLATFORM = `${process.platform}_${process.arch === 'x64' ? 'amd64' : process.arch}`;
export const TOOLS = [
  { program: 'terraform', toolName: 'terraform', host: 'registry.terraform.io' },
  { program: 'tofu', toolName: 'opentofu', host: 'registry.opentofu.org' },
];

export const describeWithProviders = (program: string, title: string, body: () => void) =>
  describeWith(onPath(program) ? 'providers' : program, onPath(program) && PROVIDERS, title, body);

/** The variable that makes the tool install from `mirror` alone. */
export function installingFrom(mirror: string, more = '') {
  const folder = tempDir();
  writeFiles(folder, {
    'cli.tfrc': `provider_installation {\n  filesystem_mirror {\n    path = "${mirror}"\n  }\n}\n${more}`,
  });
  return { TF_CLI_CONFIG_FILE: join(folder, 'cli.tfrc') };
}

/** Adds the files of `folder` to a mirror as an archive, which the tool installs as it does a registry's download. */
export function addZipped(mirror: string, address: string, version: string, folder: string) {
  const archive = join(mirror, address, `terraform-provider-${address.split('/')[2]}_${version}_${PLATFORM}.zip`);
  mkdirSync(join(mirror, address), { recursive: true });
  execFileSync('python3', ['-m', 'zipfile', '--create', archive, ...readdirSync(folder)], { cwd: folder });
  return archive;
}

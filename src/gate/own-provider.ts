import { copyFile, mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { UsageError } from '../failure.js';

const REGISTRIES: Record<string, string> = { terraform: 'registry.terraform.io', tofu: 'registry.opentofu.org' };
const GO_NAMES: Record<string, string> = { win32: 'windows', x64: 'amd64', ia32: '386' };

/**
 * Puts a binary of Nullstone's provider where `init` in `dir` takes it instead of the registry's. Its version is the
 * one in its name, as in `terraform-provider-ns_v0.8.2`.
 */
export async function offerProvider(binary: string, dir: string, engine: string): Promise<void> {
  const version = /_v(\d+\.\d+\.\d+)/.exec(basename(binary))?.[1] ?? '0.0.1';
  const platform = [process.platform, process.arch].map((name) => GO_NAMES[name] ?? name).join('_');
  const folder = join(dir, 'terraform.d/plugins', REGISTRIES[engine] ?? '', 'nullstone-io/ns', version, platform);
  await mkdir(folder, { recursive: true });
  const name = `terraform-provider-ns${process.platform === 'win32' ? '.exe' : ''}`;
  await copyFile(binary, join(folder, name)).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`NULLSTONE_PROVIDER names ${binary}, which cannot be read (${code}).`);
  });
}

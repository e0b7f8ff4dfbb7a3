import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../failure.js';

// What `sandbox` and `demo` need from the machine that they run on.

export type EngineFlag = 'auto' | 'terraform' | 'tofu' | 'replay';

/** The folder above the bundle, which holds dist/ and examples/. */
export const INSTALLATION = fileURLToPath(new URL('..', import.meta.url));

export function exampleFolder(): string {
  const folder = join(INSTALLATION, 'examples/shop');
  if (!existsSync(folder))
    throw new UsageError(`The example is not at ${folder}. Run this from a clone or an npm install.`);
  return folder;
}

/** Undefined for `replay`, and for `auto` when neither tool is there. */
export function findTerraform(engine: EngineFlag): string | undefined {
  if (engine === 'replay') return undefined;
  if (engine === 'auto') return onPath('terraform') ?? onPath('tofu');
  const binary = onPath(engine);
  if (!binary) throw new UsageError(`${engine} is not on PATH. Install it, or use --engine replay.`);
  return binary;
}

/** The binary of Nullstone's Terraform provider that `NULLSTONE_PROVIDER` names. */
export function findProvider(): string | undefined {
  const path = process.env.NULLSTONE_PROVIDER;
  if (path && !isExecutable(path)) throw new UsageError(`NULLSTONE_PROVIDER names ${path}, which is not a program.`);
  return path ? resolve(path) : undefined;
}

export function onPath(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, file)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Aborted by the first Ctrl-C, or when the output's reader has gone, so that temporary files are still removed. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => controller.abort());
  process.stdout.on('error', () => controller.abort());
  return controller.signal;
}

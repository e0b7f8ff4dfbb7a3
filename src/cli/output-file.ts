import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import { UsageError } from '../failure.js';

/** Writes the file that a flag names, with the folders above it. */
export function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  return write(path, content, { flag: 'w', advice: 'Name another file.' });
}

/** Creates a file that must not exist yet, with the folders above it. `advice` ends the error where that fails. */
export function createFile(path: string, text: string, advice: string): Promise<void> {
  return write(relative('.', path), text, { flag: 'wx', advice });
}

async function write(
  path: string,
  content: Uint8Array | string,
  { flag, advice }: { flag: string; advice: string },
): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content, { flag });
  } catch (error) {
    throw new UsageError(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}). ${advice}`);
  }
}

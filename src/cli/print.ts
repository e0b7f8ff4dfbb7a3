import { fstatSync, writeSync } from 'node:fs';

const STDOUT = 1;

/** A reader that has seen enough, such as `head`, is no error of ours. */
export function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

export function printsToTerminal(): boolean {
  return fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY;
}

/** Prints a command's whole output. A pipe or a file gets it directly, since `process.stdout` loads all of Node's streams. */
export function print(text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    if (!printsToTerminal()) while (written < bytes.length) written += writeSync(STDOUT, bytes, written);
  } catch {
    // The stream waits for a pipe that is full, and reports any other error.
  }
  if (written < bytes.length) process.stdout.on('error', ignoreClosedPipe).write(bytes.subarray(written));
}

import { fstatSync, writeSync } from 'node:fs';

// The first use of `process.stdout` on a pipe loads Node's streams and sockets, which takes a tenth of a run of `lint`.

const STDOUT = 1;

export function isTerminal(): boolean {
  return fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY;
}

/** Prints a command's whole output. What a pipe or a file does not take at once is left to the stream. */
export function printOutput(text: string): void {
  const bytes = Buffer.from(text);
  const written = isTerminal() ? 0 : writeAtOnce(bytes);
  if (written < bytes.length) process.stdout.on('error', ignoreClosedPipe).write(bytes.subarray(written));
}

/** A reader that has seen enough, such as `head`, is no error of ours. */
export function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

function writeAtOnce(bytes: Buffer): number {
  try {
    return writeSync(STDOUT, bytes);
  } catch {
    // The stream waits for a full pipe, and reports any other error.
    return 0;
  }
}

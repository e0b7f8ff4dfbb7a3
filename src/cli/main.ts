#!/usr/bin/env node
import { EXIT, messageOf, type Failure } from '../failure.js';

async function main([command, ...rest]: string[]): Promise<void> {
  const [dir = '.', ...more] = rest.filter((argument) => argument !== '--offline');
  // Editors and hooks run a bare `lint` on every save, and loading the parser of flags is a tenth of its time.
  if (command === 'lint' && !dir.startsWith('-') && more.length === 0) {
    return (await import('./lint.js')).lintCommand(dir, { format: 'text', offline: rest.includes('--offline') });
  }
  const { createProgram, CommanderError } = await import('./program.js');
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  }
}

// A reader that has seen enough, such as `head`, is no error of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  process.stderr.write(`error: ${messageOf(error)}\n`);
  // Not `instanceof`: the bundle of `lint` has its own copy of the class.
  process.exitCode = (error as Partial<Failure> | undefined)?.exitCode ?? 1;
}

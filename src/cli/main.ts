#!/usr/bin/env node
import { EXIT, messageOf, type Failure } from '../failure.js';
import { start } from './start.js';
import { ignoreClosedPipe } from './stdout.js';

async function main([command, ...rest]: string[]): Promise<void> {
  const [dir = '.', ...more] = rest.filter((argument) => argument !== '--offline');
  // Editors and hooks run a bare `lint` on every save, and loading the parser of flags is a tenth of its time.
  if (command === 'lint' && !dir.startsWith('-') && more.length === 0) {
    return (await import('./lint.js')).lintCommand(dir, { format: 'text', offline: rest.includes('--offline') });
  }
  process.stdout.on('error', ignoreClosedPipe);
  const { createProgram, CommanderError } = await import('./program.js');
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  }
}

start(() =>
  main(process.argv.slice(2)).catch((error: unknown) => {
    process.stderr.write(`error: ${messageOf(error)}\n`);
    // Not `instanceof`: each bundle has its own copy of the class.
    process.exitCode = (error as Partial<Failure> | undefined)?.exitCode ?? 1;
  }),
);

#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT, Failure, messageOf } from '../failure.js';
import { createProgram } from './program.js';

// A reader that has seen enough, such as `head`, is no error of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  else {
    process.stderr.write(`error: ${messageOf(error)}\n`);
    process.exitCode = error instanceof Failure ? error.exitCode : 1;
  }
}

import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { configCommands } from './commands/config.js';
import { deliveryCommands } from './commands/delivery.js';
import { doctorCommand } from './commands/doctor.js';
import { editingCommands } from './commands/editing.js';
import { importCommand } from './commands/import.js';
import { initCommand } from './commands/init.js';
import { lintCommands } from './commands/lint.js';
import { moduleCommands } from './commands/modules.js';
import { reviewCommand } from './commands/review.js';
import { runCommands } from './commands/runs.js';
import { sandboxCommands } from './commands/sandbox.js';
import { serveCommand } from './commands/serve.js';
import { summarizeCommand } from './commands/summarize.js';
import { versionCommands } from './commands/versions.js';

export { CommanderError } from 'commander';

/** Every command's name, flags and help. A command imports its code only when it runs, which keeps start-up short. */
export function createProgram(): Command {
  const program = new Command('nullstone-gitops')
    .description('Takes a change to Nullstone infrastructure from pull request to production.')
    .version(manifest.version)
    // `publish` has a --version of its own.
    .enablePositionalOptions()
    .exitOverride();
  for (const register of [
    initCommand,
    importCommand,
    doctorCommand,
    lintCommands,
    configCommands,
    editingCommands,
    moduleCommands,
    versionCommands,
    reviewCommand,
    runCommands,
    deliveryCommands,
    summarizeCommand,
    serveCommand,
    sandboxCommands,
  ]) {
    register(program);
  }
  return program;
}

import { Option, type Command } from 'commander';
import type { DemoFlags } from '../demo.js';
import type { SandboxFlags } from '../sandbox.js';

function withSharedOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--engine <engine>', 'what plans and applies; auto is terraform or tofu from PATH, else replay')
        .choices(['auto', 'terraform', 'tofu', 'replay'])
        .default('auto'),
    )
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'));
}

export function sandboxCommands(program: Command): void {
  withSharedOptions(program.command('demo'))
    .description('take the example through a pull request and its merge, against local stand-ins; needs no account')
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops demo
  $ nullstone-gitops demo --engine replay --format json`,
    )
    .action(async (flags: DemoFlags) => (await import('../demo.js')).demoCommand(flags));

  withSharedOptions(program.command('sandbox'))
    .description('run local stand-ins for Nullstone and GitHub until interrupted')
    .argument('[dir]', 'the repository to seed them from (default: the example)')
    .option('--port <port>', "the port of Nullstone's stand-in (default: any free one)")
    .option('--github-port <port>', "the port of GitHub's stand-in (default: any free one)")
    .option('--webhook <url>', "send GitHub's events to a running service")
    .option('--action', "run the Action for GitHub's events, once for each root")
    .option('--unmanaged', 'leave the config and settings out of the repository, as for a stack built in the dashboard')
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops sandbox --action
  $ nullstone-gitops sandbox --webhook http://127.0.0.1:3000/webhooks/github
  $ nullstone-gitops sandbox ../my-repo --engine replay --format json`,
    )
    .action(async (dir: string | undefined, flags: SandboxFlags) =>
      (await import('../sandbox.js')).sandboxCommand(dir, flags),
    );
}

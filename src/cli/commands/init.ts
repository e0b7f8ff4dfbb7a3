import { Option, type Command } from 'commander';
import type { InitFlags } from '../init.js';

export function initCommand(program: Command): void {
  program
    .command('init')
    .description("write a repository's settings and GitHub workflows, overwriting nothing")
    .argument('[dir]', 'a root to set up alone (default: every root at or under the current one)')
    .option('--org <name>', "the Nullstone organization (default: the modules')")
    .option('--stack <name>', 'the stack to deliver to (default: the folders in .nullstone/stacks)')
    .option('--env <name...>', 'the environments to deliver to, in order (default: only those with an override file)')
    .option('--branch <name>', 'the branch that is delivered (default: the default branch)')
    .option('--action <reference>', 'the Action to use, such as a fork or a pinned commit')
    .addOption(
      new Option('--plan-with <planner>', 'where pull requests are planned: in Nullstone, or in the job').choices([
        'nullstone',
        'runner',
      ]),
    )
    .option('--drift', 'also write a workflow that checks for drift every weekday')
    .option('--dry-run', 'print the files instead of writing them')
    .addHelpText(
      'after',
      `
Examples:
  nullstone-gitops init
  nullstone-gitops init --org acme --stack primary --env dev production
  nullstone-gitops init infra --action acme/nullstone-gitops@v0.1.0 --drift --dry-run`,
    )
    .action(async (dir: string | undefined, flags: InitFlags) => (await import('../init.js')).init(dir, flags));
}

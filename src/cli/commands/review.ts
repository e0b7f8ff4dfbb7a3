import { Option, type Command } from 'commander';
import type { ReviewFlags } from '../review.js';

export function reviewCommand(program: Command): void {
  program
    .command('review')
    .summary('review the working tree as its pull request would be, with plans')
    .description(
      'Lints, tests and plans what merging the working tree would do. Plans run here with terraform or tofu, on a ' +
        'copy of each state, whatever `plan_with` says. It publishes nothing, and only reads from Nullstone.',
    )
    .argument('[dir]', 'a folder of the repository', '.')
    .option('--base <ref>', "what it would be merged into (default: the target's branch, as origin has it)")
    .option('--stack <name>', 'only targets in this stack')
    .option('--env <name>', 'plan this environment (default: those that plan pull requests)')
    .option('--plan-json <folder>', 'write each plan there as JSON, without its sensitive values')
    .option('--skip-tests', "do not run the changed modules' tests")
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI')
    .addOption(
      new Option('--format <format>', 'how to print the result').choices(['text', 'json', 'markdown']).default('text'),
    )
    .addHelpText(
      'after',
      '\nExamples:\n  nullstone-gitops review\n  nullstone-gitops review --base main --env production --format markdown',
    )
    .action(async (dir: string, flags: ReviewFlags) => (await import('../review.js')).review(dir, flags));
}

import { Option, type Command } from 'commander';

export interface TargetFlags {
  org?: string;
  profile?: string;
  stack?: string;
  env?: string;
  format: 'text' | 'json';
}

export interface SyncFlags extends TargetFlags {
  branch?: string;
  repository?: string;
  autoApprove?: boolean;
  autoApply?: boolean;
  force?: boolean;
  skipTests?: boolean;
}

export function deliveryCommands(program: Command): void {
  const sync = program
    .command('sync')
    .summary('deliver the checked-out commit to its targets')
    .description(
      'Delivers the checked-out commit as a merge would: lints, tests and publishes the embedded modules that the ' +
        "registry lacks, and syncs each of the branch's targets with every embedded module pinned.",
    )
    .option('--branch <name>', 'the branch whose targets to deliver to (default: the checked-out one)')
    .option('--repository <owner/name>', 'the repository that owns the blocks (default: from the remote "origin")')
    .option('--auto-approve', 'apply whatever `on_merge` says; a policy still holds')
    .addOption(new Option('--auto-apply', "the official CLI's name for --auto-approve").hideHelp())
    .option('--force', 'deliver even where the environment has a commit that this one does not include')
    .option('--skip-tests', 'publish without the test gate');
  withTargetOptions(sync)
    .addHelpText(
      'after',
      '\nExamples:\n  nullstone-gitops sync\n  nullstone-gitops sync --env production --auto-approve',
    )
    .action(async (dir: string, flags: SyncFlags) => (await import('../delivery.js')).syncCommand(dir, flags));

  const drift = program
    .command('drift')
    .summary('plan every workspace of the targets, changing nothing')
    .description('Plans every provisioned workspace of the targets as it is, and reports those that would change.');
  withTargetOptions(drift)
    .addHelpText(
      'after',
      '\nExamples:\n  nullstone-gitops drift\n  nullstone-gitops drift --env production --format json',
    )
    .action(async (dir: string, flags: TargetFlags) => (await import('../delivery.js')).driftCommand(dir, flags));
}

function withTargetOptions(command: Command): Command {
  return command
    .argument('[dir]', 'a folder of the repository', '.')
    .option('--stack <name>', 'only targets in this stack')
    .option('--env <name>', 'only this environment; with --stack, one that is no target too')
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI')
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'));
}

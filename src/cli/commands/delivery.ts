import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SyncFlags, TargetFlags } from '../delivery.js';
import type { LifecycleFlags } from '../lifecycle.js';
import type { PromotionFlags } from '../promotion.js';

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
    .option('--force', 'deliver even over a newer commit or a hotfix, and past an earlier target that failed')
    .addOption(overrideOption())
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
    .description('Plans every launched workspace of the targets as it is, and reports those that would change.');
  withTargetOptions(drift)
    .addHelpText(
      'after',
      '\nExamples:\n  nullstone-gitops drift\n  nullstone-gitops drift --env production --format json',
    )
    .action(async (dir: string, flags: TargetFlags) => (await import('../delivery.js')).driftCommand(dir, flags));

  promotionCommands(program);
}

const promotion = (): Promise<typeof import('../promotion.js')> => import('../promotion.js');

function overrideOption(): Option {
  const description = 'pass a freeze, a soak, an earlier target that failed, or a policy violation that was shown';
  return new Option('--override <reason>', description).argParser((reason) => {
    if (reason.trim() === '' || reason.startsWith('--')) throw new InvalidArgumentError('An override needs a reason.');
    return reason;
  });
}

function promotionCommands(program: Command): void {
  const command = (name: string, summary: string, description: string, example: string): Command =>
    program
      .command(name)
      .summary(summary)
      .description(description)
      .option('--repository <owner/name>', 'the repository on GitHub (default: from the remote "origin")')
      .addHelpText('after', `\nExample:\n  nullstone-gitops ${name} ${example}`);
  const forOneTarget = (made: Command): Command =>
    withConnectionOptions(
      made
        .requiredOption('--env <name>', "the target's environment")
        .option('--stack <name>', 'its stack, where several have that environment'),
    );

  const status = command(
    'status',
    'show what each target has, what it lacks, and why',
    "Shows each target's commit, what waits there and why, and the merges that it lacks. It changes nothing. With GITHUB_TOKEN it also reads freezes, approvals and pull requests.",
    '--format json',
  );
  withTargetOptions(status).action(async (dir: string, flags: PromotionFlags) =>
    (await promotion()).statusCommand(dir, flags),
  );

  const rollback = command(
    'rollback',
    'take a target back to an earlier commit',
    'Delivers a commit that the target had before, with its module versions and under its policy. With GITHUB_TOKEN it also freezes the target, so that the next merge does not undo that.',
    '--env production',
  );
  forOneTarget(rollback)
    .argument('[dir]', 'a folder of the repository', '.')
    .option('--to <sha>', 'the commit to go back to (default: the last one that differs from what the target has)')
    .addOption(overrideOption())
    .action(async (dir: string, flags: PromotionFlags) => (await promotion()).rollbackCommand(dir, flags));

  const launch = command(
    'launch',
    'launch the blocks that a target does not run yet',
    "Launches the target's blocks that are not launched, dependencies first, under its policy and its conditions. If only the head of its branch has such a block, that commit is delivered with it.",
    '--env production --block db',
  );
  forOneTarget(launch)
    .argument('[dir]', 'a folder of the repository', '.')
    .option('--block <name>', 'only this block, even if it was destroyed')
    .addOption(overrideOption())
    .action(async (dir: string, flags: LifecycleFlags) => (await import('../lifecycle.js')).launchCommand(dir, flags));

  const destroy = command(
    'destroy',
    'destroy a block that the config no longer has',
    'Lists the resources of an orphan that nothing connects to, and sends no run. With --confirm, after that list was shown, it destroys the orphan.',
    '--env production --block db',
  );
  forOneTarget(destroy)
    .argument('[dir]', 'a folder of the repository', '.')
    .requiredOption('--block <name>', 'the orphan')
    .option('--confirm', 'destroy the resources that were listed')
    .action(async (dir: string, flags: LifecycleFlags & { block: string }) =>
      (await import('../lifecycle.js')).destroyCommand(dir, flags),
    );

  const freeze = command(
    'freeze',
    'stop deliveries to a target',
    'Stops deliveries to a target until it is unfrozen. It needs GITHUB_TOKEN.',
    '--env production "a sale is on"',
  );
  forOneTarget(freeze)
    .argument('[reason...]', 'why, for whoever meets the freeze')
    .action(async (reason: string[], flags: PromotionFlags) =>
      (await promotion()).freezeCommand(reason.join(' ') || undefined, flags),
    );

  const unfreeze = command(
    'unfreeze',
    'let deliveries to a target go on',
    'Ends a freeze that a command or a rollback set. It needs GITHUB_TOKEN.',
    '--env production',
  );
  forOneTarget(unfreeze).action(async (flags: PromotionFlags) => (await promotion()).unfreezeCommand(flags));
}

function withTargetOptions(command: Command): Command {
  return withConnectionOptions(
    command
      .argument('[dir]', 'a folder of the repository', '.')
      .option('--stack <name>', 'only targets in this stack')
      .option('--env <name>', 'only this environment; with --stack, one that is no target too'),
  );
}

function withConnectionOptions(command: Command): Command {
  return command
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI')
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'));
}

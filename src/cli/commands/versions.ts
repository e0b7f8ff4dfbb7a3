import { Option, type Command } from 'commander';
import type { OutdatedFlags, UpgradeFlags } from '../versions.js';
import { examples } from './editing.js';
import { format } from './modules.js';

function withChoice(command: Command): Command {
  return command
    .argument('[names...]', 'modules as org/name, blocks, or capabilities as block.name (default: all)')
    .option('--stack <name>', 'the stack that the root folder is for, where no target names it')
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, or the settings' org)")
    .option('--profile <name>', 'a profile of the official CLI (default: NULLSTONE_PROFILE)');
}

export function versionCommands(program: Command): void {
  withChoice(program.command('outdated'))
    .description('show what each environment runs of each registry module, and what its newest release would change')
    .addOption(format().choices(['text', 'json', 'markdown']))
    .addHelpText('after', examples('outdated', 'outdated nullstone/aws-rds-postgres --format markdown'))
    .action(async (names: string[], flags: OutdatedFlags) =>
      (await import('../versions.js')).outdatedCommand(names, flags),
    );

  withChoice(program.command('upgrade'))
    .description("raise the config's module_version pins to the newest release, unless the config would not lint")
    .option('--to <version>', 'write this version of one module instead, also where it is lower or there is no pin')
    .addOption(
      new Option('--pin', 'raise nothing, and write the version that runs now where there is none').conflicts('to'),
    )
    .addOption(format())
    .addHelpText('after', examples('upgrade --pin', 'upgrade', 'upgrade db --to 0.15.2'))
    .action(async (names: string[], flags: UpgradeFlags) =>
      (await import('../versions.js')).upgradeCommand(names, flags),
    );
}

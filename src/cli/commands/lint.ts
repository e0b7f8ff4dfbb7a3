import { Option, type Command } from 'commander';
import type { LintFlags } from '../lint.js';
import type { LockFlags } from '../lock.js';

export function lintCommands(program: Command): void {
  const withCredentials = (command: Command): Command =>
    command
      .option('--org <name>', "the organization (default: NULLSTONE_ORG, or the settings' org)")
      .option('--profile <name>', 'a profile of the official CLI (default: NULLSTONE_PROFILE)');

  withCredentials(
    program
      .command('lint')
      .description('check the config, module manifests and settings for what Nullstone would reject or ignore')
      .argument('[dir]', 'a folder of the repository', '.')
      .option('--fix', 'make the repairs that have one right answer, and report what is left')
      .option('--strict', 'fail on warnings too')
      .option('--catalog <path>', 'module interfaces for when there is no key: a JSON file, or a folder of them')
      .option('--offline', 'do not ask Nullstone, even with a key')
      .option('--base <ref>', 'also report variables and connections deleted since this git ref')
      .option('--stack <name>', "the stack that the root folder is for (default: the targets')")
      .addOption(
        new Option('--format <format>', 'the output').choices(['text', 'json', 'sarif', 'github']).default('text'),
      ),
  )
    .addHelpText(
      'after',
      `
Exits with 0, or 1 for errors. With NULLSTONE_API_KEY it also checks modules and targets against Nullstone.

Examples:
  nullstone-gitops lint
  nullstone-gitops lint --fix
  nullstone-gitops lint --offline --strict --format sarif > lint.sarif`,
    )
    .action(async (dir: string, flags: LintFlags) => (await import('../lint.js')).lintCommand(dir, flags));

  withCredentials(
    program
      .command('lock')
      .description(
        'write the interfaces of the modules in use to .github/nullstone-gitops.lock.json, for lint without a key',
      )
      .argument('[dir]', 'a folder of the repository', '.')
      .option('--check', 'write nothing, and exit with 1 if the file is out of date')
      .addOption(new Option('--format <format>', 'the output').choices(['text', 'json']).default('text')),
  )
    .addHelpText(
      'after',
      `
Examples:
  nullstone-gitops lock
  nullstone-gitops lock --check`,
    )
    .action(async (dir: string, flags: LockFlags) => (await import('../lock.js')).lockCommand(dir, flags));
}

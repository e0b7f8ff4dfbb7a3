import { Option, type Command } from 'commander';
import type { DoctorFlags } from '../doctor.js';

export function doctorCommand(program: Command): void {
  program
    .command('doctor')
    .summary('check this repository against its Nullstone, changing nothing')
    .description(
      'Checks the key, the targets, the API routes and the embedded modules, and gives the fix for each fault. ' +
        'It only reads. Its output holds no secret, so it can go into a bug report.',
    )
    .argument('[dir]', 'a folder of the repository', '.')
    .option('--repository <owner/name>', 'the name of this repository (default: from the remote "origin")')
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI')
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'))
    .addHelpText('after', '\nExamples:\n  nullstone-gitops doctor\n  nullstone-gitops doctor infra --format json')
    .action(async (dir: string, flags: DoctorFlags) => (await import('../doctor.js')).doctorCommand(dir, flags));
}

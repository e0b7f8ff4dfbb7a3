import type { Command } from 'commander';
import type { ImportFlags } from '../import.js';
import { format, repeated } from './modules.js';

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('write the blocks that the files lack from what a stack runs; it only reads Nullstone')
    .argument('[dir]', 'the root that gets the files (default: the nearest one, else the top of the repository)')
    .option('--stack <name>', "the stack (default: NULLSTONE_STACK, else the targets' only one)")
    .option('--env <name...>', 'the environments that get overrides (default: all but previews)', repeated)
    .option('--block <name...>', 'import only these blocks, and no events', repeated)
    .option('--pin', 'write the version that runs for each registry module that follows latest')
    .option('--update', 'also take values that were edited in the dashboard into the files')
    .option('--repository <owner/name>', 'this repository (default: GITHUB_REPOSITORY, else the remote)')
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI (default: NULLSTONE_PROFILE, else "default")')
    .addOption(format())
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops import --stack primary --pin
  $ nullstone-gitops import payments --stack payments --block api --block db
  $ nullstone-gitops import --update --env production`,
    )
    .action(async (dir: string | undefined, flags: ImportFlags) =>
      (await import('../import.js')).runImport(dir, flags),
    );
}

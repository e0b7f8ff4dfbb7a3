import { Option, type Command } from 'commander';
import type { DiffFlags } from '../diff.js';
import type { FmtFlags } from '../fmt.js';
import type { ShowFlags } from '../show.js';

const DIR = ['[dir]', 'a folder of the repository', '.'] as const;
const formats = (...more: string[]): Option =>
  new Option('--format <format>', 'text for people, or a format for programs')
    .choices(['text', 'json', ...more])
    .default('text');

export function configCommands(program: Command): void {
  program
    .command('fmt')
    .description("rewrite the config files in Nullstone's published style, keeping their meaning and comments")
    .argument(...DIR)
    .option('--check', 'write nothing, and exit 1 if a file would change')
    .option('--diff', 'write nothing, and print the changes as a patch')
    .addOption(formats())
    .addHelpText(
      'after',
      `
A file that Nullstone cannot parse is left alone, and makes the exit code 1.

Examples:
  $ nullstone-gitops fmt
  $ nullstone-gitops fmt --check --diff`,
    )
    .action(async (dir: string, flags: FmtFlags) => (await import('../fmt.js')).fmt(dir, flags));

  program
    .command('show')
    .description("print an environment's effective config, and where each value is written; offline")
    .argument(...DIR)
    .addOption(new Option('--env <name>', 'the environment; without it, the base alone').env('NULLSTONE_ENV'))
    .addOption(new Option('--stack <name>', 'the stack, where stacks have folders of their own').env('NULLSTONE_STACK'))
    .option('--preview', 'the environment is a preview, which reads previews.yml whatever its name')
    .option('--reveal', 'also print the values that look like secrets')
    .addOption(formats())
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops show --env production
  $ nullstone-gitops show --env previews --stack web
  $ nullstone-gitops show --env dev --format json | jq .blocks.api.vars`,
    )
    .action(async (dir: string, flags: ShowFlags) => (await import('../show.js')).show(dir, flags));

  program
    .command('diff')
    .description('print what the working tree changes in each stack and environment; offline')
    .argument(...DIR)
    .option(
      '--base <ref>',
      'the branch or commit whose merge base with HEAD is compared; without it, the default branch',
    )
    .addOption(formats('markdown'))
    .addHelpText(
      'after',
      `
Exits 0 with or without changes, and 1 when a file cannot be read, which leaves its effect unknown.

Examples:
  $ nullstone-gitops diff
  $ nullstone-gitops diff --base HEAD
  $ nullstone-gitops diff --base main --format markdown >> "$GITHUB_STEP_SUMMARY"`,
    )
    .action(async (dir: string, flags: DiffFlags) => (await import('../diff.js')).diff(dir, flags));
}

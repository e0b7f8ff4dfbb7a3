import type { Command } from 'commander';

export function lintCommands(program: Command): void {
  program.command('lint');
}

import type { Command } from 'commander';

export function moduleCommands(program: Command): void {
  program.command('package');
}

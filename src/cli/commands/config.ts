import type { Command } from 'commander';

export function configCommands(program: Command): void {
  program.command('fmt');
}

import type { Command } from 'commander';

export function sandboxCommands(program: Command): void {
  program.command('sandbox');
}

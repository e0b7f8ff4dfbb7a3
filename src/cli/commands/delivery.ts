import type { Command } from 'commander';

export function deliveryCommands(program: Command): void {
  program.command('sync');
}

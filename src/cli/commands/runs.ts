import type { Command } from 'commander';

export function runCommands(program: Command): void {
  program.command('apply');
}

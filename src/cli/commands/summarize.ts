import type { Command } from 'commander';

export function summarizeCommand(program: Command): void {
  program.command('summarize');
}

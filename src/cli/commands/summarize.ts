import { Option, type Command } from 'commander';
import type { SummarizeFlags } from '../summarize.js';

export function summarizeCommand(program: Command): void {
  program
    .command('summarize')
    .description('summarize a Terraform or OpenTofu log, with secrets redacted')
    .argument('<log>', 'a file with the output of plan, apply or destroy, or - for standard input')
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'json', 'markdown']).default('text'))
    .option(
      '--redact <pattern>',
      'also hide matches of this regular expression (repeatable)',
      (pattern, others?: string[]) => [...(others ?? []), pattern],
    )
    .addHelpText(
      'after',
      `
Exits 0 whenever the log could be read. Its outcome is changes, no-changes, error or unknown.

Examples:
  nullstone-gitops summarize plan.log
  terraform plan 2>&1 | nullstone-gitops summarize - --format json | jq -e '.outcome == "no-changes"'
  nullstone-gitops summarize plan.log --format markdown >> "$GITHUB_STEP_SUMMARY"`,
    )
    .action(async (log: string, flags: SummarizeFlags) => (await import('../summarize.js')).summarize(log, flags));
}

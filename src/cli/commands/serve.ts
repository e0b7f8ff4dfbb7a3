import type { Command } from 'commander';
import type { SetupAppFlags } from '../setup-app.js';

export function serveCommand(program: Command): void {
  program
    .command('serve')
    .description('run the webhook service, which reviews pull requests and delivers merges')
    .addHelpText(
      'after',
      `
It is set up through the environment; docs/service.md lists every variable.
  GITHUB_WEBHOOK_SECRET, ALLOWED_REPOS                   required
  GITHUB_APP_ID and GITHUB_PRIVATE_KEY, or GITHUB_TOKEN  required
  NULLSTONE_API_KEY                                      to plan and deliver
  HOST, PORT                                             default 127.0.0.1 and 3000
  DATA_DIR (SQLite) or DATABASE_URL (PostgreSQL)         where it keeps its work
  GRANTS_FILE                                            what each repository may change
  ADMIN_TOKEN                                            turns on the status page

Examples:
  $ export GITHUB_WEBHOOK_SECRET=... NULLSTONE_API_KEY=... ALLOWED_REPOS='acme/*'
  $ GITHUB_APP_ID=1234 GITHUB_PRIVATE_KEY="$(cat app.pem)" nullstone-gitops serve
  $ GITHUB_TOKEN=... DATABASE_URL=postgres://gitops@db/gitops nullstone-gitops serve`,
    )
    .action(async () => (await import('../serve.js')).serve());

  program
    .command('setup-app')
    .summary("register the service's GitHub App")
    .description(
      "Registers a GitHub App for the service through a page on this machine, and writes the App's credentials to a new file. " +
        'For GitHub Enterprise Server, set GITHUB_API_URL.',
    )
    .requiredOption('--url <address>', "the service's public address, which GitHub sends webhooks to")
    .option('--org <name>', 'the GitHub organization that owns the App (default: your own account)')
    .option('--name <name>', "the App's name, unique on GitHub (default: <org>-nullstone-gitops)")
    .option('--output <file>', 'the file to write, which must not exist', '.env')
    .option('--port <number>', 'the port of the page; 0 picks a free one', '0')
    .addHelpText('after', '\nExamples:\n  nullstone-gitops setup-app --org acme --url https://gitops.example.com')
    .action(async (flags: SetupAppFlags) => (await import('../setup-app.js')).setupApp(flags));
}

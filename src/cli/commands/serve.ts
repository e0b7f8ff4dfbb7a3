import type { Command } from 'commander';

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
  ADMIN_TOKEN                                            turns on the status page

Examples:
  $ export GITHUB_WEBHOOK_SECRET=... NULLSTONE_API_KEY=... ALLOWED_REPOS='acme/*'
  $ GITHUB_APP_ID=1234 GITHUB_PRIVATE_KEY="$(cat app.pem)" nullstone-gitops serve
  $ GITHUB_TOKEN=... DATABASE_URL=postgres://gitops@db/gitops nullstone-gitops serve`,
    )
    .action(async () => (await import('../serve.js')).serve());
}

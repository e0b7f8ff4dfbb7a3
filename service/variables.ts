const variables = {
  GITHUB_WEBHOOK_SECRET: { about: 'Required: the secret that GitHub signs webhooks with.' },
  ALLOWED_REPOS: {
    about: 'Required: the repositories to serve, as globs separated by commas, such as `acme/*,!acme/playground`.',
  },
  GRANTS_FILE: { about: 'A YAML file of [what each repository may change](grants.md) in Nullstone.' },
  GITHUB_APP_ID: { about: "The App's id." },
  GITHUB_PRIVATE_KEY: { about: "The App's private key: the PEM text, with real or `\\n` line breaks, or its base64." },
  GITHUB_TOKEN: { about: 'A token, in place of an App. Results are then commit statuses, without annotations.' },
  GITHUB_API_URL: {
    about: 'For GitHub Enterprise Server, `https://<host>/api/v3`.',
    default: 'https://api.github.com',
  },
  NULLSTONE_API_KEY: { about: 'Without it, reviews run the offline steps only and nothing is delivered.' },
  NULLSTONE_ORG: { about: 'The organization, for repositories whose settings name none.' },
  NULLSTONE_ADDR: { about: "Nullstone's API.", default: 'https://api.nullstone.io' },
  HOST: { about: 'The address to listen on. The image sets `0.0.0.0`.', default: '127.0.0.1' },
  PORT: { about: 'With `0` the system picks one; the `listening` log line names it.', default: '3000' },
  ADMIN_TOKEN: { about: 'The password of the status page, which is off without it.' },
  DATA_DIR: { about: 'The folder of the SQLite database.', default: 'nullstone-gitops-data' },
  DATABASE_URL: { about: 'A PostgreSQL database to use instead, which any number of replicas can share.' },
  LOG_LEVEL: { about: '`debug`, `info`, `warn` or `error`.', default: 'info' },
  MAX_JOBS: { about: 'Jobs that one process runs at once.', default: '200' },
  MAX_ATTEMPTS: { about: 'Attempts before a job fails for good.', default: '8' },
  BACKOFF_SECONDS: { about: 'The pause before a second attempt. It doubles, up to 10 minutes.', default: '5' },
  CATCH_UP_SECONDS: { about: 'How often to look for work whose webhook never came.', default: '300' },
  LEASE_SECONDS: { about: "How long a dead replica's jobs and locks stay its own.", default: '30' },
  HEARTBEAT_SECONDS: { about: 'How often a replica renews them. A sixth of the lease unless set.' },
  POLL_SECONDS: { about: 'The pause between looks at the queue, and at a run or a busy workspace.', default: '1' },
  CHECKS_POLL_SECONDS: { about: 'The pause between looks at `required_checks`.', default: '15' },
  STOP_SECONDS: { about: 'How long a stop waits for jobs to put back what they hold.', default: '20' },
  KEEP_DAYS: { about: 'How long deliveries and ended jobs are kept.', default: '14' },
};

export type Variable = keyof typeof variables;

/** The service's environment. The table in docs/service.md is generated from this. */
export const VARIABLES: Record<Variable, { about: string; default?: string }> = variables;

import { dirname } from 'node:path';
import { UsageError } from '../failure.js';
import type { FlowContext } from '../flows/context.js';
import { localJournal, localLock } from '../flows/local-state.js';
import { createNetwork, type Variables } from '../network.js';
import type { Nullstone } from '../nullstone/api.js';
import { createNullstone } from '../nullstone/client.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { secretsOf, type Credentials } from './inputs.js';
import { notify, print, printFolded } from './runner.js';

/** What the main step and the post step share. */
export function flowContext(env: Variables, credentials: Credentials, journalFile: string): FlowContext {
  const { apiKey, address, githubToken } = credentials;
  const secrets = secretsOf(credentials);
  const clients = new Map<string, Nullstone>();

  function connect(key: string, settingsOrg: string | undefined): Nullstone {
    const org = credentials.org ?? settingsOrg;
    if (!org) throw new UsageError(`No organization is set. Set the org input, or \`org\` in ${SETTINGS_FILE}.`);
    const client = clients.get(org) ?? createNullstone({ address, apiKey: key, org, network: createNetwork(env) });
    clients.set(org, client);
    return client;
  }

  return {
    nullstone: apiKey ? (org) => connect(apiKey, org) : undefined,
    async gate(request) {
      const { preparedGate } = await import('../runner-plan/preparation.js');
      // The gate withholds both, unless the settings pass them on by these names.
      const keys = { NULLSTONE_API_KEY: apiKey, GITHUB_TOKEN: githubToken };
      // It works in the step's own folder, where the state of resources left behind is looked for afterwards.
      return preparedGate({ env: { ...env, ...keys, RUNNER_TEMP: dirname(journalFile) }, secrets })(request);
    },
    journal: localJournal(journalFile),
    lock: localLock(),
    secrets,
    signal: cancellation(),
    emit(event) {
      if (event.type === 'warning') notify('warning', event.message);
      else if (event.type === 'log') printFolded(`${event.workspace} | ${event.line}`);
      else print(event.message);
    },
  };
}

/** The runner cancels with SIGINT, then SIGTERM, and kills ten seconds after the first. That time goes to restoring. */
function cancellation(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller.signal;
}

import { messageOf } from '../src/failure.js';
import type { GitHubEvent } from './github/server.js';
import { runJob } from './runner.js';
import type { StandIns } from './stand-ins.js';

export interface Forwarding {
  webhook?: { url: string; secret: string };
  /** Where the Action's bundles are, if it is to run. */
  dist?: string;
  /** The folders that each get a job of the Action. By default the top alone. */
  roots?: string[];
  signal: AbortSignal;
  say(line: string): void;
}

/** Hands GitHub's events, in order, to a service and to the Action, and says how each went. */
export function forwardEvents(
  standIns: StandIns,
  forwarding: Forwarding,
): { emit: (event: GitHubEvent) => void; drained(): Promise<void> } {
  let queue = Promise.resolve();
  return {
    emit(event) {
      const { action } = event.payload;
      const name = `${event.name} ${typeof action === 'string' ? action : event.ref}`;
      queue = queue
        .then(() => forward(standIns, event, forwarding))
        .catch((error: unknown) => [messageOf(error)])
        .then((outcomes) => forwarding.say(`${name}: ${outcomes.join('; ')}`));
    },
    drained: () => queue,
  };
}

async function forward(
  standIns: StandIns,
  event: GitHubEvent,
  { webhook, dist, roots = [''], signal }: Forwarding,
): Promise<string[]> {
  signal.throwIfAborted();
  if (!webhook && !dist) return ['nobody listens; start the sandbox with --action or --webhook'];
  const outcomes = [];
  if (webhook) {
    const status = await standIns.github.sendWebhook(webhook.url, webhook.secret, event).catch(() => undefined);
    outcomes.push(status ? `the service answered ${status}` : `no service answered at ${webhook.url}`);
  }
  if (dist && event.payload.action !== 'closed' && !event.payload.deleted) {
    for (const root of roots) {
      const { succeeded, log } = await runJob(standIns, event, dist, signal, root);
      const job = root ? `the Action in ${root}` : 'the Action';
      const cause = [...log.matchAll(/^::error[^\n]*?::(.*)$/gm)].at(-1)?.[1] ?? '';
      outcomes.push(succeeded ? `${job} succeeded` : `${job} failed. ${cause}`);
    }
  }
  return outcomes.length > 0 ? outcomes : ['nothing to run'];
}

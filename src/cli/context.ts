import { EXIT } from '../failure.js';
import type { FlowContext } from '../flows/context.js';
import { localJournal, localLock } from '../flows/local-state.js';
import { skippedGate } from '../gate/skipped.js';
import { nullstoneFrom, type CredentialFlags } from './credentials.js';
import { createProgress, type Progress } from './terminal.js';

export interface ContextFlags extends CredentialFlags {
  /** With `json`, progress goes to standard error. */
  format?: string;
  skipTests?: boolean;
}

export interface CliContext extends FlowContext {
  progress: Progress;
  /** For a local Terraform, which needs it for the state. */
  apiKey?: string;
}

/** What a flow needs from the CLI. Call it once: from then on a signal aborts the flow instead of ending the process. */
export function cliContext(
  flags: ContextFlags = {},
  stream: NodeJS.WriteStream = flags.format === 'json' ? process.stderr : process.stdout,
): CliContext {
  const credentials = nullstoneFrom(flags);
  const { secrets } = credentials;
  const progress = createProgress(stream);
  return {
    ...credentials,
    progress,
    emit: progress.show,
    gate: flags.skipTests
      ? skippedGate('--skip-tests was given')
      : async (request) =>
          (await import('../runner-plan/preparation.js')).preparedGate({ env: process.env, secrets })(request),
    journal: localJournal(),
    lock: localLock(),
    signal: interruption(progress),
  };
}

/** npm and npx pass on a Ctrl-C that the terminal has already delivered, so signals this close count as one. */
const ECHO_MS = 500;

/** The first signal aborts. The second warns, and only the third ends the process, since a workspace may still be borrowed. */
function interruption(progress: Progress): AbortSignal {
  const controller = new AbortController();
  let count = 0;
  let last = -Infinity;
  const interrupt = (): void => {
    if (performance.now() - last < ECHO_MS) return;
    last = performance.now();
    controller.abort();
    if (++count === 2) {
      const message =
        'Still cleaning up. Another Ctrl-C quits at once, and may leave a version set or test resources behind.';
      progress.show({ type: 'warning', message });
    }
    if (count > 2) process.exit(EXIT.interrupted);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, interrupt);
  // A reader that goes away, as `head` does, must not end the process before the workspace is restored.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => controller.abort());
  return controller.signal;
}

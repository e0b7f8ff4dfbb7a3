import { startService } from '../../service/start.js';
import { EXIT } from '../failure.js';

/** Runs the service until SIGTERM or SIGINT. A second signal ends it at once, which loses nothing either. */
export async function serve(): Promise<void> {
  const signalled = new Promise<void>((resolve) => {
    let first = true;
    const onSignal = (): void => {
      if (!first) process.exit(EXIT.interrupted);
      first = false;
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });
  // A log reader that has gone away is no reason to drop a delivery.
  process.stdout.on('error', () => {});
  const service = await startService({ env: process.env, write: (line) => process.stdout.write(line) });
  await signalled;
  await service.stop();
  // A job that did not end in time may still hold a socket.
  process.stdout.write('', () => process.exit(EXIT.ok));
}

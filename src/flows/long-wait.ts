import type { FlowContext } from './context.js';

/** Most waits end within moments, and a line about each would bury those that matter. */
const LONG_MS = 10_000;

/** Awaits `waiting`. If that takes long, it says once what is waited for, unless `what` then gives nothing. */
export async function explainLongWait<T>(
  { emit }: Pick<FlowContext, 'emit'>,
  waiting: Promise<T>,
  what: () => string | undefined,
): Promise<T> {
  const timer = setTimeout(() => {
    const subject = what();
    if (subject) emit({ type: 'step', message: `Waiting for ${subject}.` });
  }, LONG_MS);
  return waiting.finally(() => clearTimeout(timer));
}

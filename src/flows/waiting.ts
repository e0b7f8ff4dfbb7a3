// How a flow waits, and tells the user what it waits for.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FlowContext } from './context.js';
import type { Flow } from './session.js';

/** Most waits end within moments, and a line about each would bury those that matter. */
const LONG_MS = 10_000;
/** A review asks for its run within moments of setting its build, and gives the workspace back soon after. */
const BRIEF_LOOKS = 15;
/** After the brief looks, each pause is this many times as long. */
const SLOWEST = 5;

/** `briefly` is time enough for a review to give a workspace back. */
export type Waited = 'no' | 'briefly' | 'too-long';

export function pause(context: FlowContext, pauses = 1): Promise<void> {
  // Every workspace of a flow waits on the same signal, and from the eleventh Node warns of a leak.
  setMaxListeners(Infinity, context.signal);
  return sleep((context.pollMs ?? 1000) * pauses, undefined, { signal: context.signal });
}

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

interface Patience {
  waited: () => Waited;
  /** Says once what is waited for, in the words of `message` if there is one, and pauses. */
  wait: (reason: string | undefined, message?: string) => Promise<void>;
}

/** Counts the time that a flow has waited for a workspace against the settings' `timeouts.workspace`. */
export function patience(flow: Flow, label: string): Patience {
  let [looks, spentMs] = [0, 0];
  let said: string | undefined;
  return {
    waited: () =>
      spentMs >= flow.settings.timeouts.workspace * 1000 ? 'too-long' : looks >= BRIEF_LOOKS ? 'briefly' : 'no',
    async wait(reason, message = `Waiting for ${label}. ${reason ?? ''}`.trim()) {
      if (message !== said) flow.say(message);
      said = message;
      const since = Date.now();
      await pause(flow, ++looks > BRIEF_LOOKS ? SLOWEST : 1);
      spentMs += Date.now() - since;
    },
  };
}

import { pause, type Flow } from '../session.js';

/** A review asks for its run within moments of setting its build, and gives the workspace back soon after. */
const BRIEF_LOOKS = 15;
/** The longest pause, in the front's own pauses. */
const SLOWEST = 5;

export interface Patience {
  waited: () => 'no' | 'briefly' | 'too-long';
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
      if (message !== said) flow.emit({ type: 'step', message });
      said = message;
      const since = Date.now();
      await pause(flow, ++looks > BRIEF_LOOKS ? SLOWEST : 1);
      spentMs += Date.now() - since;
    },
  };
}

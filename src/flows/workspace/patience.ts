import { pause, type Session } from '../session.js';

/** A review asks for its run within moments of setting its build, and gives the workspace back soon after. */
const BRIEF_LOOKS = 15;
/** The longest pause, in the front's own pauses. */
const SLOWEST = 5;

export interface Patience {
  waited: () => 'no' | 'briefly' | 'too-long';
  /** Says once what is waited for, and pauses. */
  wait: (reason: string | undefined) => Promise<void>;
}

/** Counts the time that a flow has waited for a workspace against the settings' `timeouts.workspace`. */
export function patience(session: Session, label: string): Patience {
  let [looks, spentMs] = [0, 0];
  let said: string | undefined;
  return {
    waited: () =>
      spentMs >= session.settings.timeouts.workspace * 1000 ? 'too-long' : looks >= BRIEF_LOOKS ? 'briefly' : 'no',
    async wait(reason) {
      if (reason !== said) session.emit({ type: 'step', message: `Waiting for ${label}. ${reason ?? ''}`.trim() });
      said = reason;
      const since = Date.now();
      await pause(session, ++looks > BRIEF_LOOKS ? SLOWEST : 1);
      spentMs += Date.now() - since;
    },
  };
}

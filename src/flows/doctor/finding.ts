import { Failure, messageOf } from '../../failure.js';

/** One line of the doctor's report. */
export interface Finding {
  /** What was checked, such as `primary/dev: ownership`. */
  subject: string;
  /** `warn`: it works, with a loss. `skip`: it could not be checked. */
  status: 'pass' | 'warn' | 'fail' | 'skip';
  /** What was found and, unless it passed, the fix. */
  message: string;
}

export type Verdict = Omit<Finding, 'subject'>;

export const pass = (message: string): Verdict => ({ status: 'pass', message });
export const warn = (message: string): Verdict => ({ status: 'warn', message });
export const fail = (message: string): Verdict => ({ status: 'fail', message });
export const skip = (message: string): Verdict => ({ status: 'skip', message });

/** Runs one check. An expected error is its finding, since such an error says what to do. */
export async function checked(subject: string, check: () => Promise<Verdict>): Promise<Finding> {
  try {
    return { subject, ...(await check()) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { subject, ...fail(messageOf(error)) };
  }
}

export const EXIT = {
  ok: 0,
  findings: 1,
  planFailed: 1,
  applyFailed: 2,
  publishFailed: 3,
  usage: 64,
  unavailable: 69,
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** An expected way to fail. Its message is one line with the cause and the next step; no front shows its stack. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export class UsageError extends Failure {
  constructor(message: string) {
    super(message, EXIT.usage);
  }
}

/** Nullstone or GitHub did not give a usable answer. */
export class RemoteError extends Failure {
  /** `status` is the HTTP status, absent when no answer came. */
  constructor(
    message: string,
    readonly status?: number,
    options?: ErrorOptions,
  ) {
    super(message, EXIT.unavailable, options);
  }

  /** Whether the same request may succeed later. */
  get transient(): boolean {
    return this.status === undefined || this.status === 429 || this.status >= 500;
  }
}

/** Whether an error passes without a change to the repository: a service is away, or refuses a key that can be renewed. */
export function isOutage(error: unknown): boolean {
  if (error instanceof RemoteError) return error.transient || error.status === 401;
  return error instanceof Failure && isOutage(error.cause);
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** The `errors` of a failed validation. */
    readonly errors?: unknown[],
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

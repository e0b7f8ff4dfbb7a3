/** A plan could not be made, through no fault of the change. The message has the cause and the fix. */
export class NotPlanned extends Error {}

/** Nullstone could not run this module either. Its plan fails, unless the base has the same fault. */
export class BrokenModule extends NotPlanned {
  constructor(
    readonly summary: string,
    message: string,
  ) {
    super(message);
  }
}

/** A plan could not be made, through no fault of the change. The message has the cause and the fix. */
export class NotPlanned extends Error {}

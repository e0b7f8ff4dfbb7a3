// A change's `address` is for showing, so a secret in it is hidden. Rules have to judge the address that the tool gave.
import type { ResourceChange } from './summary.js';

export type Addresses = Pick<ResourceChange, 'address' | 'movedFrom'>;

/** Kept beside the changes and not in them, so that nothing which prints or stores a result can reveal one. */
const real = new WeakMap<object, Addresses>();

/** A change that was read back from storage has only its redacted addresses. */
export function realAddresses(change: Addresses): Addresses {
  return real.get(change) ?? change;
}

/** Notes that `redacted` shows the change whose addresses were `original`. */
export function keepRealAddresses(redacted: Addresses, original: Addresses): void {
  const { address, movedFrom } = realAddresses(original);
  if (address !== redacted.address || movedFrom !== redacted.movedFrom) real.set(redacted, { address, movedFrom });
}

/** Redacts a change's addresses in place. */
export function redactAddresses(change: Addresses, redact: (address: string) => string): void {
  const original = { ...realAddresses(change) };
  change.address = redact(change.address);
  if (change.movedFrom) change.movedFrom = redact(change.movedFrom);
  keepRealAddresses(change, original);
}

import { createHash } from 'node:crypto';
import type { Nullstone } from '../nullstone/api.js';
import { keyOf, type Address, type Directory } from './directory.js';
import { once, oncePer } from './once.js';
import { readState, type Output } from './state.js';
import { storedLinks, type Link } from './stored-config.js';
import type { FollowsVia } from './terraform-files.js';

export interface Outputs {
  known: Record<string, Output>;
  /** The names of those that only an apply can tell. */
  unknown: string[];
  /** The names of sensitive ones that this plan may not read. */
  withheld?: string[];
}

/** Another workspace, as far as a module can see it through a connection. */
export interface Neighbour {
  address: Address;
  links(): Promise<Map<string, Link>>;
  /** Undefined where it has not been launched. */
  outputs(): Promise<Outputs | undefined>;
}

export type Neighbours = (address: Address) => Neighbour;

/** Other workspaces as they are now. Of a state, only the outputs are kept. */
export function presentNeighbours(nullstone: Nullstone, directory: Directory): Neighbours {
  return oncePer(keyOf, (address: Address) => ({
    address,
    links: once(async () =>
      storedLinks(address.record && (await nullstone.config(address, 'latest'))?.connections, directory, address),
    ),
    outputs: once(async () => {
      const workspace = address.record && (await nullstone.workspace(address));
      const state = workspace?.status === 'provisioned' ? await readState(nullstone, workspace.uid) : undefined;
      return state && { known: state.outputs, unknown: [] };
    }),
  }));
}

/** The workspaces that a module connects to: directly, and through the connections that it follows with `via`. */
export async function reachable(
  links: Link[],
  followsVia: FollowsVia | undefined,
  neighbours: Neighbours,
): Promise<Map<string, Neighbour>> {
  const found = new Map(links.map(({ to }) => [keyOf(to), neighbours(to)]));
  if (!followsVia) return found;
  // A map's iterator also visits what is added on the way.
  for (const neighbour of found.values()) {
    for (const [name, { to }] of await neighbour.links()) {
      if (followsVia(name) && !found.has(keyOf(to))) found.set(keyOf(to), neighbours(to));
    }
  }
  return found;
}

/** A uid for the view to give to a workspace, which need not exist yet. The provider only passes it back. */
export function standInUid(address: Address): string {
  const hex = createHash('sha256').update(keyOf(address)).digest('hex');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

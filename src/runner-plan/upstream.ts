import { isDeepStrictEqual } from 'node:util';
import { keyOf, labelOf, type Address } from './directory.js';
import { reachable, type Neighbours } from './neighbours.js';
import type { WorkspaceOutcome } from './plan-workspace.js';
import type { Link } from './stored-config.js';
import { connectionsVia } from './terraform-files.js';
import { linksOf, type WantedConfig } from './wanted-config.js';

/** A workspace that the job has dealt with. */
export interface Settled extends Partial<WorkspaceOutcome> {
  address: Address;
  config?: WantedConfig;
}

/** The other workspaces on one side of the change: as planned where there is a plan, else as they are. */
export function neighboursOn(side: 'head' | 'base', settled: Map<string, Settled>, present: Neighbours): Neighbours {
  return (address) => {
    const { config, outputs } = settled.get(keyOf(address)) ?? {};
    const now = present(address);
    return {
      address,
      links: async () => (side === 'head' && config ? config.links : now.links()),
      outputs: async () => outputs?.[side] ?? now.outputs(),
    };
  };
}

/** Whether any plan so far changes what another workspace could see. If none does, no dependant needs a closer look. */
export async function changesAnything(settled: Map<string, Settled>, present: Neighbours): Promise<boolean> {
  const targets = (links: Map<string, Link>): unknown => new Map([...links].map(([name, { to }]) => [name, keyOf(to)]));
  for (const { address, config, outputs } of [...settled.values()]) {
    if (outputs?.head && !isDeepStrictEqual(outputs.head, outputs.base)) return true;
    if (config && !isDeepStrictEqual(targets(config.links), targets(await present(address).links()))) return true;
  }
  return false;
}

/** What a change does to the outputs that one workspace can read. Each entry names an output or a workspace. */
export interface Upstream {
  changed: string[];
  unknown: string[];
  /** Workspaces that the change reaches and that have no plan, so that their outputs may change unseen. */
  unplanned: string[];
}

export async function upstreamOf(
  config: WantedConfig,
  settled: Map<string, Settled>,
  present: Neighbours,
): Promise<Upstream> {
  const upstream: Upstream = { changed: [], unknown: [], unplanned: [] };
  const links = linksOf(config);
  if (links.length === 0 || settled.size === 0) return upstream;
  const files = await Promise.all([config, ...config.capabilities].map((use) => use.package.files()));
  const followsVia = await connectionsVia(files.flat());
  const seen = await reachable(links, followsVia, neighboursOn('head', settled, present));
  const seenBefore = await reachable(links, followsVia, present);
  for (const [key, { address }] of seen) {
    const of = (name: string): string => `${name} of ${labelOf(address)}`;
    if (!seenBefore.has(key)) upstream.changed.push(of('the outputs'));
    const { outcome, outputs: { head, base } = {} } = settled.get(key) ?? {};
    if (outcome && !head) upstream.unplanned.push(labelOf(address));
    if (!head) continue;
    const names = new Set([...Object.keys(head.known), ...Object.keys(base?.known ?? {}), ...head.unknown]);
    for (const name of names) {
      if (head.unknown.includes(name)) {
        if (!base?.unknown.includes(name)) upstream.unknown.push(of(name));
      } else if (!isDeepStrictEqual(head.known[name]?.value, base?.known[name]?.value)) upstream.changed.push(of(name));
    }
  }
  return upstream;
}

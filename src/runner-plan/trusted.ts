import { keyOf, type Address } from './directory.js';
import { reachable, type Neighbours, type Outputs } from './neighbours.js';
import { NotPlanned } from './not-planned.js';
import { once } from './once.js';
import { connectionsVia } from './terraform-files.js';
import { linksOf, type WantedConfig } from './wanted-config.js';

export interface Side {
  config: () => Promise<WantedConfig>;
  neighbours: Neighbours;
}

/**
 * Other workspaces as unmerged code may see them. It could connect a block in dev to one in production, so it gets the
 * sensitive outputs of another environment only where the base has that connection.
 */
export function guarded(neighbours: Neighbours, self: Address, base: Side | undefined): Neighbours {
  const trusted = once(async () => {
    try {
      if (!base) return undefined;
      const config = await base.config();
      const files = await Promise.all([config, ...config.capabilities].map((use) => use.package.files()));
      return await reachable(linksOf(config), await connectionsVia(files.flat()), base.neighbours);
    } catch (error) {
      if (error instanceof NotPlanned) return undefined;
      throw error;
    }
  });
  return (address) => {
    const neighbour = neighbours(address);
    if (address.envId === self.envId) return neighbour;
    return {
      ...neighbour,
      async outputs(): Promise<Outputs | undefined> {
        const outputs = await neighbour.outputs();
        const entries = Object.entries(outputs?.known ?? {});
        const withheld = entries.filter(([, { sensitive }]) => sensitive).map(([name]) => name);
        if (!outputs || withheld.length === 0 || (await trusted())?.has(keyOf(address))) return outputs;
        return { ...outputs, known: Object.fromEntries(entries.filter(([, { sensitive }]) => !sensitive)), withheld };
      },
    };
  };
}

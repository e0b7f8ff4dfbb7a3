import { PREVIEWS, type ConfigFolder } from '../config/model.js';
import type { Target } from '../settings/settings.js';
import type { CatalogModule } from './catalog.js';
import { registryName } from './interfaces.js';
import type { Remote, StackContents } from './remote.js';
import { declaredBlock, type Reference } from './targets.js';
import type { Scope } from './uses.js';

/** Where a reference may lead. The stack and the environment need not exist. */
export interface Destination {
  stack: string;
  env?: string;
  /** Whether the reference is known to be followed there. Otherwise it is one of several guesses. */
  sure: boolean;
}

/** What exists in the organization, as far as the config concerns it. */
export interface Inventory {
  stackNames: Set<string>;
  stacks: Map<string, StackContents>;
  /** Absent where the server cannot tell. */
  channels?: Set<string>;
  /** The stacks that a folder serves. For a root folder that no target names, every stack that it could serve. */
  homes(folder: ConfigFolder): { stacks: StackContents[]; sure: boolean };
  destinations(reference: Reference): Destination[];
  /** For a connection to an existing workspace that the files give no module: the module that it is on. */
  moduleAt(destination: Destination, block: string): { source?: string; module?: CatalogModule } | undefined;
}

interface Wanted {
  scopes: readonly Scope[];
  references: readonly Reference[];
  targets: readonly Pick<Target, 'stack' | 'env'>[];
}

/** A finding needs a fault at one sure destination, or else at every guess. */
export function faultAt<T>(
  destinations: Destination[],
  find: (destination: Destination) => T | undefined,
): T | undefined {
  const faults = destinations.map(find);
  const sure = faults.find((fault, index) => fault !== undefined && destinations[index]?.sure);
  return sure ?? (faults.includes(undefined) ? undefined : faults[0]);
}

/** Two round trips, and two more where a connection leaves the config. */
export async function loadInventory(remote: Remote, wanted: Wanted): Promise<Inventory> {
  const hasChannels = wanted.scopes.some(({ file }) => file.events.some((event) => event.slackChannels?.value.length));
  const [stacks, channels] = await Promise.all([loadStacks(remote, wanted), hasChannels ? remote.slackChannels() : []]);
  return { ...stacks, channels: channels && new Set(channels) };
}

async function loadStacks(remote: Remote, wanted: Wanted): Promise<Omit<Inventory, 'channels'>> {
  const { scopes, references, targets } = wanted;
  const all = await remote.stacks();
  const owned = new Set(scopes.map(({ folder }) => folder.stack));
  const named = scopes.find(({ folder }) => folder.stack === undefined)?.stacks ?? [];
  const guessed = all.map(({ name }) => name).filter((name) => !owned.has(name));
  const roots = new Set(!owned.has(undefined) ? [] : named.length > 0 ? named : guessed);
  const needed = new Set([
    ...owned,
    ...roots,
    ...targets.map((it) => it.stack),
    ...references.map((it) => it.target.stack),
  ]);
  const loaded = await Promise.all(all.filter(({ name }) => needed.has(name)).map((stack) => remote.contents(stack)));
  const stacks = new Map(loaded.map((stack) => [stack.name, stack]));

  const homes: Inventory['homes'] = ({ stack }) => ({
    stacks: (stack === undefined ? [...roots] : [stack]).flatMap((name) => stacks.get(name) ?? []),
    sure: stack !== undefined || named.length > 0,
  });

  const destinations: Inventory['destinations'] = ({ scope: { folder, file }, target }) => {
    const home = homes(folder);
    return home.stacks.flatMap((own): Destination[] => {
      const stack = target.stack ?? own.name;
      if (target.env !== undefined) return [{ stack, env: target.env, sure: home.sure }];
      const envs =
        file.env === undefined ? targets.filter((it) => it.stack === own.name).map((it) => it.env) : [file.env];
      const known = envs.filter((env) => env !== PREVIEWS && own.envs.has(env));
      if (known.length > 0) return known.map((env) => ({ stack, env, sure: home.sure }));
      const guesses = [...own.envs.values()].filter(({ type }) => type !== 'PreviewEnv');
      return guesses.length > 0
        ? guesses.map(({ name }) => ({ stack, env: name, sure: false }))
        : [{ stack, sure: false }];
    });
  };

  const keyOf = ({ stack, env }: Destination, block: string): string => JSON.stringify([stack, env, block]);
  const workspaces = new Map<string, ReturnType<Inventory['moduleAt']>>();
  const outside = references.filter((it) => it.connection && !declaredBlock(scopes, it.scope, it.target)?.module);
  const lookups = outside.flatMap((reference) =>
    destinations(reference).map(async (destination) => {
      const stack = stacks.get(destination.stack);
      const [env, block] = [stack?.envs.get(destination.env ?? ''), stack?.blocks.get(reference.target.block)];
      if (!stack || !env || !block) return;
      const source = (await remote.moduleAt(stack, env, block)) || undefined;
      const name = registryName(source ?? '');
      workspaces.set(keyOf(destination, block.name), { source, module: name ? await remote.module(name) : undefined });
    }),
  );
  await Promise.all(lookups);
  return {
    stackNames: new Set(all.map(({ name }) => name)),
    stacks,
    homes,
    destinations,
    moduleAt: (destination, block) => workspaces.get(keyOf(destination, block)),
  };
}

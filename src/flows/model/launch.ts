// What is said of launching a block, and of destroying one. Nothing here reads a file or a server.
import type { Block } from '../../nullstone/model.js';
import type { Desired } from './desired.js';

/** A person's request to launch blocks. */
export interface Launch {
  blocks: string[];
  /** The block that the command named. */
  named?: string;
  /** The target has the commit already, so no other workspace gets a run. */
  alone: boolean;
}

export const launchCommand = (env: string, block?: string): string =>
  ['/nullstone launch', env, block].filter(Boolean).join(' ');

export const destroyCommand = (env: string, block: string): string => `/nullstone destroy ${env} ${block}`;

/** The target in which a block is added or removed. */
export interface Where {
  /** The name by which a command finds it. */
  name: string;
  /** Absent where Nullstone was not asked. */
  place?: { blocks: Block[] };
  /** What launches the block there, if anything does. */
  launchedBy?: 'merge' | 'apply';
  /** A block that the target has already, and that the same change connects to it. */
  usedBy?: string;
}

export function howLaunched(block: string, { name, launchedBy, usedBy }: Where): string {
  if (launchedBy === 'merge') return 'The merge launches it.';
  if (launchedBy === 'apply') return `After the merge, \`/nullstone apply ${name}\` launches it.`;
  const comment = `comment \`${launchCommand(name, block)}\` afterwards.`;
  if (!usedBy) return `The merge does not launch it. To do that, ${comment}`;
  return `\`${usedBy}\` connects to it, so Nullstone may launch it with that block's run, unchecked by any policy. If it does not, ${comment}`;
}

export function howDestroyed(block: string, { name, place }: Where): string {
  if (place?.blocks.some((one) => one.name === block && !one.owningRepo))
    return 'No sync has given it to this repository, so only Nullstone can destroy it: open it there, and choose Destroy.';
  return `To destroy it once this is delivered, comment \`${destroyCommand(name, block)}\`.`;
}

/** The blocks of its own stack and environment that a block connects to. */
export function dependenciesOf({ declared }: Desired): string[] {
  const connections = [declared, ...declared.capabilities].flatMap((use) => [...use.connections.values()]);
  return [...new Set(connections.flatMap(({ value }) => (value.stack || value.env ? [] : value.block)))];
}

/** The warning for a running block that a change connects to blocks which are not launched. Undefined without any. */
export function connectsToUnlaunched(
  env: string,
  { before, after }: { before?: Desired; after?: Desired },
  isUnlaunched: (block: string) => boolean,
): string | undefined {
  if (!before || !after || isUnlaunched(after.block)) return undefined;
  const dependency = dependenciesOf(after).find((one) => isUnlaunched(one) && !dependenciesOf(before).includes(one));
  return (
    dependency &&
    `\`${after.block}\` gets a connection to \`${dependency}\`, which is not launched in ${env}. Its run may fail, or Nullstone may launch that block unchecked by any policy. To launch it, comment \`${launchCommand(env, dependency)}\`.`
  );
}

/** Nullstone would launch such a dependency by itself, with no policy and perhaps with no approval. */
export const needsDependency = (env: string, dependency: string): string =>
  `It connects to \`${dependency}\`, which is not launched. Comment \`${launchCommand(env, dependency)}\` first.`;

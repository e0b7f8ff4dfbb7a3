import { UsageError } from '../failure.js';
import { alternatives, quoted } from '../lint/wording.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Block, Environment } from '../nullstone/model.js';
import { keyOf } from '../runner-plan/directory.js';
import { once, oncePer } from '../runner-plan/once.js';

export interface StackEnv extends Environment {
  /**
   * Whether it may get an override. A target that `--env` does not name gets none, and is still read, because a merge
   * syncs it with the same `config.yml`.
   */
  mayOverride: boolean;
  /** Whether workspaces that are not launched count there too. */
  readsAll: boolean;
}

export interface ImportedStack {
  id: number;
  name: string;
  /** Production comes last. */
  envs: StackEnv[];
  /** The names of those that `--env` left out. */
  unread: string[];
  blocks: Block[];
  isLaunched(block: Block, env: Environment): boolean;
}

/** Nullstone would read these names in `.nullstone/` as something other than an environment's override. */
const RESERVED = /^(config|previews|module|active-workspace)$/;

export const canNameFile = (env: string): boolean => /^\w[\w. -]*$/.test(env) && !RESERVED.test(env);

/** The same client, which asks for each list and each module once. */
export function remembering(nullstone: Nullstone): Nullstone {
  return {
    ...nullstone,
    stacks: once(() => nullstone.stacks()),
    environments: oncePer(Number, (id: number) => nullstone.environments(id)),
    blocks: oncePer(Number, (id: number) => nullstone.blocks(id)),
    module: oncePer(String, (source: string) => nullstone.module(source)),
    slackChannels: once(() => nullstone.slackChannels()),
    // The linter asks only which module a workspace has, so the answer that the import has already read serves it.
    config: oncePer(
      (...[ids]: Parameters<Nullstone['config']>) => keyOf(ids),
      (ids, which) => nullstone.config(ids, which),
    ),
  };
}

/** `chosen` are the environments of `--env`, and `targets` those of the stack that the settings deliver to. */
export async function readStack(
  nullstone: Nullstone,
  name: string,
  { chosen, targets }: { chosen: string[]; targets: string[] },
): Promise<ImportedStack> {
  const stack = named('stack', name, await nullstone.stacks(), `The organization ${nullstone.org}`);
  const [all, blocks, workspaces] = await Promise.all([
    nullstone.environments(stack.id),
    nullstone.blocks(stack.id),
    nullstone.workspaces(stack.id),
  ]);
  for (const env of chosen) {
    if (named('environment', env, all, `The stack ${name}`).type !== 'PreviewEnv') continue;
    throw new UsageError(`${env} is a preview, and all previews share previews.yml. Leave it out of --env.`);
  }
  const isAsked = (env: Environment): boolean => chosen.includes(env.name) || targets.includes(env.name);
  const lasting = all.filter((env) => env.type !== 'PreviewEnv' && (env.status !== 'archived' || isAsked(env)));
  const isRead = (env: Environment): boolean => chosen.length === 0 || isAsked(env);
  const launched = new Set(
    workspaces.flatMap(({ status, blockId, envId }) => (status === 'provisioned' ? `${blockId}/${envId}` : [])),
  );
  return {
    id: stack.id,
    name,
    envs: lasting
      .filter(isRead)
      .map((env) => ({
        ...env,
        mayOverride: (chosen.length === 0 || chosen.includes(env.name)) && canNameFile(env.name),
        // The environment that previews share has a workspace of every block, and uses only those of shared ones.
        readsAll: env.type !== 'PreviewsSharedEnv' || isAsked(env),
      }))
      .sort((a, b) => Number(a.isProd) - Number(b.isProd)),
    unread: lasting.filter((env) => !isRead(env)).map((env) => env.name),
    blocks: blocks.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    isLaunched: (block, env) => launched.has(`${block.id}/${env.id}`),
  };
}

export function named<T extends { name: string }>(kind: string, name: string, all: T[], owner: string): T {
  const found = all.find((each) => each.name === name);
  if (found) return found;
  const others = alternatives(name, new Set(all.map((each) => each.name)));
  throw new UsageError(`${owner} has no ${kind} ${quoted(name)}. ${others}`);
}

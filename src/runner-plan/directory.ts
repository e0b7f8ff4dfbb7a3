import type { ConnectionTarget as WrittenTarget } from '../config/model.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Block, ConnectionTarget, Environment, WorkspaceIds } from '../nullstone/model.js';
import { NotPlanned } from './not-planned.js';
import { once, oncePer } from './once.js';

/** Where a workspace is, or will be once a merge has added its block. */
export interface Address extends WorkspaceIds {
  stack: string;
  env: string;
  block: string;
  /** Absent for a block that Nullstone does not have yet. Its `blockId` is then made up. */
  record?: Block;
}

/** Turns the names in files, and the ids in stored configs, into addresses. Each list is read once. */
export interface Directory {
  find(names: { stack: string; env: string; block: string }): Promise<Address>;
  /** Where a connection leads that is written in a file. */
  written(target: WrittenTarget, from: Address): Promise<Address>;
  /** Where a stored connection leads. Undefined when its target no longer exists. */
  stored(target: ConnectionTarget, from: Address): Promise<Address | undefined>;
}

/** Far above any real id, and still exact as a number in Terraform. */
export const FIRST_MADE_UP_ID = 2 ** 40;

export const keyOf = ({ stackId, blockId, envId }: WorkspaceIds): string => `${stackId}/${blockId}/${envId}`;
export const labelOf = ({ stack, env, block }: Address): string => `${stack}/${env}/${block}`;

export function createDirectory(nullstone: Nullstone): Directory {
  const stacks = once(() => nullstone.stacks());
  const members = oncePer(Number, (id: number) => Promise.all([nullstone.environments(id), nullstone.blocks(id)]));
  let nextId = FIRST_MADE_UP_ID;
  const madeUpId = oncePer<[string], number>(String, () => nextId++);

  async function locate(
    names: { stack: string; env: string; block: string },
    moveTo?: (env: Environment, block: Block | undefined, envs: Environment[]) => Environment | undefined,
  ): Promise<Address> {
    const stack = (await stacks()).find(({ name }) => name === names.stack);
    const [envs, blocks] = stack ? await members(stack.id) : [[], []];
    const named = envs.find(({ name }) => name === names.env);
    if (!stack || !named) {
      throw new NotPlanned(`Nullstone has no environment ${names.stack}/${names.env}. Create it, or correct the name.`);
    }
    const record = blocks.find(({ name }) => name === names.block);
    const env = moveTo?.(named, record, envs) ?? named;
    const blockId = record?.id ?? madeUpId(`${stack.id}/${names.block}`);
    return { stack: stack.name, env: env.name, block: names.block, stackId: stack.id, envId: env.id, blockId, record };
  }

  return {
    find: (names) => locate(names),
    written: ({ stack, env: named, block }, from) =>
      // The previews share one workspace of a shared block, in an environment of its own.
      locate({ stack: stack ?? from.stack, env: named ?? from.env, block }, (env, record, envs) =>
        !named && env.type === 'PreviewEnv' && record?.isShared
          ? envs.find(({ type }) => type === 'PreviewsSharedEnv')
          : undefined,
      ),
    async stored(target, from) {
      const stack = (await stacks()).find(({ id }) => id === (target.stackId || from.stackId));
      if (!stack) return undefined;
      const [envs, blocks] = await members(stack.id);
      const env = envs.find(({ id, name }) => (target.envId ? id === target.envId : name === from.env));
      const block = blocks.find(({ id, name }) => (target.blockId ? id === target.blockId : name === target.blockName));
      return env && block && locate({ stack: stack.name, env: env.name, block: block.name });
    },
  };
}

import pLimit from 'p-limit';
import type { Nullstone } from '../nullstone/api.js';
import type { Block, Environment, Stack } from '../nullstone/model.js';
import { toCatalogModule, type CatalogModule } from './catalog.js';

const AT_ONCE = 64;

export interface StackContents {
  id: number;
  name: string;
  envs: Map<string, Environment>;
  blocks: Map<string, Block>;
}

/** The reads that the linter makes. Each is sent once, however often it is asked for, and none changes anything. */
export interface Remote {
  module(name: string): Promise<CatalogModule | undefined>;
  stacks(): Promise<Stack[]>;
  contents(stack: Stack): Promise<StackContents>;
  /** The module that a workspace is on. */
  moduleAt(stack: StackContents, env: Environment, block: Block): Promise<string | undefined>;
  /** Undefined where the server cannot tell. */
  slackChannels(): Promise<string[] | undefined>;
}

export type Reader = Pick<Nullstone, 'module' | 'stacks' | 'environments' | 'blocks' | 'config'> &
  Pick<Remote, 'slackChannels'>;

export function createRemote(nullstone: Reader): Remote {
  const limit = pLimit(AT_ONCE);
  const answers = new Map<string, Promise<unknown>>();
  const once = <T>(key: string, read: () => Promise<T>): Promise<T> => {
    if (!answers.has(key)) {
      const answer = limit(read);
      // The first failure ends the lint, so what is still queued need not wait to fail as well.
      answer.catch(() => limit.clearQueue());
      answers.set(key, answer);
    }
    return answers.get(key) as Promise<T>;
  };
  const byName = <T extends { name: string }>(items: T[]): Map<string, T> => new Map(items.map((it) => [it.name, it]));
  return {
    module: (name) =>
      once(`module ${name}`, async () => {
        const module = await nullstone.module(name);
        return module && toCatalogModule(module);
      }),
    stacks: () => once('stacks', () => nullstone.stacks()),
    contents: ({ id, name }) =>
      once(`stack ${id}`, async () => {
        const [envs, blocks] = await Promise.all([nullstone.environments(id), nullstone.blocks(id)]);
        return { id, name, envs: byName(envs), blocks: byName(blocks) };
      }),
    moduleAt: (stack, env, block) =>
      once(`workspace ${stack.id} ${env.id} ${block.id}`, async () => {
        return (await nullstone.config({ stackId: stack.id, envId: env.id, blockId: block.id }, 'latest'))?.source;
      }),
    slackChannels: () => once('channels', () => nullstone.slackChannels()),
  };
}

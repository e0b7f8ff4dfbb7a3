import pLimit from 'p-limit';
import { moduleOf } from '../../modules/module.js';
import type { Nullstone } from '../../nullstone/api.js';
import { WORKSPACE_CONCURRENCY, workspaceLabel } from '../workspace/find.js';

/** By module, the workspaces of these stacks that follow its `latest`, as a block or through a capability. */
export async function latestFollowers(nullstone: Nullstone, stackNames: string[]): Promise<Map<string, string[]>> {
  const followers = new Map<string, string[]>();
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  for (const stack of (await nullstone.stacks()).filter(({ name }) => stackNames.includes(name))) {
    const [workspaces, envs, blocks] = await Promise.all([
      nullstone.workspaces(stack.id),
      nullstone.environments(stack.id),
      nullstone.blocks(stack.id),
    ]);
    await limit.map(workspaces, async ({ uid, stackId, blockId, envId }) => {
      const env = envs.find(({ id }) => id === envId)?.name ?? String(envId);
      const block = blocks.find(({ id }) => id === blockId)?.name ?? String(blockId);
      const workspace = { uid, stackId, blockId, envId, stack: stack.name, env, block };
      const config = (await nullstone.config(workspace, 'effective')) ?? (await nullstone.config(workspace, 'latest'));
      for (const { source, sourceConstraint } of config ? [config, ...config.capabilities] : []) {
        if ((sourceConstraint || 'latest') !== 'latest') continue;
        const module = moduleOf(source);
        followers.set(module, [...(followers.get(module) ?? []), workspaceLabel(workspace)].sort());
      }
    });
  }
  return followers;
}

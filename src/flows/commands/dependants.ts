// Nullstone is not known to refuse the destruction of a block that others connect to, so this looks for them.
import pLimit from 'p-limit';
import { EXIT, Failure } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { ConnectionTarget, Stack, Workspace, WorkspaceConfig } from '../../nullstone/model.js';
import { usesIn } from '../model/compare.js';
import { WORKSPACE_CONCURRENCY, workspaceLabel, type FoundWorkspace } from '../model/find.js';

/**
 * The workspaces that connect to this one, as `stack/env/block`, in every stack that the key can read. One that has no
 * resources counts only where `isDeclared`, since a destroyed workspace keeps its config.
 */
export async function dependantsOf(
  nullstone: Nullstone,
  { ref, block }: FoundWorkspace,
  isDeclared: (block: string) => boolean,
): Promise<string[]> {
  const limit = pLimit(WORKSPACE_CONCURRENCY);
  const inStack = async ({ id, name: stack }: Stack): Promise<string[]> => {
    const [workspaces, envs, blocks] = await limit(() =>
      Promise.all([nullstone.workspaces(id), nullstone.environments(id), nullstone.blocks(id)]),
    );
    const labels = workspaces.map(async (workspace) => {
      const { uid, envId, blockId, status, activeRun, hasPartialChanges } = workspace;
      const env = envs.find((one) => one.id === envId)?.name ?? `env ${envId}`;
      const name = blocks.find((one) => one.id === blockId)?.name ?? `block ${blockId}`;
      const counts =
        status === 'provisioned' || activeRun || hasPartialChanges || (envId === ref.envId && isDeclared(name));
      if (!counts || uid === ref.uid) return [];
      const leadsHere = (target: ConnectionTarget | null | undefined): boolean => {
        const isBlock = target?.blockId
          ? target.blockId === ref.blockId
          : target?.blockName === ref.block && (target.stackId ?? id) === ref.stackId;
        // Without an environment, a connection leads to the one of the same name, or to the one that previews share.
        return isBlock && (target?.envId ? target.envId === ref.envId : env === ref.env || block.isShared);
      };
      const label = workspaceLabel({ stack, env, block: name });
      const configs = await limit(configsOf, nullstone, workspace);
      if (configs.length === 0 && status === 'provisioned') {
        const cause = `Nullstone does not show the config of ${label}, which may connect to ${ref.block}.`;
        throw new Failure(`${cause} Check that the API key may read it.`, EXIT.findings);
      }
      const connections = configs.flatMap(usesIn).flatMap((use) => Object.values(use.connections ?? {}));
      return connections.some((one) => leadsHere(one.effectiveTarget ?? one.desiredTarget)) ? [label] : [];
    });
    return (await Promise.all(labels)).flat();
  };
  return (await Promise.all((await nullstone.stacks()).map(inStack))).flat();
}

/** What a workspace is set to and what it runs. After a run that failed, it may still run what the one before applied. */
async function configsOf(nullstone: Nullstone, workspace: Workspace): Promise<WorkspaceConfig[]> {
  const { stackId, blockId, envId, lastFinishedRun, lastSuccessfulRun: last } = workspace;
  const ids = { stackId, blockId, envId };
  const older = last && last.uid !== lastFinishedRun?.uid ? last : undefined;
  const configs = await Promise.all([
    nullstone.config(ids, 'effective'),
    nullstone.config(ids, 'current'),
    older && nullstone.run(stackId, older.uid).then((run) => run?.config),
  ]);
  return configs.flatMap((config) => config ?? []);
}

// A run that launches a workspace makes Nullstone launch its dependencies too, so each of them must run already.
import { usesIn } from '../model/compare.js';
import { needsDependency } from '../model/launch.js';
import type { Observed } from '../model/observed.js';
import type { Session } from '../session.js';

/** Why a workspace cannot be launched yet. `env` is the name by which a command finds its target. */
export async function whyNotLaunchable(
  session: Session,
  { ref, set }: Observed,
  env: string,
): Promise<string | undefined> {
  const nullstone = session.connect();
  const connections = usesIn(set).flatMap((use) => Object.entries(use.connections ?? {}));
  for (const [name, { effectiveTarget, desiredTarget }] of connections) {
    const target = effectiveTarget ?? desiredTarget;
    if (!target) continue;
    const { stackId = ref.stackId, blockId, blockName = name } = target;
    const envId = target.envId ?? (await sameEnvIn(session, stackId, ref));
    const workspace = blockId && envId ? await nullstone.workspace({ stackId, blockId, envId }) : undefined;
    if (workspace?.status === 'provisioned') continue;
    if (stackId === ref.stackId && envId === ref.envId) return needsDependency(env, blockName);
    return `It connects to \`${blockName}\` in another stack or environment, which is not launched. Launch that block first.`;
  }
  return undefined;
}

async function sameEnvIn(session: Session, stackId: number, ref: Observed['ref']): Promise<number | undefined> {
  if (stackId === ref.stackId) return ref.envId;
  return (await session.connect().environments(stackId)).find(({ name }) => name === ref.env)?.id;
}

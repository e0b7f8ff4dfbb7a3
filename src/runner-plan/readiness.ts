import { UsageError } from '../failure.js';
import { testEnvironment, type Environment } from '../gate/environment.js';
import type { Nullstone } from '../nullstone/api.js';
import type { WorkspaceRef } from '../nullstone/model.js';
import { toolVersion } from './machine.js';
import { NotPlanned } from './not-planned.js';
import { readState } from './state.js';
import { checkStateVersion, programFor } from './tool.js';

/** Says with what this machine would plan the workspace. Throws a `UsageError` where its state or the tool will not do. */
export async function checkReadiness(
  nullstone: Nullstone,
  ref: WorkspaceRef,
  { env, cwd, secrets, signal }: { env: Environment; cwd: string; secrets: string[]; signal: AbortSignal },
): Promise<string> {
  try {
    const [config, state] = await Promise.all([nullstone.config(ref, 'effective'), readState(nullstone, ref.uid)]);
    const published = config && (await nullstone.moduleVersion(config.source, config.sourceVersion));
    const program = programFor(published?.toolName ?? '', env);
    const installed = await toolVersion({ program, cwd, env: testEnvironment(env, secrets, []), signal });
    if (!state)
      throw new NotPlanned(
        "It is launched, but Nullstone gives no state. Check the key's roles, or set `plan_with: nullstone`.",
      );
    checkStateVersion(program, installed, state);
    return `Its state can be read, and ${program} ${installed} can plan it.`;
  } catch (error) {
    throw error instanceof NotPlanned ? new UsageError(error.message) : error;
  }
}

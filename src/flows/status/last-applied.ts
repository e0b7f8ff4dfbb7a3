// What one workspace last applied, for a caller that needs nothing else of it.
import type { Nullstone } from '../../nullstone/api.js';
import { isCompletedApply, type WorkspaceConfig, type WorkspaceRef } from '../../nullstone/model.js';

/** `current` is also the config of a run that failed, so it counts only where Nullstone lists no completed apply. */
export async function appliedConfig(nullstone: Nullstone, ref: WorkspaceRef): Promise<WorkspaceConfig | undefined> {
  const run = (await nullstone.runs(ref)).find(isCompletedApply);
  const config = run && (run.config?.sourceVersion ? run.config : (await nullstone.run(ref.stackId, run.uid))?.config);
  return config ?? nullstone.config(ref, 'current');
}

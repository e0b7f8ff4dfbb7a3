import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The state files of the resources that tests left behind. The test gate keeps those in the step's folder. */
export async function leftoverStates(stepFolder: string): Promise<string[]> {
  const kept = readdirSync(stepFolder, { withFileTypes: true }).some((entry) => entry.isDirectory());
  if (!kept) return [];
  const { liveStates } = await import('../gate/copy.js');
  return [...(await liveStates(stepFolder)).keys()].map((path) => join(stepFolder, path));
}

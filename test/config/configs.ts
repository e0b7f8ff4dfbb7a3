import { loadConfig } from '../../src/config/load.js';
import { memoryRepo } from '../../src/repo/memory.js';

/** Files by their path under `.nullstone/`. */
export const inNullstone = <T>(files: Record<string, T>) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`.nullstone/${name}`, content]));

export const configOf = (files: Record<string, string | Uint8Array>) => loadConfig(memoryRepo(inNullstone(files)));

import type { Gate } from './gate.js';

/** A gate that runs nothing and lets everything through, saying so for each module. */
export function skippedGate(reason: string): Gate {
  return async ({ modules }) => ({
    ok: true,
    passed: 0,
    failed: 0,
    modules: modules.map(({ source }) => ({ module: source, status: 'skipped', reason, runs: [], leftOut: [] })),
    diagnostics: [],
  });
}

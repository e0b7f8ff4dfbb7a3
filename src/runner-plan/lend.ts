import type { Machine, Runner } from './runner.js';

/** The `Runner` of a front that may execute a repository's code. The planner is loaded with the first plan. */
export function runnerOn(machine: Machine): Runner {
  return async (job, requests) => (await import('./machine.js')).planOnMachine(machine, job, requests);
}

import { test } from '@jest/globals';
import { player } from './recordings.js';
import { runGate } from './run-gate.js';
import { SCENARIOS } from './scenarios.js';

test.each(SCENARIOS)('recorded: $name', async (scenario) => {
  scenario.check(await runGate(scenario.files, { env: { PATH: player(scenario) } }));
});

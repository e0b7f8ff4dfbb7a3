import { delimiter } from 'node:path';
import { expect, test } from '@jest/globals';
import { cli, tempDir } from '../support/process.js';
import { recorder } from './recordings.js';
import { SCENARIOS } from './scenarios.js';

/** A test through dist/ for each scenario of `program`. With RECORD=1 they also rewrite their fixtures. */
export function testScenarios(program: string, env: Record<string, string | undefined> = {}) {
  test.each(SCENARIOS.filter(({ programs }) => programs[0] === program))('$name', async (scenario) => {
    const recording = process.env.RECORD ? recorder(scenario) : undefined;
    const PATH = [recording?.folder, process.env.PATH].filter(Boolean).join(delimiter);
    const { code, stdout } = await cli(['test', tempDir(scenario.files), '--format', 'json'], {
      env: { ...env, PATH, TMPDIR: tempDir() },
    });
    recording?.save();
    const result = JSON.parse(stdout);
    scenario.check(result);
    expect(code).toBe(result.ok ? 0 : 1);
  });
}

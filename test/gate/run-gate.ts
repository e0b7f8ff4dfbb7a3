import type { GateRequest } from '../../src/gate/gate.js';
import { preparedGate } from '../../src/runner-plan/preparation.js';
import { findModules } from '../../src/modules/find.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { loadSettings } from '../../src/settings/load.js';
import { tempDir } from '../support/process.js';

interface Options extends Partial<GateRequest> {
  env?: Record<string, string | undefined>;
  secrets?: string[];
}

/** Runs the gate in this process, on every module of `files` and with their settings. */
export async function runGate(files: Record<string, string>, { env, secrets = [], ...request }: Options = {}) {
  const repo = request.repo ?? memoryRepo(files);
  return preparedGate({ env: { PATH: process.env.PATH, TMPDIR: tempDir(), ...env }, secrets })({
    repo,
    modules: (await findModules(repo)).modules,
    settings: (await loadSettings(repo)).tests,
    pullRequest: false,
    signal: new AbortController().signal,
    progress() {},
    ...request,
  });
}

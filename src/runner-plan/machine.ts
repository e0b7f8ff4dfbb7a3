import pLimit from 'p-limit';
import { NotPlanned } from './not-planned.js';
import { oncePer } from './once.js';
import { planInOrder } from './plan-all.js';
import type { Shared } from './plan-once.js';
import { withPrivateFolder } from './private-folder.js';
import type { Machine, PlanRequest, Runner, RunnerJob } from './runner.js';
import { planEnvironment } from './surroundings.js';
import { jsonIn, runTool, type Invocation } from './tool.js';

export function planOnMachine(machine: Machine, job: RunnerJob, requests: PlanRequest[]): ReturnType<Runner> {
  return withPrivateFolder(machine.temp, async (scratch) => {
    const shared: Shared = {
      ...{ nullstone: job.nullstone, redactor: job.redactor, env: machine.env },
      toolEnv: await planEnvironment(machine.env, job.secrets, scratch),
      versionOf: oncePer(({ program }: Invocation) => program, toolVersion),
      // A plugin cache is not safe for two at once.
      installing: pLimit(machine.env.TF_PLUGIN_CACHE_DIR ? 1 : Infinity),
    };
    return planInOrder(shared, job, requests, { scratch, jsonFolder: machine.jsonFolder });
  });
}

export async function toolVersion(invocation: Invocation): Promise<string> {
  const version = jsonIn<{ terraform_version?: string }>(
    await runTool(invocation, 'version', '-json'),
  )?.terraform_version;
  if (version) return version;
  throw new NotPlanned(`\`${invocation.program} version -json\` gives no version here. Check how it is installed.`);
}

import { NotPlanned } from './not-planned.js';
import { oncePer } from './once.js';
import { planInOrder } from './plan-all.js';
import type { Shared } from './plan-once.js';
import { withPrivateFolder } from './private-folder.js';
import { jobProviders } from './provider-store.js';
import type { Machine, PlanRequest, Runner, RunnerJob } from './runner.js';
import { planEnvironment } from './surroundings.js';
import { jsonIn, runTool, type Invocation } from './tool.js';

export function planOnMachine(machine: Machine, job: RunnerJob, requests: PlanRequest[]): ReturnType<Runner> {
  return withPrivateFolder(machine.temp, async (scratch) => {
    const shared: Shared = {
      ...{ nullstone: job.nullstone, redactor: job.redactor, env: machine.env },
      toolEnv: await planEnvironment(machine.env, job.secrets, scratch),
      versionOf: oncePer(({ program }: Invocation) => program, toolVersion),
      providers: jobProviders(machine.temp, machine.env),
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

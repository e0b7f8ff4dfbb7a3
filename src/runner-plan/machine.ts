import { join } from 'node:path';
import { createInstaller } from './install.js';
import { NotPlanned } from './not-planned.js';
import { oncePer } from './once.js';
import { registryOf } from './packages.js';
import { planInOrder } from './plan-all.js';
import { withPrivateFolder } from './private-folder.js';
import { jobProviders } from './provider-store.js';
import type { Machine, PlanRequest, Runner, RunnerJob } from './runner.js';
import type { Shared } from './shared.js';
import { planEnvironment, variablesIn } from './surroundings.js';
import { jsonIn, runTool, type Invocation } from './tool.js';
import { versionFiles } from './version-files.js';

export function planOnMachine(machine: Machine, job: RunnerJob, requests: PlanRequest[]): ReturnType<Runner> {
  return withPrivateFolder(machine.temp, async (scratch) => {
    const { env, temp, checkout } = machine;
    const { nullstone, redactor } = job;
    const registry = registryOf(nullstone);
    const shared: Shared = {
      nullstone,
      registry,
      redactor,
      env,
      variables: variablesIn(env, job.secrets),
      toolEnv: await planEnvironment(env, job, scratch),
      versionFiles: oncePer(String, async (dir: string) => (checkout ? versionFiles(join(checkout, dir)) : [])),
      versionOf: oncePer(({ program }: Invocation, dir: string) => `${program} ${dir}`, toolVersion),
      install: createInstaller({ env, scratch, registry, address: nullstone.address }, jobProviders(temp, env)),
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

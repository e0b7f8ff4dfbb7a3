import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative } from 'node:path';
import { EXIT, Failure, UsageError } from '../../failure.js';
import { isOnPath, type Environment } from '../../gate/environment.js';
import { runProcess } from '../../gate/process.js';
import { readModule } from '../../modules/manifest.js';
import { createScratch } from '../../modules/scratch.js';
import { hasEnded } from '../../nullstone/model.js';
import { createLogReader } from '../../plan/log-reader.js';
import { checkPolicy } from '../../plan/policy.js';
import type { ReadLog } from '../../plan/summary.js';
import type { ApplyResult } from '../../report/results.js';
import { terraformFilesIn, VARIABLES_FILE, writeFiles } from '../../runner-plan/folder.js';
import { textFile } from '../../runner-plan/capabilities.js';
import { reachable } from '../../runner-plan/neighbours.js';
import { sensitiveOutputs } from '../../runner-plan/state.js';
import { connectionsVia } from '../../runner-plan/terraform-files.js';
import { openView } from '../../runner-plan/view.js';
import { linksOf } from '../../runner-plan/wanted-config.js';
import { textsIn } from '../../texts-in.js';
import { runJob, type ApplyRequest, type Job } from './job.js';
import { announcePlan, appliedLine, APPLYING, DECLINED, NO_CHANGES } from './run.js';
import { chooseWorkspace, type ChosenWorkspace } from './chosen-workspace.js';
import type { FlowContext } from '../context.js';
import { MODULE_FOLDER, prepareFolder, type LocalFolder } from './local-folder.js';
import { fullRedactor, redactorWith } from '../session.js';
import { workspaceResult } from '../workspace/run.js';
import { workspaceLabel } from '../model/find.js';

/** What the local tool runs with. */
export interface Machine {
  env: Environment;
  apiKey: string;
}

type Tool = (command: string[]) => Promise<{ code: number | null; log: ReadLog }>;

/** An interrupted apply is given this long to finish what it began and to save the state. */
const TEARDOWN_MS = 3_600_000;
/** Where Terraform puts a state that it could not upload. */
const UNSAVED_STATE = 'errored.tfstate';

/**
 * Plans and applies the folder at `modulePath` with the local tool, against the workspace's state and variables. It
 * works on a copy, and changes neither the registry nor the workspace's config.
 */
export function localRun(context: FlowContext, request: ApplyRequest, machine: Machine): Promise<ApplyResult> {
  return runJob(context, request, async (job) => {
    const module = await readModule(request.source.repo, request.modulePath ?? '');
    const chosen = await chooseWorkspace(job, module);
    const { activeRun } = chosen.workspace;
    if (activeRun && !hasEnded(activeRun)) {
      const url = job.connect().runUrl(chosen.ref, activeRun.uid);
      throw new Failure(`${workspaceLabel(chosen.ref)} has a run under way. Try again after ${url}`, EXIT.planFailed);
    }
    const program = programFor(module?.manifest.toolName || chosen.config.sourceToolName, machine.env);
    const scratch = await createScratch();
    const cwd = join(scratch.path, MODULE_FOLDER);
    const unsaved = join(cwd, UNSAVED_STATE);
    try {
      const folder = await prepareFolder(job, chosen, { module, scratch: scratch.path, env: machine.env });
      const toolWith = (env: Environment): Tool =>
        toolIn(job, chosen, { ...machine, program, cwd, env: { ...machine.env, ...env } });
      announcePlan(job, chosen.ref);
      const init = await toolWith({})(['init']);
      if (init.code !== 0) return planFailed(job, chosen, init.log);
      await withProviderView(job, folder, { scratch: scratch.path, env: machine.env }, (env) =>
        planAndApply(job, chosen, toolWith(env)),
      );
    } finally {
      if (!existsSync(unsaved)) await scratch.remove();
      else job.warn(`The new state could not be uploaded. Run \`${program} state push ${unsaved}\` in its folder.`);
    }
  });
}

/** The other tool is no substitute: it may write a state that the workspace's own can no longer read. */
function programFor(toolName: string | undefined, env: Environment): string {
  const program = toolName === 'opentofu' ? 'tofu' : 'terraform';
  if (isOnPath(program, env)) return program;
  throw new UsageError(`This module runs with ${program}, which is not on PATH. Install it, or use --publish.`);
}

function planFailed(job: Job, { ref }: ChosenWorkspace, plan: ReadLog): never {
  job.signal.throwIfAborted();
  job.result.workspaces = [workspaceResult(ref, 'failed', { plan, phase: 'plan' })];
  throw new Failure('Plan failed, and nothing was applied. The log above has the cause.', EXIT.planFailed);
}

async function planAndApply(job: Job, chosen: ChosenWorkspace, tool: Tool): Promise<void> {
  const { ref, policy } = chosen;
  const { command, autoApprove, confirm } = job.request;
  const plan = await tool(['plan', '-detailed-exitcode', `-var-file=${VARIABLES_FILE}`, '-out=../plan']);
  job.signal.throwIfAborted();
  if (plan.code !== 0 && plan.code !== 2) planFailed(job, chosen, plan.log);
  const result = workspaceResult(ref, 'planned', { plan: plan.log });
  job.result.workspaces = [result];
  result.violations = checkPolicy(plan.log.summary, policy);
  if (result.violations.length > 0) {
    const next = 'Nothing was applied. With --publish, a person can approve it in the dashboard.';
    throw new Failure(`The policy forbids this plan. ${result.violations.join(' ')} ${next}`, EXIT.planFailed);
  }
  if (command === 'plan') return job.say('Plan complete. Nothing was applied.');
  if (plan.code === 0) return job.say(NO_CHANGES);
  if (!autoApprove && !(await confirm?.())) {
    job.signal.throwIfAborted();
    throw new Failure(DECLINED, EXIT.interrupted);
  }

  job.say(APPLYING);
  const { code, log } = await tool(['apply', '../plan']);
  if (code !== 0) {
    Object.assign(result, { status: 'failed', phase: 'apply' });
    const how = job.signal.aborted ? 'was interrupted' : 'failed';
    throw new Failure(`Apply ${how}, and may have changed some resources. See the log above.`, EXIT.applyFailed);
  }
  result.status = 'applied';
  result.plan = { ...plan.log, summary: { ...plan.log.summary, applied: log.summary.applied } };
  job.say(appliedLine(log.summary));
}

function toolIn(job: Job, { ref }: ChosenWorkspace, machine: Machine & { program: string; cwd: string }): Tool {
  const { address, org } = job.connect();
  // These would point the copy at another state, leave files in the user's folders, or add flags such as -destroy.
  const inherited = Object.entries(machine.env).filter(([name]) => !/^TF_(DATA_DIR|WORKSPACE|CLI_ARGS)/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    TF_IN_AUTOMATION: '1',
    [`TF_TOKEN_${new URL(address).host.replaceAll('-', '__').replaceAll('.', '_')}`]: machine.apiKey,
    NULLSTONE_ORG: org,
  };
  return async ([verb = '', ...args]) => {
    const workspace = workspaceLabel(ref);
    const emitLine = (line: string): void => job.emit({ type: 'log', workspace, line });
    const reader = createLogReader({ redactor: fullRedactor(job), onLine: emitLine });
    const onLine = (line: string): void => reader.write(`${line}\n`);
    const { code, problem } = await runProcess([machine.program, verb, '-input=false', ...args], {
      cwd: machine.cwd,
      env,
      signal: job.signal,
      teardownMs: TEARDOWN_MS,
      onInterrupt: () => job.say(`Waiting for ${machine.program} to stop...`),
      onLine,
      onErrorLine: onLine,
    });
    if (problem) job.warn(problem);
    return { code, log: reader.end({ complete: code !== null }) };
  };
}

/**
 * Gives `work` the variables that point Nullstone's provider at a view of the config that the folder was prepared from.
 * At the API itself, the provider would read the connections of another config, with the key of the default profile.
 */
async function withProviderView(
  job: Job,
  folder: LocalFolder,
  { scratch, env }: { scratch: string; env: Environment },
  work: (env: Environment) => Promise<void>,
): Promise<void> {
  const followsVia = await connectionsVia(await terraformFilesIn(join(scratch, MODULE_FOLDER)));
  const neighbours = await reachable(linksOf(folder.config), followsVia, folder.neighbours);
  // The log streams, so the secrets among the outputs have to be known before it starts. The provider warns of
  // those that cannot be read.
  const outputs = await Promise.all([...neighbours.values()].map((one) => one.outputs().catch(() => undefined)));
  redactorWith(job, textsIn(outputs.map((each) => sensitiveOutputs(each?.known ?? {}))));

  const view = await openView({ ...folder, nullstone: job.reader(), neighbours });
  try {
    // The provider prefers a profile to the variables, so it gets a temporary one. It looks the profile's name up as a
    // path below ~/.nullstone.
    const profile = join(scratch, 'profile');
    const config = textFile('config', JSON.stringify({ address: view.address }));
    await writeFiles(profile, [config, textFile('key', view.token)]);
    const NULLSTONE_PROFILE = relative(join(env.HOME ?? homedir(), '.nullstone'), profile);
    await work({ NULLSTONE_ADDR: view.address, NULLSTONE_API_KEY: view.token, NULLSTONE_PROFILE });
  } finally {
    await view.close();
  }
}

import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { secretsIn, type Environment } from '../gate/environment.js';
import type { PackageFile } from '../modules/module.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Redactor } from '../plan/redact.js';
import type { ReadLog } from '../plan/summary.js';
import { textFile } from './capabilities.js';
import { labelOf, type Address } from './directory.js';
import { runFiles, STATE_FILE, terraformFilesIn, VARIABLES_FILE, writeFiles } from './folder.js';
import { inputsFor } from './inputs.js';
import type { Installer } from './install.js';
import { reachable, type Neighbours, type Outputs } from './neighbours.js';
import type { Registry } from './packages.js';
import { redactedJson } from './plan-json.js';
import { plannedOutputs, resultsOf, summaryOfShown } from './plan-summary.js';
import { hideSensitive, logOf } from './redaction/redact-plan.js';
import { showPlan } from './show-plan.js';
import { sensitiveOutputs, type State } from './state.js';
import { connectionsVia } from './terraform-files.js';
import { checkStateVersion, programFor, QUIET, runTool, type Invocation } from './tool.js';
import { openView } from './view.js';
import { linksOf, type WantedConfig } from './wanted-config.js';

/** What the plans of one job share. */
export interface Shared {
  nullstone: Nullstone;
  registry: Registry;
  redactor: Redactor;
  /** The job's own environment, and the one that the tool gets. */
  env: Environment;
  toolEnv: Environment;
  /** The job's `TF_VAR_` variables that a module may get. */
  variables: Environment;
  /** `dir` is the module's folder in the repository, or empty for one from the registry. */
  versionFiles(dir: string): Promise<PackageFile[]>;
  versionOf(invocation: Invocation, dir: string): Promise<string>;
  install: Installer;
}

export interface PlanInput {
  address: Address;
  uid: string;
  config: WantedConfig;
  state?: State;
  neighbours: Neighbours;
  /** Gives each hidden value another substitute than the usual one. */
  otherSubstitutes?: boolean;
  /** A private folder. The module goes into a subfolder of it. */
  folder: string;
  /** Where to write the plan as JSON, without its secrets. */
  jsonFile?: string;
  signal: AbortSignal;
  /** Gets the log, redacted. */
  onLine?: (line: string) => void;
}

export interface Planned {
  log: ReadLog;
  /** Absent when the plan failed. */
  outputs?: Outputs;
  results: Map<string, string>;
  substituted: string[];
  /** The outputs that the module asked for and that cannot be known yet, in words. */
  lacking: string[];
}

/** An override beats whatever backend the module declares, so the tool has no state to write to but the copy. */
const NO_BACKEND = textFile('zz_nullstone_gitops_override.tf', 'terraform {\n  backend "local" {}\n}\n');
/** Files of a package that would take the place of the state or of the installed modules. */
const RESERVED = /^(\.terraform\/|terraform\.tfstate)/i;

const NO_COUNTS = { add: null, change: null, destroy: null, import: null, forget: null };

/** Runs `init`, `plan` and `show` for one config, on a copy of the state. */
export async function planOnce(shared: Shared, input: PlanInput): Promise<Planned> {
  const { nullstone } = shared;
  const { address, uid, config, state, signal } = input;
  const program = programFor(config.package.toolName, shared.toolEnv);
  const cwd = join(input.folder, 'module');
  const inputs = await inputsFor(
    config,
    shared.variables,
    state?.appSecrets ?? new Map<string, string>(),
    input.otherSubstitutes,
  );
  const own = (await config.package.files()).filter(({ path }) => !RESERVED.test(path));
  const stateFile = state ? [{ path: STATE_FILE, content: state.bytes, executable: false }] : [];
  const dir = config.package.dir ?? '';
  const files = [
    ...own,
    ...(await runFiles(own, { nullstone, address, uid, config, inputs, resources: state?.resources })),
    ...(await shared.versionFiles(dir)),
    NO_BACKEND,
    ...stateFile,
  ];
  await rm(cwd, { recursive: true, force: true });
  await writeFiles(cwd, files);

  const tool = { program, cwd, env: shared.toolEnv, signal };
  if (state) checkStateVersion(program, await shared.versionOf(tool, dir), state);
  const secrets = secretsIn(shared.env);
  const sensitive = [inputs.sensitive, state?.sensitive];
  const connected: unknown[] = [];
  const lacking = new Set<string>();
  let ran = await shared.install({ ...tool, env: { ...tool.env, ...inputs.env } }, files);
  if (ran.ok) {
    const followsVia = await connectionsVia(await terraformFilesIn(cwd));
    const view = await openView({
      ...{ nullstone, address, uid, config },
      neighbours: await reachable([config, ...config.leaving].flatMap(linksOf), followsVia, input.neighbours),
      onOutputs({ address: of }, outputs) {
        if (outputs?.withheld) {
          const why = 'which an unmerged connection to another environment may not read';
          lacking.add(`the sensitive ${outputs.withheld.join(', ')} of ${labelOf(of)}, ${why}`);
        }
        if (!outputs) lacking.add(`the outputs of ${labelOf(of)}, which is not launched`);
        else if (outputs.unknown.length > 0)
          lacking.add(`${outputs.unknown.join(', ')} of ${labelOf(of)}, which only its apply can tell`);
        connected.push(sensitiveOutputs(outputs?.known ?? {}));
      },
    });
    secrets.push(view.token);
    const env = { ...tool.env, ...inputs.env, NULLSTONE_ADDR: view.address, NULLSTONE_API_KEY: view.token };
    ran = await runTool(
      { ...tool, env },
      'plan',
      ...QUIET,
      '-lock=false',
      `-var-file=${VARIABLES_FILE}`,
      '-out=../plan',
    ).finally(() => view.close());
    if (view.failures.length > 0) throw view.failures[0];
  }
  const wanted = { json: Boolean(input.jsonFile), log: Boolean(input.onLine), files };
  const shown = ran.ok ? await showPlan(tool, ran, state, wanted) : undefined;

  const read = shown && { summary: summaryOfShown(shown), results: resultsOf(shown), outputs: plannedOutputs(shown) };
  // The log is redacted only now, because the plan tells of secrets that nothing else does.
  const hidden = await hideSensitive(shown, { sensitive, connected, cwd, redactor: shared.redactor.with(secrets) });
  if (shown && input.jsonFile) await writeFile(input.jsonFile, redactedJson(shown, hidden.redactor), { mode: 0o600 });
  const log = logOf(ran.lines, read?.summary, hidden, input.onLine);
  return {
    // A plan that fails may have listed a part of its changes, and a part is no count.
    log: shown ? log : { ...log, summary: { ...log.summary, ...NO_COUNTS } },
    outputs: read?.outputs,
    results: read?.results ?? new Map<string, string>(),
    substituted: inputs.substituted,
    lacking: [...lacking],
  };
}

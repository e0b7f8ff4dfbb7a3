import { writeFile } from 'node:fs/promises';
import { secretsIn } from '../gate/environment.js';
import type { ReadLog } from '../plan/summary.js';
import { labelOf } from './directory.js';
import { terraformFilesIn, VARIABLES_FILE } from './folder.js';
import { layOut, type Subject } from './lay-out.js';
import { reachable, type Neighbours, type Outputs } from './neighbours.js';
import { NotPlanned } from './not-planned.js';
import { redactedJson } from './plan-json.js';
import { plannedOutputs, resultsOf, summaryOfShown } from './plan-summary.js';
import { reachOfSubstitutes } from './reach.js';
import { hideEverywhere, hideSensitive, logOf } from './redaction/redact-plan.js';
import type { Shared } from './shared.js';
import { showPartial, showPlan } from './show-plan.js';
import { sensitiveOutputs } from './state.js';
import { connectionsVia } from './terraform-files.js';
import { QUIET, runTool } from './tool.js';
import { openView } from './view.js';
import { linksOf, type WantedConfig } from './wanted-config.js';

export interface PlanInput extends Subject {
  neighbours: Neighbours;
  /** The base's config. Its code tells how the values were made that this plan takes away. */
  earlier?: () => Promise<WantedConfig>;
  /** Where to write the plan as JSON, without its secrets. */
  jsonFile?: string;
  /** Gets the log, redacted. */
  onLine?: (line: string) => void;
}

export interface Planned {
  log: ReadLog;
  /** Whether it got past `init`. */
  initialized: boolean;
  /** Absent when the plan failed. */
  outputs?: Outputs;
  results: Map<string, string>;
  substituted: string[];
  /** Where two plans have the same one, their substitutes make the same difference. */
  reach?: string;
  /** The outputs that the module asked for and that cannot be known yet, in words. */
  lacking: string[];
}

const NO_COUNTS = { add: null, change: null, destroy: null, import: null, forget: null };

/** Runs `init`, `plan` and `show` for one config, on a copy of the state. */
export async function planOnce(shared: Shared, input: PlanInput): Promise<Planned> {
  const { nullstone } = shared;
  const { address, uid, config, state } = input;
  const { tool, inputs, files, ran: initialized } = await layOut(shared, input, 'module');
  const { cwd } = tool;
  const secrets = secretsIn(shared.env);
  const sensitive = [inputs.sensitive, state?.sensitive];
  const connected: unknown[] = [];
  const lacking = new Set<string>();
  let ran = initialized;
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
  const earlier = (): Promise<string | undefined> => layOutEarlier(shared, input);
  const surroundings = { sensitive, connected, cwd, earlier, redactor: shared.redactor.with(secrets) };
  const hidden = shown
    ? await hideSensitive(shown, surroundings)
    : await hideEverywhere(wanted.log ? await showPartial(tool, ran) : undefined, surroundings);
  if (shown && input.jsonFile) await writeFile(input.jsonFile, redactedJson(shown, hidden.redactor), { mode: 0o600 });
  const log = logOf(ran.lines, read?.summary, hidden, input.onLine);
  return {
    // A plan that fails may have listed a part of its changes, and a part is no count.
    log: shown ? log : { ...log, summary: { ...log.summary, ...NO_COUNTS } },
    initialized: initialized.ok,
    outputs: read?.outputs,
    results: read?.results ?? new Map<string, string>(),
    substituted: inputs.substituted,
    reach: reachOfSubstitutes(tool.program, files, inputs),
    lacking: [...lacking],
  };
}

/** The base's plan comes later, and takes over the result of this `init`. */
async function layOutEarlier(shared: Shared, input: PlanInput): Promise<string | undefined> {
  try {
    const config = await input.earlier?.();
    return config && (await layOut(shared, { ...input, config }, 'earlier')).tool.cwd;
  } catch (error) {
    if (error instanceof NotPlanned) return undefined;
    throw error;
  }
}

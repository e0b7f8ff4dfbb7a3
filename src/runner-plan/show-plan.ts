import type { PackageFile } from '../modules/module.js';
import { NotPlanned } from './not-planned.js';
import type { ShownPlan } from './shown-plan.js';
import type { State } from './state.js';
import { blocksIn } from './terraform-files.js';
import { jsonIn, runTool, type Invocation, type Ran } from './tool.js';

const NO_CHANGES = 'No changes. Your infrastructure matches the configuration.';
/** A module can put any line into a warning, so the line above counts only where none of these is. */
const CHANGES = /^(Plan: |Changes to Outputs:)|^\w+ will perform the following actions:/;
const PARTIAL = /^\w+ planned the following actions/;

/**
 * The saved plan as JSON. `show` starts every provider again, which costs nearly as much as the plan did, so it is not
 * run where the log says all. The exit code cannot say it, because the wrappers of the setup actions turn 2 into 0.
 */
export async function showPlan(
  tool: Invocation,
  { lines }: Ran,
  state: State | undefined,
  wanted: { json: boolean; log: boolean; files: PackageFile[] },
): Promise<ShownPlan> {
  const isEmpty = lines.includes(NO_CHANGES) && !lines.some((line) => CHANGES.test(line));
  // A warning may quote a value that only the JSON marks as sensitive.
  const mayQuote = wanted.log && lines.some((line) => line.startsWith('Warning: '));
  if (isEmpty && !wanted.json && !mayQuote && (await marksSameOutputs(wanted.files, state))) {
    return { format_version: '1.0', planned_values: { outputs: copyOf(state?.outputs ?? {}) } };
  }
  const shown = await show(tool);
  if (!shown) {
    throw new NotPlanned(
      `${tool.program} made a plan, but did not show it as JSON. Run it without a wrapper that changes its output.`,
    );
  }
  // OpenTofu lists each ephemeral resource that it opens. That changes nothing, and Terraform does not list it.
  shown.resource_changes &&= shown.resource_changes.filter(({ mode }) => mode !== 'ephemeral');
  return shown;
}

/** The tool saves what it had planned before it failed. That is read only where the log lists some of it. */
export async function showPartial(tool: Invocation, { lines }: Ran): Promise<ShownPlan | undefined> {
  return lines.some((line) => CHANGES.test(line) || PARTIAL.test(line)) ? show(tool) : undefined;
}

async function show(tool: Invocation): Promise<ShownPlan | undefined> {
  return jsonIn<ShownPlan>(await runTool(tool, 'show', '-json', '../plan'));
}

/** The log says "No changes" also where an output gains or loses its `sensitive` mark. */
async function marksSameOutputs(files: PackageFile[], state: State | undefined): Promise<boolean> {
  const own = files.filter(({ path }) => !path.includes('/'));
  const marked = (await blocksIn(own, 'output', 'sensitive')).flatMap(({ labels: [name], attributes }) =>
    (attributes.get('sensitive')?.text ?? 'false') === 'false' ? [] : name,
  );
  return Object.entries(state?.outputs ?? {}).every(
    ([name, { sensitive = false }]) => sensitive === marked.includes(name),
  );
}

/** Redaction takes the values out of a plan's outputs, and the state must keep its own. */
function copyOf(outputs: State['outputs']): State['outputs'] {
  return Object.fromEntries(Object.entries(outputs).map(([name, output]) => [name, { ...output }]));
}

// Finds all that is sensitive in a plan: the marked values, their copies, and what the code makes from a copy.
import { textsIn } from '../../texts-in.js';
import { once } from '../once.js';
import type { ShownPlan } from '../shown-plan.js';
import { findCopies, occurrencesOf } from './copies.js';
import { dataFlowOf } from './data-flow.js';
import { derivedValues, type Known } from './derived.js';
import { sortMarked, takeAllMarked, type Marked } from './marked.js';
import { readModuleCode } from './module-code.js';
import type { Slot } from './slots.js';

export interface Surroundings {
  /** The values that the job and the state call sensitive. */
  sensitive: unknown;
  /** The sensitive outputs of the connections. */
  connected: unknown;
  /** The folder that was planned. */
  cwd: string;
  /** Lays the base's code out, and gives its folder where it can. */
  earlier?: () => Promise<string | undefined>;
}

/** Takes the marked values out of the slots. A derived value counts as marked, and may in turn be copied and altered. */
export async function findSensitive(
  plan: ShownPlan,
  slots: Slot[],
  { sensitive, connected, cwd, earlier }: Surroundings,
): Promise<Known> {
  const { marked, keys } = takeAllMarked(slots, [sensitive, connected]);
  const outputs = new Set(textsIn(connected));
  const code = await readModuleCode(cwd);
  const earlierCode = once(async () => {
    const folder = takesValuesAway(plan) && (await earlier?.());
    return folder ? readModuleCode(folder) : undefined;
  });
  const idOf = ({ slot, path, text }: Marked): string => [slot?.address, ...path, text].join('\0');
  const seen = new Set(marked.map(idOf));
  for (;;) {
    const sorted = sortMarked(marked, keys, slots);
    const found = occurrencesOf(sorted.ordinary, slots);
    const { copies, secrets } = findCopies(found, { marked, names: sorted.names, outputs }, dataFlowOf(code));
    for (const secret of secrets) {
      sorted.ordinary.delete(secret);
      sorted.secrets.add(secret);
    }
    const known = { ...sorted, marked, copies };
    const derived = derivedValues(slots, known, code, await earlierCode());
    const count = marked.length;
    for (const one of derived) if (seen.size < seen.add(idOf(one)).size) marked.push(one);
    if (marked.length === count) return known;
  }
}

function takesValuesAway({ resource_changes: resources = [], output_changes: outputs = {} }: ShownPlan): boolean {
  const changes = [...resources.map(({ change }) => change), ...Object.values(outputs)];
  return changes.some(({ actions }) => actions.some((action) => ['update', 'delete', 'forget'].includes(action)));
}

// Redacts a plan by Terraform's marks. A marked value goes from where it stands. One that could be a secret goes from
// wherever its text is, and an ordinary one from wherever it was copied.
import { createLogReader } from '../../plan/log-reader.js';
import { redactAddresses } from '../../plan/real-address.js';
import { MASK, type Redactor } from '../../plan/redact.js';
import { inBase64 } from '../../plan/redaction/known.js';
import { hide, occurrences } from '../../plan/redaction/spans.js';
import type { PlanSummary, ReadLog } from '../../plan/summary.js';
import { textsIn } from '../../texts-in.js';
import { redactKeys } from '../plan-json.js';
import type { ShownPlan } from '../shown-plan.js';
import { masksFor, proseMask, type Traced } from './log-copies.js';
import { findSensitive, type Surroundings } from './sensitive.js';
import { slotsOf } from './slots.js';

/** What is known of one plan's sensitive values. */
export interface Hidden extends Traced {
  redactor: Redactor;
}

/** Takes the marked values, their copies and what was made from those out of `plan`. */
export async function hideSensitive(
  plan: ShownPlan,
  { redactor: outer, ...surroundings }: Surroundings & { redactor: Redactor },
): Promise<Hidden> {
  const slots = slotsOf(plan);
  const { copies, ...sorted } = await findSensitive(plan, slots, surroundings);
  // An encoded value is no longer ordinary, and hiding it hides nothing else.
  const encoded = [...sorted.ordinary].flatMap(inBase64);
  const redactor = outer.with([...sorted.secrets, ...encoded], [...sorted.ordinary, ...sorted.names]);

  // Secrets go first, because one that has an ordinary value inside it would no longer be found afterwards.
  for (const { value, leaf } of copies) {
    const text = redactor.text(String(leaf.holder[leaf.key]));
    leaf.holder[leaf.key] = leaf.text === value ? MASK : hide(text, occurrences(text, value));
  }
  const mask = proseMask(sorted.ordinary);
  for (const { instances = [] } of plan.checks ?? []) {
    for (const problem of instances.flatMap(({ problems = [] }) => problems))
      problem.message = mask(redactor.text(problem.message));
  }
  return { redactor, ordinary: sorted.ordinary, copies, addresses: new Set(slots.map(({ address }) => address)) };
}

/**
 * An error may quote any value, and nothing tells a copy there from an equal value. So for a plan that failed, each is
 * hidden wherever its text is. `partial` is what the tool had planned by then.
 */
export async function hideEverywhere(
  partial: ShownPlan | undefined,
  { redactor, ...surroundings }: Surroundings & { redactor: Redactor },
): Promise<Hidden> {
  const found = partial && (await findSensitive(partial, slotsOf(partial), surroundings));
  const given = textsIn([surroundings.sensitive, surroundings.connected]);
  return {
    redactor: redactor.with([...given, ...(found?.secrets ?? []), ...(found?.ordinary ?? [])]),
    ordinary: new Set(),
    copies: [],
    addresses: new Set(),
  };
}

/** The JSON says what the plan does. The log adds the text that people read, its warnings, and its errors. */
export function logOf(
  lines: string[],
  shown: PlanSummary | undefined,
  hidden: Hidden,
  onLine?: (line: string) => void,
): ReadLog {
  const { redactor, ordinary } = hidden;
  const masks = ordinary.size > 0 ? masksFor(lines, hidden) : [];
  let next = 0;
  const masking: Redactor = {
    ...redactor,
    lines: (emit) => redactor.lines((line, tag) => emit(masks[next++]?.(line) ?? line, tag)),
  };
  const reader = createLogReader({ redactor: masking, onLine });
  for (const line of lines) reader.write(`${line}\n`);
  const log = reader.end();
  if (!shown) return { ...log, summary: { ...log.summary, outcome: 'error', reason: undefined } };

  for (const change of shown.resources) {
    redactAddresses(change, (address) => redactKeys(address, redactor));
    change.reason &&= redactKeys(change.reason, redactor);
    change.forcedBy &&= change.forcedBy.map((path) => redactor.text(path));
  }
  shown.deferred &&= shown.deferred.map((address) => redactKeys(address, redactor));
  const mask = proseMask(ordinary);
  const warnings = log.summary.warnings?.map(({ summary, detail }) => ({
    summary: mask(summary),
    detail: mask(detail),
  }));
  return { ...log, summary: { ...shown, warnings, drift: log.summary.drift } };
}

import type { LogParser } from './parser.js';
import type { PlanSummary } from './summary.js';

/** What is known about a log besides its lines. */
interface Circumstances {
  complete: boolean;
  severalUnits: boolean;
}

/** What a log that has been read to its end shows. Not yet redacted. */
export function summaryOf(parser: LogParser, circumstances: Circumstances): PlanSummary {
  parser.closeBlock();
  const { plan, applied } = parser;
  const { errors, warnings } = parser.diagnostics;
  const failed = parser.failed || errors.length > 0;
  const reason = failed ? undefined : doubtOf(parser, circumstances);
  const outcome = failed ? 'error' : reason || !plan.conclusion ? 'unknown' : plan.conclusion;
  const absent = failed || reason ? null : 0;
  return {
    outcome,
    ...(reason && { reason }),
    add: plan.stated?.add ?? absent,
    change: plan.stated?.change ?? absent,
    destroy: plan.stated?.destroy ?? absent,
    import: plan.stated?.import ?? absent,
    forget: plan.stated?.forget ?? absent,
    resources: plan.resources,
    ...(plan.unlisted.resources > 0 && { unlisted: plan.unlisted }),
    outputs: plan.outputs,
    drift: plan.drift,
    ...(plan.deferred.length > 0 && { deferred: plan.deferred }),
    ...(plan.stated?.invoke && { invoke: plan.stated.invoke }),
    errors,
    warnings,
    ...(applied && { applied }),
  };
}

function doubtOf(parser: LogParser, { complete, severalUnits }: Circumstances): string | undefined {
  const { plan, applied, earlier } = parser;
  if (!complete) return 'Part of the log may be missing.';
  if (severalUnits) return 'The log mixes the output of several Terragrunt units.';
  if (plan.conclusion !== 'changes' && plan.deferred.length > 0) return 'The plan defers its changes to a later plan.';
  if (!plan.conclusion && plan.resources.length + plan.outputs.length + plan.drift.length === 0) {
    return applied ? 'The log shows an apply but not its plan.' : 'The log shows no finished plan.';
  }
  const doubt = plan.doubt();
  if (doubt) return doubt;
  if (earlier && earlier !== plan.digest()) return 'The log holds plans that differ from each other.';
  if (parser.isMidway()) return 'The log is cut short.';
  if (parser.replanning) return 'The log ends before its last plan does.';
  if (parser.applying) return 'The log ends before the apply does.';
  if (plan.conclusion === 'no-changes' && applied && applied.added + applied.changed + applied.destroyed > 0) {
    return 'The log shows no changes, and then an apply that made some.';
  }
  return undefined;
}

import { rememberDigest } from './compare.js';
import { clip, createKeeper } from './excerpt.js';
import { splitLines } from './lines.js';
import { summaryOf } from './outcome.js';
import { LogParser, type LineKind } from './parser.js';
import { redactAddresses } from './real-address.js';
import type { Redactor } from './redact.js';
import type { LogDiagnostic, PlanSummary, ReadLog } from './summary.js';

const KEPT_BYTES = 128 * 1024;
const KEPT_LINE = 2000;
/** Where a long line was cut, a secret may have been cut too and so escaped redaction. This much before it is dropped. */
const CUT_MARGIN = 16 * 1024;

export interface LogReader {
  /** Takes the log's next piece, cut at any point. */
  write(text: string): void;
  /** Whether the lines so far hold a whole plan, apply or error, so that there may be nothing more to wait for. */
  concluded(): boolean;
  /** `complete: false` says that text may be missing: unless the log shows an error, the outcome is then unknown. */
  end(options?: { complete?: boolean }): ReadLog;
}

/**
 * Reads a Terraform or OpenTofu log as it streams, in bounded memory. The parser sees each line before redaction, so
 * no secret can change a count. `onLine` gets each line redacted, which can hold a few back until their object ends.
 */
export function createLogReader({
  redactor,
  onLine,
}: {
  redactor: Redactor;
  onLine?: (line: string) => void;
}): LogReader {
  const parser = new LogParser();
  const keeper = createKeeper(KEPT_BYTES);
  const units = new Set<string>();
  let clipped = false;
  let result: ReadLog | undefined;

  const redacted = redactor.lines<{ kind: LineKind; cut: boolean }>((whole, { kind, cut }) => {
    const text = cut ? clip(`${whole} `, Math.max(whole.length - CUT_MARGIN, 1)) : whole;
    clipped ||= cut || text.length > KEPT_LINE;
    keeper.add(kind, clip(text, KEPT_LINE));
    onLine?.(text);
  });
  const lines = splitLines(({ text, rest, unit }) => {
    if (unit !== undefined && units.size < 2) units.add(unit);
    redacted.write(text, { kind: parser.read(rest ? text + rest : text).kind, cut: rest !== undefined });
  });

  return {
    write(text) {
      if (!result) lines.write(text);
    },
    concluded() {
      const { diagnostics, plan, applying, applied } = parser;
      if (parser.isMidway()) return false;
      return diagnostics.errors.length > 0 || (!applying && (plan.conclusion ?? applied) !== undefined);
    },
    end({ complete = true } = {}) {
      if (result) return result;
      lines.end();
      redacted.end();
      const summary = redactSummary(
        summaryOf(parser, { complete, severalUnits: units.size > 1 }),
        redactor.with([...redacted.generated]),
      );
      rememberDigest(summary, parser.plan.digest());
      const { text, truncated } = keeper.end();
      return (result = { summary, text, truncated: truncated || clipped });
    },
  };
}

/** In place, since the list of resources can be most of the memory in use. */
function redactSummary(summary: PlanSummary, redactor: Redactor): PlanSummary {
  const safe = (text: string): string => clip(redactor.text(text), KEPT_LINE);
  const diagnostic = (entry: LogDiagnostic): LogDiagnostic => ({
    summary: safe(entry.summary),
    detail: safe(entry.detail.replace(/^\n+/, '').trimEnd()),
  });
  for (const changes of [summary.resources, summary.drift ?? []]) {
    for (const change of changes) {
      redactAddresses(change, (address) => redactor.text(address));
      if (change.reason) change.reason = safe(change.reason);
      if (change.deposed) change.deposed = safe(change.deposed);
      if (change.forcedBy) change.forcedBy = change.forcedBy.map(safe);
    }
  }
  for (const output of summary.outputs ?? []) output.name = safe(output.name);
  if (summary.deferred) summary.deferred = summary.deferred.map(safe);
  summary.errors = summary.errors.map(diagnostic);
  summary.warnings = summary.warnings?.map(diagnostic);
  return summary;
}

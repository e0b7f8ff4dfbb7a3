// What a flow's result means for its job.
import { hasErrors } from '../../src/diagnostic.js';
import { messageOf } from '../../src/failure.js';
import type { FlowResult } from '../../src/report/results.js';
import { workspacesOf } from '../../src/report/standing.js';
import { totalsOf, verdictOf } from '../../src/report/verdict.js';
import type { Report } from '../attempt.js';
import type { JobContext } from './context.js';

export const idle = (note: string): Report => ({ note, idle: true });
/** A command that did nothing, and whose answer says why. */
export const refusal = (note: string): Report => ({ note, cause: 'repository' });
export const LEFT_TO_ACTION = idle('handled_by leaves it to the Action');

/** A review's findings are its author's business. It fails as a job only when it could not finish. */
export function reportOf({ outages }: JobContext, result: FlowResult): Report {
  const parts =
    result.flow === 'deliver'
      ? [...result.modules, ...result.targets.flatMap((target) => [target, ...target.workspaces])]
      : [];
  const reasons = parts.map((part) => (part.status === 'failed' ? part.reason : undefined));
  const verdict = verdictOf(result);
  const details = [...new Set([result.error, ...reasons, ...outages.map(messageOf)])].filter(
    (detail) => detail && !verdict.includes(detail),
  );
  const note = [`${result.sha.slice(0, 7)}: ${verdict}`, ...details].join('\n');
  if (outages.length > 0) return { note, failed: true, cause: 'outage' };
  const failed = result.flow === 'review' ? result.error !== undefined : result.exitCode !== 0;
  return { note, failed, cause: blamesRepository(result, failed) ? 'repository' : undefined };
}

function blamesRepository(result: FlowResult, failed: boolean): boolean {
  if (result.flow === 'drift') return !failed && totalsOf(result).hasChanges === true;
  if (result.flow !== 'deliver') return !failed && result.exitCode !== 0;
  return (
    failed && (hasErrors(result.diagnostics) || workspacesOf(result).some(({ violations }) => violations.length > 0))
  );
}

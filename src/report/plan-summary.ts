// One log on its own, as `summarize` shows it.
import type { PlanSummary, ReadLog, ResourceChange } from '../plan/summary.js';
import { blocks, bullets, bytes } from './budget.js';
import { text } from './escape.js';
import { actionWord, counted, countsPhrase, number, otherEffects, remarksOn } from './phrases.js';
import { planBody } from './sections/plans.js';
import { ICONS } from './standing.js';

const AS_IS = { name: (name: string) => name, text: (remark: string) => remark };

function headline(summary: PlanSummary): string {
  if (summary.outcome === 'no-changes') return 'No changes';
  if (summary.outcome === 'unknown') return `Unknown: ${summary.reason ?? 'The plan could not be read.'}`;
  const counts = [countsPhrase(summary), ...otherEffects(summary)].join(', ');
  if (summary.outcome === 'changes') return `Plan: ${counts}`;
  return summary.add === null ? 'Failed' : `Failed, with a plan of ${counts}`;
}

function appliedLine({ applied }: PlanSummary): string | undefined {
  return (
    applied &&
    `Applied: ${number(applied.added)} added, ${number(applied.changed)} changed, ${number(applied.destroyed)} destroyed`
  );
}

export function resourceText(change: ResourceChange): string {
  const remarks = remarksOn(change, AS_IS);
  return `${actionWord(change).padEnd(7)} ${change.address}${remarks.length > 0 ? `  (${remarks.join('; ')})` : ''}`;
}

/** Lines of plain text, not yet made printable. */
export function* summaryLines(summary: PlanSummary): Generator<string> {
  yield headline(summary);
  for (const change of summary.resources) yield `  ${resourceText(change)}`;
  if (summary.unlisted) yield `  and ${counted(summary.unlisted.resources, 'more resource')}`;
  for (const address of summary.deferred ?? []) yield `  defer   ${address}`;
  for (const { name, action } of summary.outputs ?? []) yield `  output  ${name}  (${action})`;
  for (const { address, action } of summary.drift ?? []) yield `  drift   ${address}  (${action})`;
  for (const warning of summary.warnings ?? []) yield `Warning: ${warning.summary}`;
  for (const error of summary.errors) {
    yield `Error: ${error.summary}`;
    if (error.detail) yield* error.detail.split('\n').map((line) => `  ${line}`.trimEnd());
  }
  const applied = appliedLine(summary);
  if (applied) yield applied;
}

export function summaryMarkdown(log: ReadLog, limit: number): string {
  const { summary } = log;
  const standing = {
    changes: summary.destroy ? 'destroys' : 'changes',
    'no-changes': 'unchanged',
    error: 'failed',
    unknown: 'unknown',
  } as const;
  const errors = summary.errors.slice(0, 5).map((error) => `Error: ${text(error.summary)}`);
  const head = blocks(
    `### ${ICONS[standing[summary.outcome]]} ${headline(summary)}`,
    appliedLine(summary),
    bullets(errors),
  );
  const quiet = summary.outcome === 'no-changes' && !summary.warnings?.length;
  return `${blocks(head, !quiet && planBody(log, 'full')(limit - bytes(head) - 3))}\n`;
}

/** One JSON document, in pieces, since a summary can list very many resources. */
export function* summaryJson({ resources, ...rest }: PlanSummary): Generator<string> {
  const { outcome, add, change, destroy, import: imported, forget, ...others } = rest;
  const members = (object: object): string => JSON.stringify(object, null, 2).slice(2, -2);
  function* array(name: string, pick: (change: ResourceChange) => object | undefined): Generator<string> {
    let count = 0;
    yield `  "${name}": [`;
    for (const resource of resources) {
      const entry = pick(resource);
      if (entry) yield `${count++ ? ',' : ''}\n    ${JSON.stringify(entry)}`;
    }
    yield `${count ? '\n  ' : ''}],\n`;
  }
  yield `{\n${members({ outcome, add, change, destroy, import: imported, forget })},\n`;
  yield* array('resources', ({ address, action }) => ({ address, action }));
  yield* array('details', (resource) => (Object.keys(resource).length > 2 ? resource : undefined));
  yield `${members(others)}\n}\n`;
}

// The sentences of Terraform's and OpenTofu's plan renderers. Each pattern is anchored at the column where the tools
// print it. They indent every line of a value by four or more, so no value can match.
import type { PlanCounts, PlanSummary, ResourceChange } from './summary.js';

const TOOL = '(?:Terraform|OpenTofu)';
const LANDMARKS = {
  actions: `${TOOL} will perform the following actions:$`,
  partial: `${TOOL} planned the following actions, but then encountered a problem:$`,
  failed: `Planning failed\\. ${TOOL} encountered an error`,
  drift: `Note: Objects have changed outside of ${TOOL}$`,
  deferred: 'Note: This is a partial plan',
  invocations: `${TOOL} will invoke the following action`,
  outputs: 'Changes to Outputs:$',
  outputsOnly: 'You can apply this plan to save',
  refreshOnly: 'This is a refresh-only plan',
  noChanges:
    'No changes\\. (?:Your infrastructure (?:still )?matches the configuration|No objects need to be destroyed|Infrastructure is up-to-date)\\.$',
};
const LANDMARK = new RegExp(
  `^(?:${Object.entries(LANDMARKS)
    .map(([name, pattern]) => `(?<${name}>${pattern})`)
    .join('|')})`,
);

export type Landmark = keyof typeof LANDMARKS;

export function landmarkOf(line: string): Landmark | undefined {
  const groups = LANDMARK.exec(line)?.groups;
  return groups && (Object.keys(groups).find((name) => groups[name]) as Landmark);
}

const ADDRESS = String.raw`(?:[^ "]|"(?:[^"\\]|\\.)*")+`;
const HEADING = new RegExp(String.raw`^ {1,2}# (${ADDRESS})(?: \(deposed object (\w+)\)| (\(deposed\)))? (.+)$`, 's');
const MOVE = new RegExp(`^has moved to (${ADDRESS})`, 's');

const PHRASES: [RegExp, Omit<ResourceChange, 'address'>][] = [
  [/^will be created$/, { action: 'create' }],
  [/^(will be updated in-place|has changed|has been changed)$/, { action: 'update' }],
  [/^(will be destroyed|has been deleted)$/, { action: 'delete' }],
  [/^will be read during apply$/, { action: 'read' }],
  [/^will be imported$/, { action: 'import', imported: true }],
  [/^must be replaced$/, { action: 'replace' }],
  [/^must be replaced.* will not be destroyed/, { action: 'replace', keepsOld: true }],
  [/^is tainted, so (it )?must be replaced$/, { action: 'replace', reason: 'tainted' }],
  [/^will be replaced, as requested$/, { action: 'replace', reason: 'as requested' }],
  [/^will be replaced due to changes in replace_triggered_by$/, { action: 'replace', reason: 'replace_triggered_by' }],
  [/^will (no longer be managed by|be removed from) .* will not be destroyed$/, { action: 'forget' }],
];

/** The comment that starts a resource's block. `change` is absent for wording that is not known. */
export function readHeading(line: string): { address: string; phrase: string; change?: ResourceChange } | undefined {
  const [, address, key, unkeyed, phrase] = HEADING.exec(line) ?? [];
  if (!address || !phrase) return undefined;
  const target = MOVE.exec(phrase)?.[1];
  if (target) return { address, phrase, change: { address: target, action: 'move', movedFrom: address } };
  const meaning = PHRASES.find(([pattern]) => pattern.test(phrase))?.[1];
  const deposed = key ?? (unkeyed && 'deposed');
  return { address, phrase, change: meaning && { address, ...meaning, ...(deposed && { deposed }) } };
}

/** A comment between a heading and its block, as what it adds to the change. */
export function readRemark(line: string): Partial<ResourceChange> | undefined {
  const remark = /^ {1,2}# \((.*)\)$/s.exec(line)?.[1];
  if (remark === undefined) {
    // A comment that names no resource, such as a warning or the lines of an import's identity, starts no block.
    if (!/^ {1,2}# (?![\w-]+\.[\w-])/.test(line)) return undefined;
    return /^ +# imported /.test(line) ? { imported: true } : {};
  }
  if (remark.startsWith('moved from ')) return { movedFrom: remark.slice('moved from '.length) };
  if (/^(imported from |will be imported first)/.test(remark)) return { imported: true };
  return { reason: remark };
}

/** The first line of a resource's block, such as `-/+ resource "aws_instance" "web" {`. A forgotten one is further left. */
export const BLOCK_START = /^(?:[-+~./<= ]{3}| \.) (?:resource|data) "[^"]+" "[^"]+" \{/;

/** Lines that cannot be the detail of the diagnostic before them. */
export const ROUTINE =
  /^(?:───|Initializing |\w+ used the selected providers|[^ ]+: (?:Refreshing state|Reading)\.\.\.)/;

/** How a log tells that the tool or a provider died, which they do without an `Error:` line. */
const CRASH =
  /^(?:panic: |fatal error: |Stack trace from the \S+ plugin:|Two interrupts received|(?:\S+: line \d+: +\d+ )?(?:Killed|Terminated|Aborted|Segmentation fault)(?:$| {2}| \(core dumped\)|: \d+$))/;

/** The summary of the error that a line stands for, where it shows a crash. */
export function readCrash(line: string): string | undefined {
  const tool = /^!{10,40} (TERRAFORM|OPENTOFU) CRASH !/.exec(line)?.[1];
  if (tool) return `${tool === 'OPENTOFU' ? 'OpenTofu' : 'Terraform'} crashed`;
  return CRASH.test(line) ? line : undefined;
}

export const REFRESH = new RegExp(String.raw`^${ADDRESS}: Refreshing state\.\.\. \[`, 's');

export const APPLY_PROGRESS = new RegExp(
  String.raw`^${ADDRESS}(?: \(deposed object \w+\))?: (?:Creating|Modifying|Destroying|Importing)\.\.\.`,
  's',
);

export function readPlanLine(line: string): (PlanCounts & { invoke: number }) | undefined {
  const match =
    /^Plan: (?:(\d+) to import, )?(\d+) to add, (\d+) to change, (\d+) to destroy(?:, (\d+) to forget)?\.(?: Actions: (\d+) to invoke\.)?$/.exec(
      line,
    );
  if (!match) return undefined;
  const count = (group: number): number => Number(match[group] ?? 0);
  return { add: count(2), change: count(3), destroy: count(4), import: count(1), forget: count(5), invoke: count(6) };
}

export function readApplyLine(line: string): PlanSummary['applied'] {
  if (!/^(?:Apply|Destroy) complete! Resources: (?:\d+ [a-z]+, )*\d+ (?:destroyed|forgotten)\./.test(line)) return;
  const count = (word: string): number => Number(new RegExp(` (\\d+) ${word}`).exec(line)?.[1] ?? 0);
  return { added: count('added'), changed: count('changed'), destroyed: count('destroyed') };
}

import { isDestructive, type ResourceChange } from '../../plan/summary.js';
import { bullets, fixed, list, nested, RANK, type Section } from '../budget.js';
import { code, link, prose, text } from '../escape.js';
import { actionWord, counted, number, remarksOn } from '../phrases.js';
import type { WorkspaceResult } from '../results.js';
import { causeOf, hasFailed, isPendingIn, nameOf, statusPhrase } from '../standing.js';

const ERRORS_EACH = 3;

export const workspaceLink = (workspace: WorkspaceResult): string => link(code(nameOf(workspace)), workspace.url);

export function resourceLine(change: ResourceChange): string {
  const word = isDestructive(change) ? `**${actionWord(change)}**` : actionWord(change);
  const remarks = remarksOn(change, { name: code, text });
  return `${word} ${code(change.address)}${remarks.length > 0 ? ` · ${remarks.join('; ')}` : ''}`;
}

/** The first of each list, then the second of each, and so on: however many are kept, each list has its share. */
function inTurns<Item>(lists: Item[][]): Item[] {
  return lists
    .flatMap((items) => items.map((item, turn) => ({ item, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ item }) => item);
}

function byWorkspace<Entry>(
  options: { title: string; noun: string; workspaces: WorkspaceResult[]; rank?: Section['rank'] },
  entriesOf: (workspace: WorkspaceResult) => Entry[],
  show: {
    parent(workspace: WorkspaceResult, entries: Entry[]): string;
    line(entry: Entry, workspace: WorkspaceResult): string;
  },
): Section {
  const items = inTurns(
    options.workspaces.map((workspace, order) => {
      const entries = entriesOf(workspace);
      const parent = entries.length > 0 ? show.parent(workspace, entries) : '';
      return entries.map((entry) => ({ order, parent, entry, workspace }));
    }),
  );
  return list({
    rank: RANK.problems,
    ...options,
    items,
    report: ({ workspace, entry }, printed) => printed(workspace, entry),
    show: (some) =>
      nested(
        some
          .toSorted((a, b) => a.order - b.order)
          .map(({ parent, entry, workspace }) => ({ parent, line: show.line(entry, workspace) })),
      ),
  });
}

export function lostSecretsSection(workspaces: WorkspaceResult[]): Section {
  return byWorkspace({ title: 'Deleted secrets', noun: 'secret', workspaces }, ({ lostSecrets = [] }) => lostSecrets, {
    parent: (workspace) => code(nameOf(workspace)),
    line: (name) => `**delete** the value of ${code(name)}`,
  });
}

export function destroysSection(workspaces: WorkspaceResult[]): Section {
  const tests = new Map(workspaces.map((workspace) => [workspace, isPendingIn(workspace)]));
  return byWorkspace<ResourceChange | { capability: string }>(
    { title: 'Destroys and replacements', noun: 'destroyed or replaced resource', workspaces },
    ({ lostCapabilities = [], plan }) => [
      ...lostCapabilities.map((capability) => ({ capability })),
      ...(plan?.summary.resources.filter(isDestructive) ?? []),
    ],
    {
      parent: (workspace, changes) =>
        code(nameOf(workspace)) + (changes.length > 3 ? ` · ${counted(changes.length, 'resource')}` : ''),
      line: (entry, workspace) =>
        'capability' in entry
          ? `**destroy** the resources of the capability ${code(entry.capability)}`
          : resourceLine(entry) + (tests.get(workspace)?.(entry) ? ' · already pending' : ''),
    },
  );
}

/** The part of each plan that the pull request does not cause. */
export function pendingSection(workspaces: WorkspaceResult[]): Section {
  return byWorkspace(
    { title: 'Already pending', noun: 'pending change', workspaces, rank: RANK.counts },
    (workspace) => {
      const altered = new Set(workspace.alteredToo);
      return (workspace.plan?.summary.resources.filter(isPendingIn(workspace)) ?? []).map(
        (change) =>
          resourceLine(change) + (altered.has(change.address) ? ' · this pull request changes its values too' : ''),
      );
    },
    {
      parent: (workspace, changes) =>
        `${code(nameOf(workspace))} · ${number(changes.length)} of ${counted(workspace.plan?.summary.resources.length ?? 0, 'change')} would happen without this pull request too, because of drift or an undelivered merge`,
      line: (line) => line,
    },
  );
}

export function policySections(workspaces: WorkspaceResult[], inReview: boolean): Section[] {
  const violations = byWorkspace(
    { title: 'Forbidden by policy', noun: 'violation', workspaces },
    (workspace) => workspace.violations,
    { parent: (workspace) => code(nameOf(workspace)), line: prose },
  );
  const forbidden = workspaces.filter((workspace) => workspace.violations.length > 0);
  // Outside a review, a workspace's own reason gives the next step. Only a run that waits for approval has none.
  const next = inReview
    ? forbidden.length > 0 &&
      'A delivery starts no run that could apply such a plan. Change the code, or start a run in Nullstone after the merge and approve it there.'
    : forbidden.some(({ status, reason }) => status === 'needs-approval' && !reason) &&
      'Nothing of such a plan is applied unless someone approves a run in Nullstone.';
  return [violations, fixed(RANK.counts, next || '')];
}

/** Gives only each error's title. Its detail quotes code and values, which `plan: summary` must be able to leave out. */
export function failuresSection(workspaces: WorkspaceResult[]): Section {
  return byWorkspace(
    { title: 'Failures', noun: 'error', workspaces: workspaces.filter(hasFailed) },
    (workspace) => {
      const { plan, url } = workspace;
      const reason = causeOf(workspace);
      const errors = [...new Set(plan?.summary.errors.map(({ summary }) => summary))];
      const lines = errors.slice(0, ERRORS_EACH).map((summary) => `Error: ${text(summary)}`);
      if (errors.length > ERRORS_EACH) lines.push(`${counted(errors.length - ERRORS_EACH, 'more error')} in the log`);
      if (reason) lines.push(prose(reason));
      if (!reason || errors.length > 0)
        lines.push(`Read ${link("the run's log", url)}, fix the cause and run it again.`);
      return lines;
    },
    { parent: (workspace) => `${workspaceLink(workspace)} · ${statusPhrase(workspace)}`, line: (line) => line },
  );
}

export function warningsSection(warnings: string[]): Section {
  const items = [...new Set(warnings)];
  return list({
    rank: RANK.context,
    title: 'Warnings',
    noun: 'warning',
    items,
    show: (some) => bullets(some.map(prose)),
  });
}

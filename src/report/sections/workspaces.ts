import { blocks, bytes, list, mostThatFit, RANK, type Section } from '../budget.js';
import { code, link, prose } from '../escape.js';
import { counted, listPhrase, number, otherEffects, pullRequestsPhrase } from '../phrases.js';
import type { TargetResult, WorkspaceResult } from '../results.js';
import { ICONS, nameOf, standingOf, statusPhrase } from '../standing.js';
import { ABSENT, table } from '../table.js';
import { targetState } from '../target-state.js';
import { workspaceLink } from './problems.js';

const UNFOLDED_ROWS = 20;

function cellsOf(
  workspace: WorkspaceResult,
): Record<'name' | 'version' | 'brief' | 'result', string> & { counts: string[] } {
  const summary = workspace.plan?.summary;
  // A question mark stands for a count that is missing, and a dash for one that no plan was meant to give.
  const absent = workspace.status === 'on-merge' || workspace.removed ? ABSENT : '?';
  const count = (value: number | null | undefined): string => (value == null ? absent : number(value));
  const others = summary?.outcome === 'changes' ? otherEffects(summary) : [];
  return {
    name: `${ICONS[standingOf(workspace)]} ${code(nameOf(workspace))}`,
    version: workspace.version ? code(workspace.version) : '',
    counts: [
      count(summary?.add),
      count(summary?.change),
      summary?.destroy ? `**${count(summary.destroy)}**` : count(summary?.destroy),
    ],
    brief: statusPhrase(workspace),
    result: link(statusPhrase(workspace), workspace.url) + (others.length > 0 ? ` (${others.join(', ')})` : ''),
  };
}

/** The workspaces that have something to show. Short of room, it gives up versions and links before it gives up rows. */
export function workspaceTable(workspaces: WorkspaceResult[], limit: number): Section {
  const items = workspaces.filter((workspace) => standingOf(workspace) !== 'unchanged').map(cellsOf);
  const section = (head: string[], cells: (item: (typeof items)[number]) => string[]): Section => {
    const show = (some: typeof items): string => table(head, some.map(cells), ['Add', 'Change', 'Destroy']);
    return list({ rank: RANK.counts, title: 'Workspaces', noun: 'workspace', items, show, unfolded: UNFOLDED_ROWS });
  };
  const full = section(['Workspace', 'Version', 'Add', 'Change', 'Destroy', 'Result'], (item) => [
    item.name,
    item.version,
    ...item.counts,
    item.result,
  ]);
  const brief = section(['Workspace', 'Add', 'Change', 'Destroy', 'Result'], (item) => [
    item.name,
    ...item.counts,
    item.brief,
  ]);
  const whole = full.render(Infinity);
  const note = '_Left out for size: versions and links._';
  const shorter = (room: number): string => blocks(brief.render(room - note.length - 2), note);
  return {
    rank: RANK.counts,
    reserve: limit / 6,
    render: (room) => (bytes(whole) <= room ? whole : shorter(room)),
  };
}

export function unchangedLine(workspaces: WorkspaceResult[]): Section {
  const unchanged = workspaces.filter((workspace) => standingOf(workspace) === 'unchanged');
  const names = unchanged.map(workspaceLink);
  const line = (most: number): string =>
    `${ICONS.unchanged} No changes in ${most > 0 ? listPhrase(names, most) : counted(names.length, 'workspace')}.`;
  return {
    rank: RANK.context,
    render: (room) => (names.length === 0 ? '' : line(mostThatFit(Math.min(names.length, 10), room, line))),
  };
}

export function targetsSection(targets: TargetResult[]): Section {
  const items = targets.map((target) => {
    const { stack, env, reason, url, versions, pullRequests = [] } = target;
    const { icon, phrase } = targetState(target);
    const pins = Object.entries(versions).map(([module, version]) => code(`${module}@${version}`));
    const carried = pullRequests.length > 0 ? ` (${pullRequestsPhrase(pullRequests)})` : '';
    const result = link(phrase, url) + carried + (reason ? `: ${prose(reason)}` : '');
    return [`${icon} ${code(`${stack}/${env}`)}`, result, listPhrase(pins, 5)];
  });
  return list({
    rank: RANK.problems,
    title: 'Targets',
    noun: 'target',
    items,
    show: (some) => table(['Target', 'Result', 'Versions'], some),
  });
}

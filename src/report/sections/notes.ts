// Sentences about workspaces. Each is said once, however many workspaces it is true of.
import { groupedBy } from '../../grouped.js';
import { bullets, list, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
import { listPhrase } from '../phrases.js';
import type { WorkspaceResult } from '../results.js';
import { caveatsOf, nameOf } from '../standing.js';

const MOST_NAMES = 5;

const placeOf = ({ stack, env }: WorkspaceResult): string => `${stack}/${env}`;
const names = (all: string[]): string => listPhrase(all.map(code), MOST_NAMES);

/** The sentences are about one workspace ("Its config changes."), so each of these subjects is singular too. */
function subjectsOf(workspaces: WorkspaceResult[]): string[] {
  const blocks = [...groupedBy(workspaces, ({ block }) => block)];
  const inSamePlaces = groupedBy(blocks, ([, rows]) => JSON.stringify(rows.map(placeOf).sort()));
  return [...inSamePlaces.values()].map((group) => {
    const [[block, rows]] = group;
    const places = names(rows.map(placeOf));
    if (group.length > 1) return `Each of ${names(group.map(([name]) => name))} in ${places}`;
    return rows.length > 1 ? `${code(block)} in ${places}` : code(nameOf(rows[0]));
  });
}

function linesOf(workspaces: WorkspaceResult[], sentencesOf: (workspace: WorkspaceResult) => string[]): string[] {
  const said = workspaces.flatMap((workspace) => sentencesOf(workspace).map((sentence) => ({ workspace, sentence })));
  return [...groupedBy(said, ({ sentence }) => sentence)].flatMap(([sentence, entries]) =>
    subjectsOf(entries.map(({ workspace }) => workspace)).map((subject) => `${subject}: ${prose(sentence)}`),
  );
}

/** Why a workspace was not planned, and what its plan does not show. */
export function caveatsSection(workspaces: WorkspaceResult[]): Section {
  return list({ rank: RANK.counts, noun: 'note', items: linesOf(workspaces, caveatsOf), show: bullets });
}

/** Why the merge changes each workspace. */
export function causesSection(workspaces: WorkspaceResult[]): Section {
  const items = linesOf(workspaces, ({ causes = [] }) => (causes.length > 0 ? [causes.join(' ')] : []));
  return list({ rank: RANK.counts, title: 'Why they change', noun: 'cause', items, show: bullets });
}

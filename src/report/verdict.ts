import { mayHaveUnrunTests } from '../gate/gate.js';
import { clip } from '../plan/excerpt.js';
import { effectClauses, NOT_DELIVERED, problemClauses, type Clause } from './clauses.js';
import { capitalized, counted, listPhrase } from './phrases.js';
import { visible } from './printable.js';
import type { FlowResult, ReviewResult, WorkspaceResult } from './results.js';
import { destroyedBy, effectOf, ICONS, workspacesOf, type Standing } from './standing.js';

/** The longest description that a commit status takes. */
const MAX_VERDICT = 140;
const BEHIND: Clause = ['unknown', 'update the branch'];

export interface Totals {
  add: number;
  change: number;
  destroy: number;
  /** False only where everything that the commit reaches was planned, and no plan changes anything. */
  hasChanges: boolean | 'unknown';
}

export function totalsOf(result: FlowResult): Totals {
  const workspaces = workspacesOf(result);
  const sum = (count: (workspace: WorkspaceResult) => number | null | undefined): number =>
    workspaces.reduce((total, workspace) => total + (count(workspace) ?? 0), 0);
  const effects = workspaces.map(effectOf);
  return {
    add: sum(({ plan }) => plan?.summary.add),
    change: sum(({ plan }) => plan?.summary.change),
    destroy: sum(destroyedBy),
    hasChanges: effects.includes(true) ? true : effects.includes('unknown') || !isWhole(result) ? 'unknown' : false,
  };
}

/** Whether the result's workspaces are all there is to know. */
function isWhole(result: FlowResult): boolean {
  if (result.error !== undefined || result.exitCode !== 0) return false;
  if (result.flow === 'review') {
    return (
      result.status === 'irrelevant' ||
      (result.status === 'reviewed' && !result.settings && unplanned(result).length === 0)
    );
  }
  if (result.flow !== 'deliver') return result.workspaces.length > 0;
  return result.status !== 'cancelled' && result.targets.every(({ status }) => status === 'synced');
}

/** What a pull request changes that no workspace's row covers. */
function unplanned({ diff, modules, workspaces }: ReviewResult): string[] {
  const onMerge = workspaces.some(({ status }) => status === 'on-merge');
  const uncovered = modules.filter(({ module, status }) => {
    const users = workspaces.filter((row) => (row.module ?? module) === module || row.changedModules?.includes(module));
    // The runner plans a module from its files, published or not.
    if (status === 'withheld') return !users.some(({ plannedWith }) => plannedWith === 'runner');
    return status === 'failed' || !(onMerge || users.length > 0);
  });
  const blocks = new Set(diff?.groups.flatMap((group) => group.blocks.map(({ block }) => block)));
  for (const { block } of workspaces) blocks.delete(block);
  return [
    ...(uncovered.length > 0 ? [counted(uncovered.length, 'module')] : []),
    ...(blocks.size > 0 ? [`the config of ${counted(blocks.size, 'block')}`] : []),
    ...(diff?.unreadable.length ? [counted(diff.unreadable.length, 'unreadable file')] : []),
  ];
}

/**
 * The whole verdict on one line of plain text, for places that have no second line: what failed, what is destroyed or
 * changed and where, and what is not known.
 */
export function verdictOf(result: FlowResult): string {
  return clip(capitalized(joined(clausesOf(result))), MAX_VERDICT);
}

export interface Headline {
  icon: string;
  /** The worst thing. A destroy is named here even when something is worse, and so is a branch that is behind. */
  title: string;
  /** The rest of the verdict, which may be empty. */
  rest: string;
}

/** The verdict in two parts, for Markdown. */
export function headlineOf(result: FlowResult): Headline {
  const clauses = clausesOf(result);
  const [worst] = (Object.keys(ICONS) as Standing[]).flatMap((standing) =>
    clauses.filter(([other]) => other === standing),
  );
  const leads = (clause: Clause): boolean =>
    clause === worst || clause === BEHIND || clause[0] === 'destroys' || worst?.[1] === NOT_DELIVERED;
  return {
    icon: ICONS[worst?.[0] ?? 'unknown'],
    title: capitalized(joined(clauses.filter(leads))),
    rest: joined(clauses.filter((clause) => !leads(clause))),
  };
}

const joined = (clauses: Clause[]): string => visible(clauses.map(([, clause]) => clause).join('; '));

function clausesOf(result: FlowResult): Clause[] {
  if ('status' in result && result.status === 'superseded') return [['unknown', 'superseded before it finished']];
  const workspaces = workspacesOf(result);
  const problems = problemClauses(result, workspaces);
  const behind = workspaces.some((workspace) => workspace.behind) ? [BEHIND] : [];
  const clauses = [...behind, ...problems, ...effectClauses(result, workspaces)];
  const gaps = result.flow === 'review' && problems.length === 0 ? listPhrase(unplanned(result)) : '';
  if (gaps) clauses.push(['unknown', clauses.length > 0 ? `${gaps} not planned` : `changes ${gaps}, not planned`]);
  if (clauses.length === 0) clauses.push(quietClause(result, workspaces));

  // An untested module or a caveat turns ✅ into ⚠️. Neither makes a plan less certain, so any other icon stays.
  const allClear = clauses.every(([standing]) => standing === 'unchanged');
  const tests = ('tests' in result && result.tests?.modules) || [];
  const untested = tests.filter(mayHaveUnrunTests).length;
  if (untested > 0) clauses.push([allClear ? 'unknown' : 'unchanged', `${counted(untested, 'module')} untested`]);
  if (allClear && workspaces.some(({ notes }) => notes.length > 0)) clauses.push(['unknown', 'a plan has a caveat']);
  return clauses;
}

function quietClause(result: FlowResult, workspaces: WorkspaceResult[]): Clause {
  if (result.flow === 'deliver') return ['unchanged', 'nothing to deliver'];
  if (workspaces.length > 0) {
    return [
      'unchanged',
      `no ${result.flow === 'drift' ? 'drift' : 'changes'} in ${counted(workspaces.length, 'workspace')}`,
    ];
  }
  if (result.flow === 'review') return ['unchanged', 'no changes'];
  const published = result.flow === 'apply' ? result.modules.filter(({ status }) => status !== 'withheld').length : 0;
  return published > 0
    ? ['unchanged', `published ${counted(published, 'module')}`]
    : ['unknown', 'nothing was planned'];
}

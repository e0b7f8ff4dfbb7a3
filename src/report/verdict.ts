import { clip } from '../plan/excerpt.js';
import { capitalized, counted, listed, number } from './phrases.js';
import { visible } from './printable.js';
import type { DeliveryResult, FlowResult, ReviewResult, TargetResult, WorkspaceResult } from './results.js';
import { destroyedBy, effectOf, hasFailed, ICONS, workspacesOf, type Standing } from './standing.js';

/** The longest description that a commit status takes. */
const MAX_VERDICT = 140;
const NOUNS = { review: 'review', deliver: 'delivery', apply: 'run', drift: 'drift check' };

export interface Totals {
  add: number;
  change: number;
  destroy: number;
  /** False only where everything that the commit reaches was planned, and no plan changes anything. */
  hasChanges: boolean | 'unknown';
}

type Clause = [Standing, string];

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
    return result.status === 'irrelevant' || (result.status === 'reviewed' && unplanned(result).length === 0);
  }
  if (result.flow !== 'deliver') return result.workspaces.length > 0;
  return result.status !== 'cancelled' && result.targets.every(({ status }) => status === 'synced');
}

/** What a pull request changes that no plan covers. */
function unplanned({ diff, modules, workspaces }: ReviewResult): string[] {
  const uncovered = modules.filter(
    ({ status }) => workspaces.length === 0 || status === 'withheld' || status === 'failed',
  );
  const blocks = new Set(diff?.groups.flatMap((group) => group.blocks.map(({ block }) => block)));
  return [
    ...(diff?.unreadable.length ? [counted(diff.unreadable.length, 'unreadable file')] : []),
    ...(blocks.size > 0 ? [`the config of ${counted(blocks.size, 'block')}`] : []),
    ...(uncovered.length > 0 ? [counted(uncovered.length, 'module')] : []),
  ];
}

/** One line of plain text: what failed, what is destroyed or changed and where, and what is not known. */
export function verdictOf(result: FlowResult): string {
  return headlineOf(result).verdict;
}

export function headlineOf(result: FlowResult): { icon: string; verdict: string } {
  const clauses = clausesOf(result);
  const has = (standing: Standing): boolean => clauses.some(([other]) => other === standing);
  const worst = (Object.keys(ICONS) as Standing[]).find(has) ?? 'unknown';
  const verdict = capitalized(clauses.map(([, clause]) => clause).join('; '));
  return { icon: ICONS[worst], verdict: clip(visible(verdict), MAX_VERDICT) };
}

function clausesOf(result: FlowResult): Clause[] {
  const status = 'status' in result ? result.status : undefined;
  if (status === 'superseded') return [['unknown', 'superseded before it finished']];
  const workspaces = workspacesOf(result);
  const stopped = status === 'cancelled' || result.exitCode === 130;
  const problems: Clause[] = stopped
    ? [['unknown', `${NOUNS[result.flow]} cancelled`]]
    : problemsOf(result, workspaces);
  const clauses = [...problems, ...effectsOf(result, workspaces)];
  if (result.flow === 'review' && problems.length === 0) clauses.push(...reviewGaps(result, clauses.length === 0));
  if (clauses.length === 0) clauses.push(quietVerdict(result, workspaces));
  const untested =
    ('tests' in result && result.tests?.modules.filter((one) => ['untested', 'skipped'].includes(one.status))) || [];
  // Untested code makes no plan less certain, so it takes the tick away and leaves any other icon as it is.
  const tick = clauses.every(([standing]) => standing === 'unchanged');
  if (untested.length > 0)
    clauses.push([tick ? 'unknown' : 'unchanged', `${counted(untested.length, 'module')} untested`]);
  return clauses;
}

function where(places: { env: string }[]): string {
  return listed([...new Set(places.map(({ env }) => clip(env, 30)))], 3);
}

function problemsOf(result: FlowResult, workspaces: WorkspaceResult[]): Clause[] {
  const errors = 'diagnostics' in result ? result.diagnostics.filter(({ severity }) => severity === 'error').length : 0;
  const failed = workspaces.filter(hasFailed);
  const applies = failed.filter(({ phase }) => phase === 'apply');
  const plans = failed.filter(({ phase }) => phase !== 'apply');
  const targets = result.flow === 'deliver' ? result.targets.filter(({ status }) => status === 'failed') : [];
  const clauses = [
    errors > 0 && `${counted(errors, 'error')} to fix`,
    'tests' in result && result.tests?.ok === false && 'tests did not pass',
    'modules' in result && result.modules.some(({ status }) => status === 'failed') && 'publishing failed',
    applies.length > 0 &&
      `${applies.length > 1 ? `${number(applies.length)} applies` : 'apply'} failed in ${where(applies)}`,
    plans.length > 0 && `${plans.length > 1 ? counted(plans.length, 'plan') : 'plan'} failed in ${where(plans)}`,
    targets.length > 0 && failed.length === 0 && `delivery to ${where(targets)} failed`,
  ].flatMap((clause): Clause[] => (clause ? [['failed', clause]] : []));
  const forbidden = workspaces.some((workspace) => workspace.violations.length > 0 && !hasFailed(workspace));
  const otherwise =
    result.error !== undefined || result.exitCode !== 0 || ('status' in result && result.status === 'failed');
  if (forbidden) clauses.push(['forbidden', 'forbidden by policy']);
  return clauses.length === 0 && otherwise ? [['failed', `${NOUNS[result.flow]} failed`]] : clauses;
}

function effectsOf(result: FlowResult, workspaces: WorkspaceResult[]): Clause[] {
  const clauses: Clause[] = [];
  const sound = workspaces.filter((workspace) => !hasFailed(workspace));
  const having = (...statuses: string[]): WorkspaceResult[] => sound.filter(({ status }) => statuses.includes(status));
  const changing = sound.filter((workspace) => effectOf(workspace) === true);
  const destroying = workspaces.filter((workspace) => destroyedBy(workspace) > 0);

  if (result.flow === 'drift' && changing.length > 0) {
    clauses.push(['changes', `drift in ${number(changing.length)} of ${counted(workspaces.length, 'workspace')}`]);
  }
  if (destroying.length > 0) {
    const done = destroying.every(({ status }) => status === 'applied');
    const verb = done ? 'destroyed' : result.flow === 'drift' ? 'an apply would destroy' : 'destroys';
    const total = destroying.reduce((sum, workspace) => sum + destroyedBy(workspace), 0);
    clauses.push(['destroys', `${verb} ${counted(total, 'resource')} in ${where(destroying)}`]);
  }
  const pending = changing.filter((workspace) => workspace.status === 'planned' && !destroying.includes(workspace));
  if (result.flow !== 'drift' && pending.length > 0) {
    const count = counted(pending.length, destroying.length > 0 ? 'more workspace' : 'workspace');
    clauses.push(['changes', `changes ${count} in ${where(pending)}`]);
  }
  if (result.flow === 'deliver') clauses.push(...deliveries(result));
  else {
    const [applied, waiting] = [having('applied'), having('needs-approval')];
    if (applied.length > 0) clauses.push(['unchanged', `applied to ${where(applied)}`]);
    if (waiting.length > 0) clauses.push(['later', `needs approval in ${where(waiting)}`]);
  }
  const unknown = having('planned', 'applied', 'needs-approval').filter(
    (workspace) => effectOf(workspace) === 'unknown',
  );
  const [skipped, queued, later] = [having('skipped'), having('queued'), having('on-merge')];
  if (unknown.length > 0) clauses.push(['unknown', `${counted(unknown.length, 'plan')} unknown`]);
  if (skipped.length > 0) clauses.push(['unknown', `${counted(skipped.length, 'workspace')} not planned`]);
  if (queued.length > 0) clauses.push(['later', `queued in ${where(queued)}`]);
  if (later.length > 0) clauses.push(['later', `${counted(later.length, 'workspace')} planned only on merge`]);
  return clauses;
}

const DELIVERIES: [TargetResult['status'], Standing, string][] = [
  ['synced', 'unchanged', 'delivered to'],
  ['needs-approval', 'later', 'needs approval in'],
  ['held', 'unknown', 'held back from'],
  ['superseded', 'unchanged', 'a newer commit is in'],
  ['published', 'unchanged', 'published, not applied, for'],
];

function deliveries({ targets }: DeliveryResult): Clause[] {
  return DELIVERIES.flatMap(([status, standing, phrase]): Clause[] => {
    const matching = targets.filter((target) => target.status === status);
    return matching.length > 0 ? [[standing, `${phrase} ${where(matching)}`]] : [];
  });
}

function reviewGaps(result: ReviewResult, alone: boolean): Clause[] {
  const gaps = unplanned(result);
  if (gaps.length === 0) return [];
  if (alone) return [['unknown', `changes ${listed(gaps)}, not planned`]];
  // The rows that are planned on merge already stand for the config changes.
  const rest = result.workspaces.some(({ status }) => status === 'on-merge')
    ? gaps.filter((gap) => !gap.startsWith('the config'))
    : gaps;
  return rest.length > 0
    ? [[rest.every((gap) => gap.startsWith('the config')) ? 'later' : 'unknown', `${listed(rest)} not planned`]]
    : [];
}

function quietVerdict(result: FlowResult, workspaces: WorkspaceResult[]): Clause {
  const all = counted(workspaces.length, 'workspace');
  if (result.flow === 'deliver') return ['unchanged', 'nothing to deliver'];
  if (result.flow === 'review') return ['unchanged', workspaces.length > 0 ? `no changes in ${all}` : 'no changes'];
  if (workspaces.length > 0) return ['unchanged', `${result.flow === 'drift' ? 'no drift' : 'no changes'} in ${all}`];
  const published = result.flow === 'apply' ? result.modules.filter(({ status }) => status !== 'withheld').length : 0;
  return published > 0
    ? ['unchanged', `published ${counted(published, 'module')}`]
    : ['unknown', 'nothing was planned'];
}

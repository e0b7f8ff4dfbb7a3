import { isDestructive, type ReadLog, type ResourceChange } from '../../plan/summary.js';
import {
  blocks,
  bullets,
  bytes,
  folded,
  leftOut,
  mostThatFit,
  RANK,
  share,
  type Printed,
  type Section,
} from '../budget.js';
import { diffBlock, diffLines } from '../diff-colours.js';
import { code, html, text } from '../escape.js';
import { countsPhrase } from '../phrases.js';
import type { WorkspaceResult } from '../results.js';
import { hasFailed, ICONS, nameOf, standingOf, statusPhrase } from '../standing.js';
import { resourceLine } from './problems.js';

export type PlanMode = 'full' | 'summary';

/** A fold with less room than this says too little to be worth opening. */
const LEAST_USEFUL = 700;
/** Beside the plan's text the list is only an index. */
const INDEX_LINES = 30;
/** More than a job summary has room for. */
const MAX_LISTED = 30_000;

/** A plan's resources, outputs and warnings and, in `full` mode, its text, in at most the given bytes. `listed` is told
 * the changes that this shows. */
export function planBody(
  { summary, text: log, truncated }: ReadLog,
  mode: PlanMode,
): (room: number, listed?: (changes: ResourceChange[]) => void) => string {
  const { resources, outputs = [], drift = [], deferred = [], warnings = [] } = summary;
  const ordered = resources.filter(isDestructive).concat(resources.filter((change) => !isDestructive(change)));
  const entries: (() => string)[] = [
    ...ordered.slice(0, MAX_LISTED).map((change) => () => resourceLine(change)),
    ...deferred.map((address) => () => `deferred ${code(address)}`),
    ...outputs.map(
      ({ name, action }) =>
        () =>
          `${action} output ${code(name)}`,
    ),
    ...drift.map(
      ({ address, action }) =>
        () =>
          `${action === 'delete' ? 'deleted' : 'changed'} from outside ${code(address)}`,
    ),
    ...[...new Set(warnings.map((warning) => warning.summary))].map((warning) => () => `Warning: ${text(warning)}`),
  ];
  const total = entries.length + Math.max(ordered.length - MAX_LISTED, 0) + (summary.unlisted?.resources ?? 0);
  const index = (count: number): string =>
    blocks(
      bullets(entries.slice(0, count).map((entry) => entry())),
      count < total && leftOut(total - count, 'more line'),
    );
  const readable = summary.outcome !== 'unknown' && (summary.outcome !== 'error' || summary.errors.length > 0);
  const lines = mode === 'full' && log.trim() ? diffLines(log, { readable }) : [];

  return (room, listed) => {
    const count =
      lines.length === 0
        ? mostThatFit(entries.length, room, index)
        : mostThatFit(Math.min(entries.length, INDEX_LINES), room / 2, index);
    const listing = index(count);
    const block = lines.length === 0 ? '' : diffBlock(lines, room - bytes(listing) - 2);
    // A plan's whole text has every change, also those that the list has no room for.
    const isWhole = listed && block !== '' && readable && !truncated && block === diffBlock(lines, Infinity);
    listed?.(isWhole ? ordered : ordered.slice(0, Math.min(count, MAX_LISTED)));
    return blocks(listing, block);
  };
}

function titleOf(workspace: WorkspaceResult, { summary }: ReadLog): string {
  const what = summary.outcome === 'changes' && !hasFailed(workspace) ? countsPhrase(summary) : statusPhrase(workspace);
  return `${ICONS[standingOf(workspace)]} <code>${html(nameOf(workspace))}</code> · ${what}`;
}

/** One fold a plan. They share the room evenly; when that leaves each too little, the least pressing are left out. */
export function plansSection(workspaces: WorkspaceResult[], mode: PlanMode): Section {
  const failures = workspaces.filter(hasFailed).length;
  const folds = workspaces.flatMap((workspace) => {
    const { plan } = workspace;
    // The destroys of an orphan have their own section, and its plan has nothing else.
    if (workspace.orphan) return [];
    if (!plan || (plan.summary.outcome === 'no-changes' && !hasFailed(workspace))) return [];
    const body = planBody(plan, mode);
    const wrap = (content: string): string =>
      folded(titleOf(workspace, plan), content, failures === 1 && hasFailed(workspace));
    const whole = body(Infinity);
    if (!whole) return [];
    const size = bytes(wrap(whole)) + 2;
    const frame = size - bytes(whole);
    return [
      {
        size,
        least: Math.min(size, frame + LEAST_USEFUL),
        render: (room: number, printed?: Printed) =>
          room >= size && !printed
            ? wrap(whole)
            : wrap(
                body(
                  room >= size ? Infinity : room - frame,
                  printed && ((changes) => changes.forEach((change) => printed(workspace, change))),
                ),
              ),
      },
    ];
  });

  function render(room: number, printed?: Printed): string {
    if (folds.length === 0) return '';
    const title = '#### Plans';
    const everything = folds.reduce((sum, fold) => sum + fold.size, bytes(title)) <= room;
    let spare = room - bytes(title) - (everything ? 0 : 100);
    const dropFrom = folds.findIndex((fold) => (spare -= fold.least) < 0);
    const shown = dropFrom < 0 ? folds : folds.slice(0, dropFrom);
    const free = room - bytes(title) - (everything ? 0 : 100) - shown.reduce((sum, fold) => sum + fold.least, 0);
    const extras = share(
      free,
      shown.map((fold) => fold.size - fold.least),
    );
    return blocks(
      title,
      ...shown.map((fold, index) => fold.render(fold.least + (extras[index] ?? 0), printed)),
      shown.length < folds.length &&
        `${leftOut(folds.length - shown.length, 'plan')} ${workspaces.some(({ plannedWith }) => plannedWith === 'runner') ? "The job's log has them whole." : 'Each run in Nullstone has its whole log.'}`,
    );
  }
  return { rank: RANK.plans, render: (room) => render(room), report: render };
}

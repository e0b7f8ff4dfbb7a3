import type { EffectiveBlock } from '../config/effective.js';
import type { WorkspaceResult } from '../report/results.js';
import { askRunner, runnerRow } from './runner.js';
import { connect, type Session } from './session.js';

/** A workspace that is free to be planned as it is, with what the check has found so far. */
export interface RunnerCheck {
  row: WorkspaceResult;
  /** Its block in the files, which may give a sensitive variable the value that Nullstone hides. */
  declared?: EffectiveBlock;
  /** Added to a plan that has changes. */
  notesOnChanges: string[];
}

/** Plans the checks in one go, so that they share their downloads. Rows that are finished stay as they are. */
export async function planChecksOnRunner(
  session: Session,
  entries: (WorkspaceResult | RunnerCheck)[],
): Promise<WorkspaceResult[]> {
  const checks = entries.filter((entry) => 'row' in entry);
  const requests = checks.map(({ row: { stack, env, block }, declared }) => ({
    stack,
    env,
    block,
    head: { revealing: declared },
  }));
  const answers = await askRunner(session, connect(session), requests);
  const answerTo = new Map(checks.map((check, index) => [check, answers[index]]));
  return entries.map((entry) => {
    if (!('row' in entry)) return entry;
    const answer = answerTo.get(entry);
    if (!answer) return entry.row;
    const row = { ...entry.row, module: answer.module?.source, version: answer.module?.version, ...runnerRow(answer) };
    const notes = [...row.notes, ...(row.plan?.summary.outcome === 'changes' ? entry.notesOnChanges : [])];
    return { ...row, notes, alsoWithout: undefined };
  });
}

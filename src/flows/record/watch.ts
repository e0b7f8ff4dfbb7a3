// A delivery that stopped for a person can go on once that person has acted. This tells when, at one request a workspace.
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, type Run, type WorkspaceRef } from '../../nullstone/model.js';
import type { Attempt } from '../model/facts.js';
import { mayApply, type Observed } from '../model/observed.js';

/** A workspace as a delivery left it. It is stored, so fields may only be added. */
export interface Watched {
  ref: WorkspaceRef;
  /** The runs that were open, or that the delivery followed. */
  uids: string[];
  /** How those stood, and the newest run that could apply. */
  mark: string;
}

function markOf(runs: Run[], uids: string[]): string {
  const telling = runs.filter((run) => uids.includes(run.uid) || run === runs.find(mayApply));
  return telling.map(({ uid, status }) => `${uid} ${status}`).join();
}

export function watchedOf({ ref, activity: { runs } }: Observed, attempts: Attempt[] = []): Watched {
  const followed = attempts.flatMap(({ kind, run }) => (kind === 'run' && run ? run : []));
  const uids = [...new Set([...runs.filter((run) => !hasEnded(run)), ...followed].map(({ uid }) => uid))];
  return { ref, uids, mark: markOf(runs, uids) };
}

export async function hasMoved(nullstone: Nullstone, { ref, uids, mark }: Watched): Promise<boolean> {
  return markOf(await nullstone.runs(ref), uids) !== mark;
}

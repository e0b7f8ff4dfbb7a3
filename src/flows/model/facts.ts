// What a decision about one workspace is made from.
import type { Run, WorkspaceConfig } from '../../nullstone/model.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { Waited } from '../waiting.js';
import type { Launch } from './launch.js';
import type { Observed } from './observed.js';
import type { Scrutiny } from './shown.js';
import type { Wanted } from './wanted.js';

export interface Rules extends Scrutiny {
  sha: string;
  /** The name by which a command finds the target. */
  env: string;
  /** `apply` approves runs, and `plan` leaves them to a person. */
  mode: 'apply' | 'plan';
  /** Every run must first be planned and checked. */
  checked: boolean;
  /** `none` only looks. `new` does not repeat a run that failed or was rejected, and `any` does. */
  starts: 'none' | 'new' | 'any';
  /** With `new`: the runs that an earlier try of this delivery left waiting. Without it, any of the commit's may be. */
  leftWaiting?: string[];
  /** An earlier commit whose delivery was interrupted, so that no report shows its runs. */
  unreported?: string;
  /** This is a rollback. */
  back?: boolean;
  /** A person asked for this very commit. */
  exact?: boolean;
  /** A person asked for a launch. */
  launch?: Launch;
  /** Since when the target has been synced to the commit, by the clock of Nullstone. */
  syncedAt?: string;
}

/** A run that this delivery has followed to its end or to its wait for approval. */
export interface Attempt {
  /** A `plan` can never apply. */
  kind: 'plan' | 'run';
  /** Absent when a workflow ended without one. */
  run?: Run;
  /** What the workspace was set to when this delivery started the run. */
  startedOn?: WorkspaceConfig;
  result: WorkspaceResult;
}

export interface Progress {
  /** Oldest first. */
  attempts: Attempt[];
  /** How many runs were asked for, including those that Nullstone refused. */
  asked: number;
  waited: Waited;
  /** A block that this one connects to, and that is not applied. */
  dependency?: { block: string; failed: boolean };
  /** Why it cannot be launched yet. */
  unlaunchable?: string;
}

export const NO_PROGRESS: Progress = { attempts: [], asked: 0, waited: 'no' };

export interface Facts {
  wanted: Wanted;
  observed: Observed & { set: WorkspaceConfig };
  rules: Rules;
  progress: Progress;
}

import type { Journal, Lock } from '../../src/flows/context.js';
import type { Task } from '../task.js';

/** One webhook, without its payload. Times are in milliseconds since the epoch. */
export interface Delivery {
  id: string;
  event: string;
  repository: string;
  /** The work that it asked for, or why it asked for none. */
  note: string;
  receivedAt: number;
}

export const JOB_STATES = ['waiting', 'running', 'done', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];

/**
 * Why a job did not end well, where that decides what comes next.
 * - `outage`: GitHub or Nullstone was away, or refused a key. Catch-up runs the job again.
 * - `repository`: the change, the settings or a command are at fault, so running the job again would not help.
 */
export type Cause = 'outage' | 'repository';

export interface Job {
  id: string;
  task: Task;
  state: JobState;
  /** Starts so far, less those that a shutdown or a rate limit handed back. */
  attempts: number;
  /** Its outcome, or the cause of its last failure. */
  note: string;
  cause?: Cause;
  updatedAt: number;
}

/** The right to run a job, for as long as it is renewed. */
export interface Claim extends Pick<Job, 'id' | 'task' | 'attempts'> {
  /** Tells this start from every other, so that a holder which lost the job can no longer change it. */
  turn: number;
}

export type Outcome =
  /** `forget` deletes the job instead of listing it. */
  | { state: 'done' | 'failed'; note: string; cause?: Cause; forget?: boolean }
  /** It keeps its place under its key. `handedBack` does not count as an attempt. */
  | { state: 'waiting'; note: string; delayMs: number; handedBack?: boolean };

/** All that the service remembers. A write is durable once it resolves. */
export interface Store {
  /** Records a delivery together with its task. False, and no change, when its id is known. */
  accept(delivery: Delivery, task?: Task): Promise<boolean>;
  /** Adds a job, unless one with the same key and purpose has yet to start. */
  enqueue(task: Task): Promise<void>;
  /** Starts up to `limit` jobs that are due and first under their key. A dead holder's jobs come round again. */
  claim(limit: number): Promise<Claim[]>;
  /** Extends these claims and this process's locks by one lease. Gives the claims that are no longer held. */
  renew(claims: Claim[]): Promise<Claim[]>;
  /** Does nothing when the claim is no longer held. */
  settle(claim: Claim, outcome: Outcome): Promise<void>;
  /** Deletes a job that has ended. */
  forget(id: string): Promise<void>;

  job(id: string): Promise<Job | undefined>;
  /** Newest first. */
  jobs(states: JobState[], limit: number): Promise<Job[]>;
  /** The jobs that failed in an outage, oldest first. */
  stranded(): Promise<Job[]>;
  /**
   * A repository's comment commands that are waiting, running or stranded, in the order in which they were queued. Every
   * delivery asks for them, so the answer comes from an index and takes no longer when the queue is long.
   */
  commands(repository: string): Promise<Job[]>;
  counts(): Promise<Record<JobState, number>>;
  /** Newest first. */
  deliveries(limit: number): Promise<Delivery[]>;
  /** Deletes the deliveries received, and the jobs ended, before `time`. Stranded jobs stay. */
  prune(time: number): Promise<void>;

  journal: Journal;
  lock: Lock;
  /** Rejects when the store could not take a webhook. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export const HOLDER_DIED = 'The process that ran it stopped without warning.';

import type { Inputs, Workspace } from './model.js';

export interface Job {
  workspace: Workspace;
  inputs: Inputs;
  isDestroy: boolean;
  write(text: string): void;
  /** Awaited once in each phase, when part of its text is out. */
  midway(): Promise<void>;
  signal: AbortSignal;
}

export interface Plan {
  outcome: 'changes' | 'no-changes' | 'failed';
  /** Tells whether it succeeded. */
  apply(): Promise<boolean>;
  discard?(): Promise<void>;
}

/** What turns a workspace's inputs into a plan. */
export type Engine = (job: Job) => Promise<Plan>;

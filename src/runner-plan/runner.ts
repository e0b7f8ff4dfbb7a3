import type { EffectiveBlock } from '../config/effective.js';
import type { Environment } from '../gate/environment.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Redactor } from '../plan/redact.js';
import type { Outcome } from './judge.js';
import type { EmbeddedModules } from './packages.js';

/** What a front lends so that plans can run on its machine. */
export interface Machine {
  env: Environment;
  /** Private folders are made in this one. */
  temp: string;
  /** The root's folder on disk, whose version files choose the tool's version. */
  checkout?: string;
  /** Gets `<stack>.<env>.<block>.json` for each plan. */
  jsonFolder?: string;
}

/** What one commit's files say of a block. */
export interface Declaration {
  /** Absent where they do not name it, so that it stays as Nullstone has it. */
  block?: EffectiveBlock;
  embedded?: EmbeddedModules;
  /** In place of `block`: files that are not laid over the config, and only tell its hidden values. */
  revealing?: EffectiveBlock;
}

export interface PlanRequest {
  stack: string;
  env: string;
  block: string;
  head: Declaration;
  /** Absent where no change is under review. */
  base?: Declaration;
  /** The change leaves this block alone, so it is planned only if it changes an output that the block can read. */
  dependant?: boolean;
}

export interface PlanAnswer {
  outcome: Outcome;
  /** The module that was planned. */
  module?: { source: string; version: string };
  launched?: boolean;
  /** For a dependant: the outputs that change under it. */
  changedInputs?: string[];
}

export interface RunnerJob {
  nullstone: Nullstone;
  /** Our own keys and tokens, which the module's code must not get. */
  secrets: string[];
  /** The variables that plans get although they are withheld by default. */
  passEnv: string[];
  redactor: Redactor;
  signal: AbortSignal;
  /** For one workspace. */
  timeoutMs: number;
  onStart(workspace: string): void;
  onLine(workspace: string, line: string): void;
}

/** Plans workspaces on this machine, each after those that it connects to. A dependant that is untouched has no answer. */
export type Runner = (job: RunnerJob, requests: PlanRequest[]) => Promise<(PlanAnswer | undefined)[]>;

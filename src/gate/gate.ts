import type { Diagnostic } from '../diagnostic.js';
import type { EmbeddedModule } from '../modules/module.js';
import type { Repo } from '../repo/repo.js';
import type { TestSettings, ToolSettings } from './settings.js';

export interface TestCase {
  name: string;
  file?: string;
  status: 'pass' | 'fail' | 'error' | 'skip';
  message?: string;
  seconds?: number;
}

/** One tool, run once for one cell of the matrix. */
export interface ToolRun {
  tool: string;
  cell: Record<string, string>;
  passed: boolean;
  cases: TestCase[];
  /** What failed the run besides its cases: a missing tool or report, resources left behind, an interruption. */
  problems: string[];
}

export interface ModuleTests {
  module: string;
  /** `untested`: it has no test that may run here. `skipped`: someone asked to skip them. */
  status: 'passed' | 'failed' | 'untested' | 'skipped';
  reason?: string;
  runs: ToolRun[];
  leftOut: { file: string; reason: string }[];
}

export interface GateResult {
  /** Whether publishing may go ahead. */
  ok: boolean;
  /** Counts over all modules; a problem counts as one failure. */
  passed: number;
  failed: number;
  modules: ModuleTests[];
  diagnostics: Diagnostic[];
}

export interface GateRequest {
  repo: Repo;
  modules: EmbeddedModule[];
  settings: TestSettings;
  /** Absent for a working tree. */
  sha?: string;
  /** Unmerged code: tests that create real resources run only where the settings opt in. */
  pullRequest: boolean;
  /** Runs only these kinds of tool. */
  only?: ToolSettings['tool'][];
  /** The user's own patterns for secrets. */
  redact?: string[];
  signal: AbortSignal;
  progress(message: string): void;
  /** Gets each line that the tools print, redacted and with the name of its run before it. */
  output?(line: string): void;
}

/** Decides whether modules may be published. The Action and the CLI run tests; the service waits for checks. */
export type Gate = (request: GateRequest) => Promise<GateResult>;

/** The `reason` of a module that is `untested` because there was nothing to run. */
export const NO_TESTS = 'It has no tests.';

/** Whether a module passed the gate though tests that it has, or may have, did not run. */
export function mayHaveUnrunTests({ status, reason }: ModuleTests): boolean {
  return status === 'skipped' || (status === 'untested' && reason !== NO_TESTS);
}

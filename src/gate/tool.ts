import type { Severity } from '../diagnostic.js';
import type { TestCase } from './gate.js';
import type { Exit } from './process.js';

/** A place in the scratch copy. `path` is absolute, or relative to the module's folder. */
export interface Spot {
  path: string;
  line: number;
  column?: number;
}

export interface Annotation extends Spot {
  severity: Severity;
  message: string;
}

/** What every adapter gives. A case's `file` is a path as in `Spot`. */
export interface Outcome {
  cases: TestCase[];
  problems: string[];
  annotations: Annotation[];
}

/** What an adapter gets for one cell of the matrix. */
export interface Bench {
  /** The module's folder in the scratch copy. */
  dir: string;
  /** An empty folder outside the copy, for plans and reports. */
  spare: string;
  /** `terraform` or `tofu`. */
  engine: string;
  cell: Record<string, string>;
  /** The seconds after which nobody waits for the tool any more. */
  patience: number;
  /** Runs in `dir` unless told otherwise. Once the run is interrupted, it starts nothing. */
  run(command: string[], options?: RunOptions): Promise<Exit>;
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  /** It is the tool's `init`, which takes its providers from those that the job shares. `ahead` is one that another follows. */
  installs?: boolean | 'ahead';
  /** Gets each line of standard output. */
  onLine?: (line: string) => void;
  /** What a person is shown for a line of standard output that is meant for a program; nothing where undefined. */
  readable?: (line: string) => string | undefined;
}

export function problem(text: string): Outcome {
  return { cases: [], problems: [text], annotations: [] };
}

export function isFailure({ status }: TestCase): boolean {
  return status === 'fail' || status === 'error';
}

/** How a program ended, then what it printed last. */
export function describeExit(name: string, { code, output }: Exit): string {
  return `${name} exited with code ${code}.${output.trim() === '' ? '' : `\n${output.trim()}`}`;
}

/**
 * Adds what an exit code hides: that nothing ran, that tests were skipped, or that the tool failed with no failed test.
 * An exit without a code is reported by whoever runs the bench.
 */
export function judge(name: string, outcome: Outcome, exit: Exit, allowSkips = false): Outcome {
  if (exit.code === null) return outcome;
  const problems = [...outcome.problems];
  const explained = problems.length > 0 || outcome.cases.some(isFailure);
  const skipped = outcome.cases.filter(({ status }) => status === 'skip');
  if (skipped.length > 0 && !allowSkips)
    problems.push(`These tests did not run: ${listed(skipped.map((test) => test.name))}.`);
  else if (!explained && !outcome.cases.some(({ status }) => status === 'pass')) {
    problems.push(`No test ran. ${describeExit(name, exit)}`);
  } else if (!explained && exit.code !== 0) problems.push(describeExit(name, exit));
  return { ...outcome, problems };
}

export function listed(names: readonly string[], most = 20): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** The object on a line of JSON; undefined for any other line, since wrappers and warnings add their own. */
export function jsonLine<T>(line: string): T | undefined {
  try {
    return line.trimStart().startsWith('{') ? (JSON.parse(line) as T) : undefined;
  } catch {
    return undefined;
  }
}

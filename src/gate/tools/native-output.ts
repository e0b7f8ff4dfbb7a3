import type { TestCase } from '../gate.js';
import type { Exit } from '../process.js';
import { describeExit, isFailure, jsonLine, listed, type Outcome } from '../tool.js';
import { annotationsOf, messageOf, type EngineDiagnostic } from './engine.js';

type Resources = { instance?: string }[] | null;

interface Line {
  '@message'?: string;
  '@testfile'?: string;
  '@testrun'?: string;
  '@timestamp'?: string;
  test_abstract?: Record<string, string[] | null>;
  test_run?: { path: string; run: string; status?: string; progress?: string };
  test_summary?: { status?: string };
  test_cleanup?: { failed_resources?: Resources };
  test_interrupt?: { state?: Resources; states?: Record<string, Resources>; planned?: string[] };
  diagnostic?: EngineDiagnostic;
}

/** Reads the lines of `terraform test -json` or `tofu test -json`, which was asked to run `files`. */
export function nativeReader(files: readonly string[]): {
  write: (line: string) => void;
  end: (exit: Exit) => Outcome;
} {
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  const runs = new Map<string, { test: TestCase; started?: number }>();
  const unseen = new Set(files);
  let summary: Line['test_summary'];

  const runOf = (path: string, name: string): { test: TestCase; started?: number } => {
    const file = path.replaceAll('\\', '/');
    const key = JSON.stringify([file, name]);
    const run = runs.get(key) ?? { test: { name, file, status: 'skip' } };
    runs.set(key, run);
    return run;
  };

  function readRun({ path, run: name, status, progress }: NonNullable<Line['test_run']>, time: number): void {
    const run = runOf(path, name);
    if (progress === 'starting') run.started = time;
    if (status !== 'pass' && status !== 'fail' && status !== 'error') return;
    run.test.status = status;
    if (run.started && time) run.test.seconds = (time - run.started) / 1000;
  }

  function readError(diagnostic: EngineDiagnostic, file?: string, name?: string): void {
    const test = file && name ? runOf(file, name).test : undefined;
    const message = messageOf(diagnostic);
    outcome.annotations.push(...annotationsOf(diagnostic, name ? `${name}: ` : ''));
    // An error under a run that passed comes from its teardown.
    if (test && isFailure(test)) test.message = test.message ? `${test.message}\n${message}` : message;
    else outcome.problems.push(file ? `${file}: ${message}` : message);
  }

  function write(text: string): void {
    const line = jsonLine<Line>(text) ?? {};
    for (const [file, names] of Object.entries(line.test_abstract ?? {})) {
      unseen.delete(file.replaceAll('\\', '/'));
      for (const name of names ?? []) runOf(file, name);
    }
    if (line.test_run) readRun(line.test_run, Date.parse(line['@timestamp'] ?? ''));
    if (line.diagnostic?.severity === 'error') readError(line.diagnostic, line['@testfile'], line['@testrun']);
    if (line.test_cleanup ?? line.test_interrupt) outcome.problems.push(leftBehind(line));
    summary = line.test_summary ?? summary;
  }

  function end(exit: Exit): Outcome {
    const cases = [...runs.values()].map(({ test }) => test);
    const problems = [...outcome.problems];
    if (exit.code !== null && problems.length === 0) {
      if (!summary) problems.push(`The tests ended without a summary. ${describeExit('The tool', exit)}`);
      else if (unseen.size > 0) problems.push(`These test files did not run: ${listed([...unseen])}.`);
      else if (summary.status !== 'pass' && cases.length > 0 && cases.every(({ status }) => status === 'pass')) {
        problems.push(`Every run passed, but the tool's verdict is "${summary.status}".`);
      }
    }
    return { ...outcome, cases, problems };
  }

  return { write, end };
}

/** The tool's own words in a line of its JSON, with the place and the detail of a diagnostic. */
export function readableLine(text: string): string {
  const { '@message': message = text, diagnostic } = jsonLine<Line>(text) ?? {};
  const { filename, start } = diagnostic?.range ?? {};
  return [message, filename && `  on ${filename} line ${start?.line}`, diagnostic?.detail].filter(Boolean).join('\n');
}

function leftBehind({ test_cleanup: cleanup, test_interrupt: interrupt, '@testfile': file = 'A test' }: Line): string {
  const states = [cleanup?.failed_resources, interrupt?.state, ...Object.values(interrupt?.states ?? {})];
  const names = [
    ...states.flatMap((state) => (state ?? []).map(({ instance = '?' }) => instance)),
    ...(interrupt?.planned ?? []),
  ];
  return `${file} left resources behind${names.length > 0 ? `: ${listed(names, 200)}` : ''}. Destroy them by hand.`;
}

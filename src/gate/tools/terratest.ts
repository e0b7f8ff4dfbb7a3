import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import type { TestCase } from '../gate.js';
import type { SettingsOf } from '../settings.js';
import { isFailure, jsonLine, judge, problem, type Bench, type Outcome, type Spot } from '../tool.js';

/**
 * A Go test that gets SIGINT dies without running its deferred destroy. With the signal ignored it lives on: the
 * Terraform under it stops, the test fails, and the destroy runs.
 */
const IGNORE_INTERRUPT = `-exec=sh -c 'trap "" INT; exec "$0" "$@"'`;
const KEPT_LINES = 200;

interface Event {
  Action?: string;
  Package?: string;
  ImportPath?: string;
  Test?: string;
  Output?: string;
  Elapsed?: number;
}

/** A test, or with an empty name its package. */
interface GoTest extends TestCase {
  package: string;
  output: string[];
}

export async function runTerratest(bench: Bench, settings: SettingsOf<'terratest'>): Promise<Outcome> {
  const cwd = resolve(bench.dir, settings.dir ?? '.');
  if (!existsSync(cwd)) return problem(`The Terratest folder ${settings.dir} does not exist.`);
  const tests = new Map<string, GoTest>();
  const exec = process.platform === 'win32' ? [] : [IGNORE_INTERRUPT];
  // Go's own time-out skips the destroy too, so it comes only after ours and the wait for the teardown.
  const flags = ['-json', '-count=1', `-timeout=${Math.ceil(bench.patience)}s`, ...exec];
  const command = ['go', 'test', ...flags, './...', ...(settings.args ?? [])];
  const exit = await bench.run(command, {
    cwd,
    onLine: (line) => readEvent(tests, jsonLine<Event>(line) ?? {}),
    readable: wholeLines(),
  });

  const sources = (await readdir(cwd, { recursive: true }))
    .filter((path) => path.endsWith('_test.go'))
    .map((path) => path.replaceAll(sep, '/'));
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  const failed = [...tests.values()].filter((test) => test.name !== '' && isFailure(test));
  for (const test of tests.values()) {
    const { name, status, seconds } = test;
    const below = name === '' ? '' : `${name}/`;
    // A failure is reported once, at the innermost test, and not again for its parents and its package.
    if (isFailure(test) && failed.some((other) => other.package === test.package && other.name.startsWith(below)))
      continue;
    const message = status === 'pass' ? undefined : reportOf(test);
    const spot = isFailure(test) ? spotOf(test, sources, cwd) : undefined;
    if (name !== '') outcome.cases.push({ name, file: spot?.path, status, message, seconds });
    else if (status === 'fail') outcome.problems.push(`The Go package ${test.package} failed.\n${message}`);
    if (spot) outcome.annotations.push({ ...spot, severity: 'error', message: `${name || test.package}: ${message}` });
  }
  // Before Go 1.24 a compiler's errors are not JSON; nothing else among these lines tells more than the cases do.
  const output = exit.output
    .split('\n')
    .filter((line) => !line.startsWith('{'))
    .join('\n');
  if (outcome.problems.length > 0 && output.trim() !== '')
    outcome.problems.push(`${outcome.problems.pop()}\n${output}`);
  return judge('go test', outcome, { ...exit, output }, settings.allowSkips);
}

/** What the tests printed. Go splits a long line into several events, and so could split a secret. */
function wholeLines(): (line: string) => string | undefined {
  const starts = new Map<string, string>();
  return (line) => {
    const { Package: owner, Test: name, Output: output } = jsonLine<Event>(line) ?? { Output: `${line}\n` };
    const key = `${owner} ${name}`;
    const text = (starts.get(key) ?? '') + (output ?? '');
    const isWhole = text.endsWith('\n');
    starts.set(key, isWhole ? '' : text);
    return isWhole ? text : undefined;
  };
}

/** Parallel tests interleave, so each event goes to its own test. One that never ends stays an error. */
function readEvent(tests: Map<string, GoTest>, event: Event): void {
  const { Action: action, Test: name = '', Output: output } = event;
  const owner = event.Package ?? event.ImportPath?.replace(/ \[.*/, '');
  if (owner === undefined) return;
  const key = `${owner} ${name}`;
  const test = tests.get(key) ?? { package: owner, name, status: 'error', output: [] };
  tests.set(key, test);
  if (action === 'pass' || action === 'fail' || action === 'skip')
    Object.assign(test, { status: action, seconds: event.Elapsed });
  if (output === undefined || /^\s*(=== [A-Z]+|--- [A-Z]+:) |^(FAIL|PASS)\b/.test(output)) return;
  // Go splits a long line into several events.
  test.output.push(test.output.at(-1)?.endsWith('\n') === false ? `${test.output.pop()}${output}` : output);
  if (test.output.length > KEPT_LINES) test.output.splice(0, 1);
}

/** What the test itself said, without Terratest's log of every command, unless there is nothing else. */
function reportOf({ output, status }: GoTest): string {
  const own = output.filter((line) => !/^\S+ \d{4}-\d\d-\d\dT\S+ \S+\.go:\d+: /.test(line));
  const text = (own.length > 0 ? own : output)
    .join('')
    // testify repeats the place and the test's name around its message.
    .replace(/^.*\.go:\d+: \n\s*Error Trace:(?:.*\.go:\d+\n)+\s*Error:|^[ \t]*Test: +\t.*\n/gm, '')
    .replace(/^[ \t]+|[ \t]+$/gm, '')
    .replace(/ *\t[ \t]*/g, ' ')
    .trim();
  return text || (status === 'error' ? 'It started and never finished.' : '');
}

/** Go names a file without its folder; among namesakes, the package's import path tells which one. */
function spotOf(test: GoTest, sources: readonly string[], cwd: string): Spot | undefined {
  for (const [, name, line] of test.output.join('').matchAll(/(?<![\w.-])([\w.-]+_test\.go):(\d+)/g)) {
    const namesakes = sources.filter((path) => basename(path) === name).sort((a, b) => b.length - a.length);
    const path = namesakes.find((candidate) => `${test.package}/${name}`.endsWith(`/${candidate}`)) ?? namesakes[0];
    if (path) return { path: join(cwd, path), line: Number(line) };
  }
  return undefined;
}

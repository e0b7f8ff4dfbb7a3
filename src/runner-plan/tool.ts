import { parseExact } from '../exact-json.js';
import { isOnPath, type Environment } from '../gate/environment.js';
import { runProcess } from '../gate/process.js';
import { NotPlanned } from './not-planned.js';
import type { State } from './state.js';

export type Program = 'terraform' | 'tofu';

export interface Invocation {
  program: Program;
  cwd: string;
  env: Environment;
  signal: AbortSignal;
}

export interface Ran {
  ok: boolean;
  stdout: string[];
  /** Both outputs, in the order in which their lines came. */
  lines: string[];
}

export const QUIET = ['-input=false', '-no-color'];

/** A plan has nothing to tear down, so a tool that has not stopped by then is killed. */
const STOP_MS = 5000;
/** In bytes. That is some hundreds of resources. */
const LARGE_STATE = 2_000_000;

/** The tool that Nullstone would run a module with. Where the module does not say, either will do. */
export function programFor(toolName: string, env: Environment): Program {
  const choices = ({ opentofu: ['tofu'], terraform: ['terraform'] }[toolName] ?? ['terraform', 'tofu']) as Program[];
  const found = choices.find((program) => isOnPath(program, env));
  if (found) return found;
  const action = choices[0] === 'tofu' ? 'opentofu/setup-opentofu' : 'hashicorp/setup-terraform';
  throw new NotPlanned(
    `This module runs with ${choices[0]}, which is not on PATH. Install it; in a workflow, add a step that uses ${action}.`,
  );
}

/**
 * The tool and its providers spend much of their time collecting the garbage of decoding schemas. Collecting less often
 * saves a quarter of it for about 100 MB. With a large state it would take far more memory, so there it is left alone.
 */
export function tuningFor(state: State | undefined): Environment {
  return (state?.bytes.length ?? 0) < LARGE_STATE ? { GOGC: '400' } : {};
}

export async function runTool({ program, cwd, env, signal }: Invocation, ...args: string[]): Promise<Ran> {
  const [stdout, lines]: [string[], string[]] = [[], []];
  let group: number | undefined;
  const exit = await runProcess([program, ...args], {
    ...{ cwd, env, signal, teardownMs: STOP_MS },
    onInterrupt: (pid) => (group = pid),
    onLine: (line) => stdout.push(line) && lines.push(line),
    onErrorLine: (line) => lines.push(line),
  });
  try {
    if (exit.abandoned && group) process.kill(process.platform === 'win32' ? group : -group, 'SIGKILL');
  } catch {
    // It has just ended.
  }
  signal.throwIfAborted();
  if (exit.code === null)
    throw new NotPlanned(`${program} could not be run to its end. Check that it works here and has enough memory.`);
  return { ok: exit.code === 0, stdout, lines };
}

/** The first JSON object that a command printed. A wrapper around the tool may print lines of its own. */
export function jsonIn<T>({ ok, stdout }: Ran): T | undefined {
  const start = stdout.findIndex((line) => line.startsWith('{'));
  const end = stdout[start] === '{' ? stdout.indexOf('}', start) : start;
  try {
    return ok ? (parseExact(stdout.slice(start, end + 1).join('\n')) as T) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * An older tool may misread what a newer one stored, and does not always notice. Patch releases store the same. The two
 * tools number their releases apart, and only its providers' registry tells which one wrote a state. Where nothing
 * does, it is taken to be Terraform.
 */
export function checkStateVersion(program: Program, installed: string, state: State): void {
  const byTofu = state.resources.some(({ provider }) => provider.includes('"registry.opentofu.org/'));
  if (byTofu !== (program === 'tofu')) return;
  const wrote = state.toolVersion;
  const [ours = 0, theirs = 0] = [installed, wrote].map((version) => {
    const [major = 0, minor = 0] = version.split('.').map((part) => parseInt(part));
    return major * 1e6 + minor;
  });
  if (theirs > ours) {
    throw new NotPlanned(
      `The state was written by version ${wrote}, which is newer than ${program} ${installed} here. Install ${wrote} or later.`,
    );
  }
}

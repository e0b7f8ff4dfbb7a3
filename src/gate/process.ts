import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { Environment } from './environment.js';

const KEPT_LINES = 400;
const KEPT_LINE_LENGTH = 20_000;
/** How long the output may stay open after a program has ended by itself, held by something that it left running. */
const DRAIN_MS = 2000;

export interface Exit {
  /** Null when a signal ended it, it never started, or it is still running. */
  code: number | null;
  /** Why there is no exit code. Absent after our own interrupt, which the caller knows about. */
  problem?: string;
  /** The last lines of both outputs. */
  output: string;
  /** We stopped waiting for it. */
  abandoned?: boolean;
}

export interface ProcessOptions {
  cwd: string;
  env: Environment;
  signal: AbortSignal;
  /** How long to wait after the interrupt. */
  teardownMs: number;
  onInterrupt?(pid: number): void;
  /** Gets each line of standard output. */
  onLine?(line: string): void;
  /** Gets each line of standard error. */
  onErrorLine?(line: string): void;
}

/**
 * Runs a program to its end. When `signal` aborts, the program and its children get one SIGINT and never a second,
 * on which Terraform would abandon real resources. Their own process group keeps a terminal's Ctrl-C from being that.
 */
export function runProcess([program = '', ...args]: readonly string[], options: ProcessOptions): Promise<Exit> {
  const { cwd, env, signal } = options;
  if (signal.aborted) return Promise.resolve({ code: null, output: '' });
  return new Promise((resolve) => {
    const grouped = process.platform !== 'win32';
    const child = spawn(program, args, {
      cwd,
      env: { ...env, PWD: cwd },
      detached: grouped,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const pipes = [child.stdout, child.stderr] as Socket[];
    const lines: string[] = [];
    let timer: NodeJS.Timeout | undefined;
    const finish = (exit: Omit<Exit, 'output'>): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', interrupt);
      resolve({ ...exit, output: lines.slice(-KEPT_LINES).join('\n') });
    };
    const ended = (code: number | null, killer: string | null): void =>
      finish({ code, problem: killer && !signal.aborted ? `${program} was ended by ${killer}.` : undefined });

    function interrupt(): void {
      if (child.pid === undefined) return;
      options.onInterrupt?.(child.pid);
      try {
        // Windows has no such signal to send, and a kill would skip the teardown.
        if (grouped) process.kill(-child.pid, 'SIGINT');
      } catch {
        // The whole group has just ended.
      }
      clearTimeout(timer);
      timer = setTimeout(() => {
        for (const handle of [child, ...pipes]) handle.unref();
        const problem = `${program} did not finish its teardown, and was left running as process group ${child.pid}.`;
        finish({ code: null, problem, abandoned: true });
      }, options.teardownMs);
    }
    signal.addEventListener('abort', interrupt, { once: true });

    for (const input of pipes) {
      createInterface({ input, crlfDelay: Infinity }).on('line', (line) => {
        if (input === child.stdout) options.onLine?.(line);
        else options.onErrorLine?.(line);
        // Cutting a long line could cut a secret where redaction would no longer know it.
        lines.push(line.length > KEPT_LINE_LENGTH ? `[a line of ${line.length} characters]` : line);
        if (lines.length > 2 * KEPT_LINES) lines.splice(0, KEPT_LINES);
      });
    }
    child.on('error', (error: NodeJS.ErrnoException) => {
      const missing = program.includes('/')
        ? 'does not exist, or its interpreter does not'
        : 'is not installed, or not on PATH';
      const cause = error.code === 'ENOENT' ? missing : `could not be started (${error.code})`;
      finish({ code: null, problem: `${program} ${cause}, so the tests did not run.` });
    });
    child.on('exit', () => {
      // After an interrupt, a wrapper such as a shell may end long before the tool under it has torn down.
      if (!signal.aborted)
        timer = setTimeout(() => setImmediate(() => pipes.forEach((pipe) => pipe.destroy())), DRAIN_MS);
    });
    child.on('close', ended);
  });
}

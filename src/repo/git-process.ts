import { execFile, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Socket } from 'node:net';
import { UsageError } from '../failure.js';

export interface GitOptions {
  env: Record<string, string | undefined>;
}

export interface GitObject {
  id: string;
  type: string;
  content: Buffer;
}

export interface Git {
  /** Resolves whatever the exit code. `stderr` is its last line. */
  run(...args: string[]): Promise<{ code: number; stdout: string; stderr: string }>;
  /** `name` is one line. Undefined when it names no object, or several. */
  object(name: string): Promise<GitObject | undefined>;
}

// Only plumbing is run, and nothing that would start a program or leave one behind.
const SETTINGS = ['core.hooksPath=/dev/null', 'core.fsmonitor=false', 'gc.auto=0', 'maintenance.auto=false'];
const COMMAND_TIMEOUT_MS = 600_000;
const IDLE_MS = 2000;

export function openGit(dir: string, options: GitOptions): Git {
  const env = { ...options.env, GIT_TERMINAL_PROMPT: '0', GIT_NO_REPLACE_OBJECTS: '1', LC_ALL: 'C' };
  const prefix = ['-C', dir, ...SETTINGS.flatMap((setting) => ['-c', setting])];
  return {
    run: (...args) =>
      new Promise((resolve, reject) => {
        const limits = { maxBuffer: Infinity, timeout: COMMAND_TIMEOUT_MS };
        execFile('git', [...prefix, ...args], { env, ...limits }, (error, stdout, stderr) => {
          if (typeof error?.code === 'string') reject(cannotStart(error));
          else resolve({ code: error ? Number(error.code ?? -1) : 0, stdout: stdout.trim(), stderr: cause(stderr) });
        }).stdin?.end();
      }),
    object: objectReader(() => spawn('git', [...prefix, 'cat-file', '--batch'], { env })),
  };
}

function cannotStart(error: Error): Error {
  return new UsageError(`Cannot run git (${error.message}). Install it and put it on PATH.`);
}

/** The line that says what went wrong, without the credentials that a remote's URL may hold. */
function cause(stderr: string): string {
  const lines = stderr.trim().split('\n');
  return (lines.find((line) => line.startsWith('fatal: ')) ?? lines.at(-1) ?? '').replace(/\/\/[^/\s]*@/g, '//');
}

/** One `git cat-file` serves every read. It holds this process open only while an answer is due. */
function objectReader(start: () => ChildProcessWithoutNullStreams): Git['object'] {
  let ask: Git['object'] | undefined;

  function open(): Git['object'] {
    const child = start();
    const waiting: { resolve: (object: GitObject | undefined) => void; reject: (error: Error) => void }[] = [];
    const handles = [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])];
    let stderr = '';
    let idle: NodeJS.Timeout | undefined;
    const retire = (error?: Error): void => {
      if (ask === reader) ask = undefined;
      child.stdin.end();
      if (error) for (const { reject } of waiting.splice(0)) reject(error);
    };
    const onAnswer = (object: GitObject | undefined): void => {
      waiting.shift()?.resolve(object);
      if (waiting.length > 0) return;
      for (const handle of handles) handle.unref();
      idle = setTimeout(retire, IDLE_MS).unref();
    };
    const reader: Git['object'] = (name) =>
      new Promise((resolve, reject) => {
        clearTimeout(idle);
        if (waiting.push({ resolve, reject }) === 1) for (const handle of handles) handle.ref();
        child.stdin.write(`${name}\n`);
      });
    child.stdout.on('data', batchParser(onAnswer));
    child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-4096)));
    // A failed write is reported by `error` or `close`.
    child.stdin.on('error', () => {});
    child.on('error', (error) => retire(cannotStart(error)));
    child.on('close', () => retire(new UsageError(`git could not read the repository: ${cause(stderr)}`)));
    return reader;
  }

  return (name) => (ask ??= open())(name);
}

/** Reads `<id> <type> <size>\n<content>\n` and `<name> missing\n`, cut anywhere, in linear time. */
function batchParser(onAnswer: (object: GitObject | undefined) => void): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let held = 0;
  let needed = 0;
  return (chunk) => {
    chunks.push(chunk);
    if ((held += chunk.length) < needed) return;
    let rest = Buffer.concat(chunks);
    for (let newline; (newline = rest.indexOf(0x0a)) >= 0; needed = 0) {
      const [, id = '', type = '', size] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(rest.toString('latin1', 0, newline)) ?? [];
      needed = newline + 1 + (size === undefined ? 0 : Number(size) + 1);
      if (rest.length < needed) break;
      onAnswer(size === undefined ? undefined : { id, type, content: rest.subarray(newline + 1, needed - 1) });
      rest = rest.subarray(needed);
    }
    [chunks, held] = [[rest], rest.length];
  };
}

import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })));

/** A new folder holding `files`, removed after the test file. */
export function tempDir(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'nsg-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

interface Options {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Standard input. `null` leaves it open. */
  input?: string | Uint8Array | null;
}

let home: string | undefined;

/** Starts a bundle of dist/ with loopback addresses, an empty home folder and none of the caller's variables. */
export function start(bundle: string, args: string[], { cwd, env, input = '' }: Options = {}) {
  const { PATH, NULLSTONE_ADDR, GITHUB_API_URL, CHECKPOINT_DISABLE } = process.env;
  const child = spawn(process.env.BUNDLE_NODE ?? process.execPath, [join(PROJECT, 'dist', bundle), ...args], {
    cwd: cwd ?? tempDir(),
    env: { PATH, NULLSTONE_ADDR, GITHUB_API_URL, CHECKPOINT_DISABLE, HOME: (home ??= tempDir()), ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  const done = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (code) => resolve({ code, ...output })),
  );
  return { child, output, done };
}

export const cli = (args: string[], options?: Options) => start('cli.js', args, options).done;

/** Polls until `probe` gives something truthy. */
export async function until<T>(probe: () => T | Promise<T>, what = probe.toString(), timeoutMs = 60_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline;) {
    const value = await probe();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(`Timed out waiting for ${what}`);
}

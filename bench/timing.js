import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('..', import.meta.url));
export const CLI = join(PROJECT, 'dist/cli.js');
export const NODE = process.execPath;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'nullstone-bench-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function folderOf(files = {}, folder = mkdtempSync(join(scratch, 'work-'))) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const NOWHERE = 'http://127.0.0.1:9';
export const BASE_ENV = { PATH: process.env.PATH, HOME: folderOf(), NULLSTONE_ADDR: NOWHERE, GITHUB_API_URL: NOWHERE };

/** Runs a process with none of this one's variables but PATH, so also without NODE_EXTRA_CA_CERTS. It must succeed. */
export function timed(command, args, { cwd, env } = {}) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, { cwd, env: { ...BASE_ENV, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    child.on('error', reject).on('close', (code) => {
      if (code === 0) resolve({ ms: performance.now() - start, output });
      else reject(new Error(`${command} ${args.join(' ')} exited with ${code}:\n${output.slice(-2000)}`));
    });
  });
}

/** As `timed`, but `ms` is the processor time of the process and all under it, which other load changes little. */
export async function processorTime(command, args, options) {
  const { output } = await timed('bash', ['-c', '"$@" && times', 'bash', command, ...args], options);
  // The last two figures are the children's, in user mode and in the kernel.
  const parts = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return { ms: parts.reduce((sum, [, minutes, seconds]) => sum + (minutes * 60 + Number(seconds)) * 1000, 0), output };
}

/** Runs the cases in turn, so that noise falls on all alike, and gives each one's median. The first round warms up. */
export async function medians(rounds, cases) {
  const times = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(cases)) {
      const { ms } = await run();
      if (round > 0) times[name].push(ms);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, all.sort((a, b) => a - b)[all.length >> 1]]),
  );
}

const ratio = (a, b) => `${(a / b).toFixed(a / b < 2 ? 2 : 1)} times (${Math.round(a)} ms, ${Math.round(b)} ms)`;

export function atMost(work, limit, ours, base) {
  return { work, measured: ratio(ours, base), target: `at most ${limit} times`, met: ours / base <= limit };
}

export function fasterBy(work, factor, ours, theirs) {
  return {
    work,
    measured: ratio(theirs, ours),
    target: `at least ${factor} times faster`,
    met: theirs / ours >= factor,
  };
}

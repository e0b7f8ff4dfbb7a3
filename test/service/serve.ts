import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect } from '@jest/globals';
import { webhookRequest } from '../../sandbox/github/server.js';
import type { Status } from '../../service/http/status.js';
import { startService } from '../../service/start.js';
import { CHECKS } from '../../src/flows/command-syntax.js';
import { start, tempDir, until } from '../support/process.js';
import type { World } from '../support/world.js';

export const SECRET = 'webhook-secret-for-tests';
export const ADMIN = { authorization: 'Bearer admin-token-for-tests' };

/** The variables of a service that serves this world quickly, and catches up at start only. */
export function variablesFor(world: World, more: Record<string, string | undefined> = {}) {
  return {
    ...world.env,
    HOST: '127.0.0.1',
    PORT: '0',
    GITHUB_WEBHOOK_SECRET: SECRET,
    ALLOWED_REPOS: 'acme/*',
    ADMIN_TOKEN: 'admin-token-for-tests',
    DATA_DIR: tempDir(),
    POLL_SECONDS: '0.1',
    CHECKS_POLL_SECONDS: '0.1',
    BACKOFF_SECONDS: '0.02',
    CATCH_UP_SECONDS: '3600',
    NULLSTONE_REQUEST_TIMEOUT: '10',
    ...more,
  };
}

export const asApp = ({ github: { app } }: World) => ({
  GITHUB_APP_ID: String(app.appId),
  GITHUB_PRIVATE_KEY: app.privateKey,
});

const running: (() => Promise<unknown>)[] = [];
afterEach(async () => void (await Promise.all(running.splice(0).map((end) => end()))));

/** Starts `dist/cli.js serve`, and kills it after the test. */
export async function serve(env: Record<string, string | undefined>) {
  const { child, output, done } = start('cli.js', ['serve'], { env });
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), done);
  running.push(kill);
  const url = await until(() => {
    if (child.exitCode !== null) throw new Error(`serve ended: ${output.stderr}`);
    return /listening on ([^"]+)/.exec(output.stdout)?.[1];
  });
  return { ...clientOf(url), output, kill, child };
}

/** The same service inside the test's process, which costs no start of Node. */
export async function serveHere(env: Record<string, string | undefined>) {
  const output = { stdout: '' };
  const service = await startService({ env, write: (line) => (output.stdout += line) });
  running.push(service.stop);
  return { ...clientOf(service.url), output, stop: service.stop };
}

function clientOf(url: string) {
  const status = async () =>
    (await (await fetch(url, { headers: { ...ADMIN, accept: 'application/json' } })).json()) as Status;
  const post = async (request: RequestInit) => {
    const response = await fetch(`${url}/webhooks/github`, request);
    return { status: response.status, ...((await response.json()) as { result: string; message: string }) };
  };
  /** Gives the status once no job is waiting or running. */
  const idle = (timeoutMs?: number) => {
    const idleStatus = async () => {
      const seen = await status();
      const isOpen = ({ state }) => state === 'waiting' || state === 'running';
      return seen.counts?.waiting + seen.counts?.running === 0 && !seen.jobs.some(isOpen) && seen;
    };
    // The parts of a status are read one after another, so only a second look is sure to show the last job's effects.
    // The schedule can queue a job between the two, so that look must be idle too.
    const look = async () => ((await idleStatus()) && (await idleStatus())) || sleep(50, false);
    return until(look, 'the service to be idle', timeoutMs);
  };
  const send = async (...events: Parameters<typeof webhookRequest>[1][]) => {
    for (const event of events) expect(await post(webhookRequest(SECRET, event))).toMatchObject({ status: 202 });
  };
  const handle = async (...events: Parameters<typeof send>) => (await send(...events), idle());
  return { url, status, post, send, idle, handle };
}

export const checkOn = (world: World, sha: string, flow: keyof typeof CHECKS) =>
  world.repo.checks(sha).find(({ name }) => name === CHECKS[flow]);

export const build = (sha: string) => `0.0.0-${sha.slice(0, 7)}`;

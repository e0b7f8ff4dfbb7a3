// Kills the real service at every step of a flow. A step is a request that changes something at GitHub or Nullstone,
// or that opens a run's log; with KILL_STEPS=all, every request is one. To spare a restart for each, every step gets
// a lane: an organization and a repository of its own, whose flow is held at that step until the one kill.
import { expect } from '@jest/globals';
import type { GitHubEvent } from '../../sandbox/github/server.js';
import { findModule } from '../../sandbox/nullstone/registry.js';
import { seedRepository } from '../../sandbox/nullstone/seed.js';
import type { SeenRequest } from '../../sandbox/traffic.js';
import { until } from '../support/process.js';
import { createWorld, EXAMPLE, type World } from '../support/world.js';
import { asApp, serve, variablesFor } from './serve.js';

export const EVERY_REQUEST = process.env.KILL_STEPS === 'all';
export const PATIENCE_MS = EVERY_REQUEST ? 300_000 : 60_000;
export type Moment = 'before' | 'after';
export type Lane = Awaited<ReturnType<typeof openLane>>;

/** Makes a change. Gives its webhooks, and the assertions for when the service has come to rest. */
export type Scenario = (lane: Lane) => { events: GitHubEvent[]; verify(): void };

const orgOf = ({ path }: SeenRequest) => /^\/(?:orgs|repos)\/(lane-\d+)\//.exec(path)?.[1];
const isStep = ({ method, stream }: SeenRequest) => EVERY_REQUEST || stream || method !== 'GET';

async function openLane({ nullstone, github }: World, number: number) {
  const org = `lane-${number}`;
  const files = Object.fromEntries(Object.entries(EXAMPLE).map(([path, text]) => [path, text.replaceAll('acme', org)]));
  await seedRepository(nullstone.store, org, files);
  const ours = ({ env }) => env.stack.orgName === org;
  return {
    org,
    repo: github.createRepository(`${org}/shop`, files),
    dev: nullstone.store.workspaces.find((one) => ours(one) && one.block.name === 'api' && one.env.name === 'dev'),
    /** Every version that was sent, whether or not the registry took it. */
    uploads: () =>
      nullstone.traffic.requests
        .filter((request) => orgOf(request) === org && request.query.version && request.status)
        .map(({ query }) => query.version),
    versions: () => findModule(nullstone.store, `${org}/api-service`).versions.map(({ version }) => version),
    syncs: () => nullstone.syncs.filter(ours),
    runs: () => nullstone.runs.filter(({ workspace }) => ours(workspace)),
  };
}

/** Gives the steps at which a flow was killed, such as `after POST /orgs/...`. */
export async function killAtEveryStep(scenario: Scenario, moments: Moment[], variables = {}) {
  const world = await createWorld();
  const traffics = [world.github.traffic, world.nullstone.traffic];
  const patient = { NULLSTONE_REQUEST_TIMEOUT: '600', POLL_SECONDS: '0.2', MAX_JOBS: '1000' };
  const env = variablesFor(world, { ...asApp(world), ALLOWED_REPOS: 'lane-*/shop', ...patient, ...variables });
  const first = await serve(env);

  const undisturbed = scenario(await openLane(world, 0));
  await first.handle(...undisturbed.events);
  undisturbed.verify();
  const steps = traffics.flatMap((traffic) => traffic.matching((request) => !!orgOf(request) && isStep(request)));

  const trials = new Map();
  // On a busy machine a flow polls more often than the undisturbed one did.
  const lanes = Math.ceil(steps.length * (EVERY_REQUEST ? 1.25 : 1));
  for (const moment of moments) {
    for (let left = 0; left < lanes; left++) {
      const lane = await openLane(world, trials.size + 1);
      trials.set(lane.org, { ...scenario(lane), lane, moment, left, heldAt: undefined });
    }
  }
  let onDeath: (fault: 'reset') => void;
  const death = new Promise<'reset'>((resolve) => (onDeath = resolve));
  for (const moment of ['before', 'after'] as const) {
    const hook = (request: SeenRequest) => {
      const trial = trials.get(orgOf(request));
      // A stream has no one answer to be held after.
      const due = moment === (request.stream ? 'before' : trial?.moment);
      if (trial && !trial.heldAt && due && isStep(request) && trial.left-- === 0) {
        trial.heldAt = `${moment} ${request.method} ${request.path}`;
      }
      // From its step on, a lane is as good as dead.
      return trial?.heldAt ? death : undefined;
    };
    for (const traffic of traffics) traffic[moment] = hook;
  }
  for (const { events } of trials.values()) await first.send(...events);
  // A flow with fewer requests ends before its step.
  const ended = ({ lane }) => lane.repo.checkRuns.some(({ status }) => status === 'completed');
  const allHeld = () => [...trials.values()].every((trial) => trial.heldAt || ended(trial));
  await until(allHeld, 'every lane to reach its step', PATIENCE_MS);
  await first.kill();
  for (const traffic of traffics) traffic.before = traffic.after = undefined;
  onDeath('reset');

  const second = await serve(env);
  const { failures, problems } = await second.idle(PATIENCE_MS);
  for (const { verify, heldAt, lane } of trials.values()) {
    try {
      verify();
    } catch (error) {
      const log = second.output.stdout.split('\n').filter((line) => line.includes(`"${lane.org}/`));
      throw new Error(`Killed ${heldAt}: ${error.message}\n${log.join('\n')}`, { cause: error });
    }
  }
  expect({ failures, problems }).toEqual({ failures: [], problems: [] });
  return [...trials.values()].flatMap(({ heldAt }) => heldAt ?? []);
}

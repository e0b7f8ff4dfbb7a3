import { setMaxListeners } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import Fastify from 'fastify';
import { messageOf, UsageError } from '../src/failure.js';
import type { Variables } from '../src/network.js';
import { createRedactor } from '../src/plan/redact.js';
import type { Handler } from './attempt.js';
import { readConfig, type Config } from './config.js';
import { addRoutes } from './http/routes.js';
import { createMetrics } from './metrics.js';
import type { Service } from './service.js';
import type { Store } from './store/store.js';
import type { Chore } from './task.js';
import { startWorker } from './worker.js';

const LONGEST_NOTE = 4000;

export interface ServiceOptions {
  env: Variables;
  /** Takes each log line: one JSON object and a line break. */
  write(line: string): void;
  /** Keeps the store in memory, where it needs no native package and outlives nothing. For the demo. */
  inMemory?: boolean;
}

export interface RunningService {
  url: string;
  port: number;
  /** Resolves once no job is waiting or running. */
  idle(): Promise<void>;
  /** Hands running jobs back to the store, to be resumed by the next start or by another replica. */
  stop(): Promise<void>;
}

const handler: Handler = {
  run: async (...args) => (await import('./jobs/handler.js')).run(...args),
  giveUp: async (...args) => (await import('./jobs/handler.js')).giveUp(...args),
};

/** Rejects with a `Failure` for a wrong environment, a store that cannot be used or a port that is taken. */
export async function startService(options: ServiceOptions): Promise<RunningService> {
  const config = readConfig(options.env);
  const app = Fastify({
    // Fastify's own lines would hold requests' URLs and errors that nobody has redacted.
    logger: {
      level: 'fatal',
      base: null,
      timestamp: () => `,"time":"${new Date().toISOString()}"`,
      formatters: { level: (level) => ({ level }) },
      stream: options,
    },
    requestTimeout: 30_000,
  });
  const log = app.log.child({}, { level: config.logLevel });
  const redactor = createRedactor({ secrets: config.secrets });
  // The round trip through bytes mends a character that the cut has halved, which PostgreSQL would refuse.
  const scrub = (text: string): string => Buffer.from(redactor.text(text).slice(0, LONGEST_NOTE)).toString();
  const store = await openStore(config, options, (error) => log.warn(`queue upkeep: ${scrub(error.message)}`));

  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  let wake: Service['wake'] = () => {};
  const service: Service = { config, store, log, scrub, metrics: createMetrics(store), wake: (cause) => wake(cause) };
  addRoutes(app, service, stopping.signal);
  const { host } = config;
  await app.listen({ host, port: config.port }).catch(async (error: unknown) => {
    await store.close();
    throw new UsageError(`Cannot listen on ${host}:${config.port} (${messageOf(error)}). Check HOST and PORT.`);
  });

  // While the store is away the worker says so, and the next tick makes up for this one.
  const askFor = (chore: Chore): Promise<void> =>
    store.enqueue(chore).then(
      () => wake(),
      () => {},
    );
  await askFor({ kind: 'restore' });
  await askFor({ kind: 'sweep', again: true });
  const timers = [
    setInterval(() => void askFor({ kind: 'sweep' }), config.timings.catchUp),
    // A dead replica's hold can be put back as soon as its lock has expired.
    setInterval(() => void askFor({ kind: 'restore' }), Math.min(config.timings.lease, config.timings.catchUp)),
  ];
  const worker = startWorker(service, handler, stopping.signal);
  wake = worker.wake;

  const { port } = app.server.address() as AddressInfo;
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
  const storeName = options.inMemory ? 'memory' : config.databaseUrl ? 'postgres' : 'sqlite';
  // At any log level, since it is how a caller learns the port.
  log.child({}, { level: 'info' }).info({ port, store: storeName }, `listening on ${url}`);
  if (!config.nullstone.apiKey) log.warn('NULLSTONE_API_KEY is not set: reviews stay offline and nothing is delivered');
  if (!config.grants && config.servesSeveral) {
    log.warn('GRANTS_FILE is not set: every repository in ALLOWED_REPOS can change all that the Nullstone key reaches');
  }

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    log.info('stopping');
    timers.forEach(clearInterval);
    stopping.abort(new Error('The service stopped. The job goes on at the next start, or on another replica.'));
    // Webhooks are still stored meanwhile: GitHub would not send them again.
    const late = sleep(config.timings.stop, true, { ref: false });
    if (await Promise.race([worker.drained(), late])) log.warn('some jobs did not end in time, and will be resumed');
    const cut = setTimeout(() => app.server.closeAllConnections(), 2000);
    await app.close();
    clearTimeout(cut);
    await store.close();
    log.info('stopped');
  };
  return {
    url,
    port,
    async idle() {
      while ((await store.jobs(['waiting', 'running'], 1)).length > 0) await sleep(25);
    },
    stop: () => (stopped ??= stop()),
  };
}

async function openStore(
  config: Config,
  { inMemory, env }: ServiceOptions,
  onError: (error: Error) => void,
): Promise<Store> {
  if (config.databaseUrl && !inMemory) {
    const { postgresStore } = await import('./store/postgres.js');
    return postgresStore({ url: config.databaseUrl, env, leaseMs: config.timings.lease, onError });
  }
  const [{ sqliteStore }, { openDatabaseFile, openDatabaseInMemory }] = await Promise.all([
    import('./store/sqlite.js'),
    import('./store/sqlite-database.js'),
  ]);
  return sqliteStore(await (inMemory ? openDatabaseInMemory() : openDatabaseFile(config.dataDir)));
}

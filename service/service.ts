import type { FastifyBaseLogger } from 'fastify';
import type { Config } from './config.js';
import type { Metrics } from './metrics.js';
import type { Store } from './store/store.js';

/** What the routes and the jobs share. */
export interface Service {
  config: Config;
  store: Store;
  log: FastifyBaseLogger;
  metrics: Metrics;
  /** Text as it may be stored or logged: bounded, and without the service's secrets. */
  scrub(text: string): string;
  /** Tells this process's worker that a job may be due. */
  wake(cause?: 'webhook'): void;
}

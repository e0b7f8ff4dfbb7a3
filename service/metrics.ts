import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { JOB_STATES, type Store } from './store/store.js';

/** No label holds a name from a repository: `/metrics` needs no token. */
export interface Metrics {
  registry: Registry;
  webhooks: Counter<'result'>;
  webhookSeconds: Histogram;
  attempts: Counter<'kind' | 'result'>;
  attemptSeconds: Histogram<'kind'>;
}

export function createMetrics(store: Store): Metrics {
  const registry = new Registry();
  const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `nullstone_gitops_${name}`,
    help,
    registers: [registry],
  });
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  new Gauge({
    ...named('jobs', 'Jobs in the store, by state. Absent while the store cannot be reached.'),
    labelNames: ['state'],
    async collect() {
      const counts = await store.counts().catch(() => undefined);
      this.reset();
      if (counts) for (const state of JOB_STATES) this.set({ state }, counts[state]);
    },
  });
  return {
    registry,
    webhooks: new Counter({ ...named('webhooks_total', 'Webhooks received, by result.'), labelNames: ['result'] }),
    webhookSeconds: new Histogram({
      ...named('webhook_seconds', 'Time taken to answer a webhook.'),
      buckets: [0.005, 0.025, 0.1, 0.5, 2, 10],
    }),
    attempts: new Counter({
      ...named('attempts_total', 'Attempts at jobs, by kind and result.'),
      labelNames: ['kind', 'result'],
    }),
    attemptSeconds: new Histogram({
      ...named('attempt_seconds', 'Time taken by an attempt at a job.'),
      labelNames: ['kind'],
      buckets: [1, 5, 30, 120, 600, 3600],
    }),
  };
}

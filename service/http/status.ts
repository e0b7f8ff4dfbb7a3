import type { Journal } from '../../src/flows/context.js';
import type { TargetRecord } from '../../src/flows/deliver/records.js';
import { PROBLEMS, SURVEYS, TARGETS, type Survey } from '../jobs/ledger.js';
import type { Delivery, Job, JobState, Store } from '../store/store.js';

const ROWS = 50;

/** What the status page shows. A script gets it as JSON. */
export interface Status {
  counts: Record<JobState, number>;
  /** What keeps catch-up from its work, or a workspace on a held version. */
  problems: string[];
  failures: Job[];
  targets: TargetRecord[];
  jobs: Job[];
  repositories: { repository: string; lookedAt: number }[];
  deliveries: Delivery[];
}

export async function readStatus(store: Store): Promise<Status> {
  const { journal } = store;
  const [counts, failures, open, done, deliveries, targets, surveys, problems] = await Promise.all([
    store.counts(),
    store.jobs(['failed'], ROWS),
    store.jobs(['running', 'waiting'], ROWS),
    store.jobs(['done'], ROWS),
    store.deliveries(ROWS),
    under<TargetRecord>(journal, TARGETS),
    under<Survey>(journal, SURVEYS),
    under<string>(journal, PROBLEMS),
  ]);
  return {
    counts,
    problems: [
      ...problems.map(([, problem]) => problem),
      ...surveys.flatMap(([repository, { problem }]) =>
        problem ? `Cannot catch up on ${repository}: ${problem}` : [],
      ),
    ],
    failures,
    targets: targets.map(([, target]) => target),
    jobs: [...open, ...done],
    repositories: surveys.map(([repository, { at }]) => ({ repository, lookedAt: at })),
    deliveries,
  };
}

async function under<T>(journal: Journal, prefix: string): Promise<[name: string, value: T][]> {
  const entries: [string, T][] = [];
  for (const key of await journal.keys(prefix)) {
    const value = await journal.get<T>(key);
    if (value !== undefined) entries.push([key.slice(prefix.length), value]);
  }
  return entries;
}

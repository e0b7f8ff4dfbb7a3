import type { Journal } from '../../src/flows/context.js';
import type { TargetRecord } from '../../src/flows/deliver/records.js';
import { frozenUntil } from '../../src/settings/windows.js';
import {
  HISTORIES,
  MARKS,
  PROBLEMS,
  STANDINGS,
  SURVEYS,
  TARGETS,
  type HistoryEntry,
  type Mark,
  type Standing,
  type Survey,
  type SurveyedTarget,
} from '../jobs/ledger.js';
import type { Delivery, Job, JobState, Store } from '../store/store.js';
import { keyOf } from '../task.js';

const ROWS = 50;

/** One target of a repository, whether or not anything was delivered to it. */
export interface Environment extends Omit<SurveyedTarget, 'windows'>, Standing {
  /** The end of the freeze window that it is in. */
  frozenUntil?: number;
  last?: TargetRecord;
  /** The newest commit of its branch that the service has taken up. */
  head?: string;
  /** Newest first. */
  history: HistoryEntry[];
}

/** What comes after a failure. Only with `retry` can running the same job again help. */
export type NextStep = 'retry' | 'automatic' | 'fix' | 'comment' | 'superseded';

/** What the status page shows. A script gets it as JSON. */
export interface Status {
  counts: Record<JobState, number>;
  /** What keeps catch-up from its work, or a workspace on a held version. */
  problems: string[];
  failures: (Job & { next: NextStep })[];
  targets: TargetRecord[];
  jobs: Job[];
  repositories: { repository: string; lookedAt: number; environments: Environment[] }[];
  deliveries: Delivery[];
}

export async function readStatus(store: Store): Promise<Status> {
  const { journal } = store;
  const [counts, failed, open, done, deliveries, records, surveys, problems] = await Promise.all([
    store.counts(),
    store.jobs(['failed'], ROWS),
    store.jobs(['running', 'waiting'], ROWS),
    store.jobs(['done'], ROWS),
    store.deliveries(ROWS),
    under<TargetRecord>(journal, TARGETS),
    under<Survey>(journal, SURVEYS),
    under<string>(journal, PROBLEMS),
  ]);
  const targets = records.map(([, target]) => target);
  const repositories = [];
  for (const [repository, survey] of surveys) {
    const delivered = targets.filter((target) => target.repository === repository);
    const environments = await environmentsOf(journal, repository, survey, delivered);
    repositories.push({ repository, lookedAt: survey.at, environments });
  }
  return {
    counts,
    problems: [
      ...problems.map(([, problem]) => problem),
      ...surveys.flatMap(([repository, { problem }]) =>
        problem ? `Cannot catch up on ${repository}: ${problem}` : [],
      ),
    ],
    failures: failed.map((job) => ({ ...job, next: nextStep(job, [...failed, ...done]) })),
    targets,
    jobs: [...open, ...done],
    repositories,
    deliveries,
  };
}

function nextStep({ task, cause, updatedAt }: Job, ended: Job[]): NextStep {
  if (cause === 'outage') return 'automatic';
  if (task.kind === 'command') return 'comment';
  const isLater = (other: Job): boolean =>
    other.updatedAt > updatedAt && other.task.kind === task.kind && keyOf(other.task) === keyOf(task);
  if (ended.some(isLater)) return 'superseded';
  return cause === 'repository' ? 'fix' : 'retry';
}

/** In the order of the settings. A target that was added since the last catch-up comes last. */
async function environmentsOf(
  journal: Journal,
  repository: string,
  survey: Survey,
  delivered: TargetRecord[],
): Promise<Environment[]> {
  const surveyed = survey.targets ?? [];
  const added = delivered.filter(({ stack, env }) => !surveyed.some((one) => one.stack === stack && one.env === env));
  const environments: Environment[] = [];
  for (const { branch, stack, env, frozen, windows = [] } of [...surveyed, ...added] as SurveyedTarget[]) {
    const mark = await journal.get<Mark>(MARKS + keyOf({ kind: 'deliver', repository, branch }));
    const history = (await journal.get<HistoryEntry[]>(`${HISTORIES}${repository}/${stack}/${env}`)) ?? [];
    const last = delivered.find((one) => one.stack === stack && one.env === env);
    const standing = await journal.get<Standing>(`${STANDINGS}${repository}/${stack}/${env}`);
    environments.push({
      ...(standing ?? { applied: null, conditions: [], orphans: [] }),
      branch,
      stack,
      env,
      last,
      head: mark?.sha,
      history,
      frozen,
      frozenUntil: frozenUntil(windows, Date.now()),
    });
  }
  return environments;
}

async function under<T>(journal: Journal, prefix: string): Promise<[name: string, value: T][]> {
  const entries: [string, T][] = [];
  for (const key of await journal.keys(prefix)) {
    const value = await journal.get<T>(key);
    if (value !== undefined) entries.push([key.slice(prefix.length), value]);
  }
  return entries;
}

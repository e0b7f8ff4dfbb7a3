import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../../src/failure.js';
import { dependenciesOf } from './dependencies.js';
import type { Environment, Intent, Run, RunRequest, SyncRequest, Workspace } from './model.js';
import type { RunQueue } from './runs.js';
import type { Director } from './script.js';
import type { Store } from './store.js';
import { syncEnvironment } from './sync.js';

/** The stand-in's moving parts. */
export interface Platform {
  store: Store;
  director: Director;
  queue: RunQueue;
}

export function startRun(platform: Platform, workspace: Workspace, request: RunRequest): Intent {
  const kind = request.isDestroy ? 'block-down' : 'block-apply';
  const intent = addIntent(platform.store, workspace.env, { intent: kind, status: 'running' });
  addRuns(platform, intent, workspace, request);
  settle(platform.store, intent, outcomeOfRuns(platform.store, intent));
  return intent;
}

/** Queues a run, with those that it brings about on its dependencies: launches before it, or destroys after it. */
function addRuns(platform: Platform, intent: Intent, workspace: Workspace, request: RunRequest): Run {
  const { store, queue } = platform;
  const known = intent.runs.find((other) => other.workspace === workspace);
  if (known) return known;
  const run = queue.add(intent, workspace, request);
  const { dependencyRuns } = store.behaviour;
  const { isDestroy, destroyDependencies = '' } = request;
  const isNamed = ({ block, env }: Workspace): boolean =>
    destroyDependencies === '*' || destroyDependencies.split(',').includes(`${env.stack.id}/${block.id}/${env.id}`);
  for (const dependency of dependenciesOf(store, workspace)) {
    if (isDestroy && dependency.applied && isNamed(dependency)) {
      (addRuns(platform, intent, dependency, request).awaits ??= []).push(run);
    } else if (!isDestroy && !workspace.applied && !dependency.applied && dependencyRuns !== 'none') {
      const isApproved = dependencyRuns === 'approved' || request.isApproved;
      (run.awaits ??= []).push(addRuns(platform, intent, dependency, { ...request, isApproved }));
    }
  }
  return run;
}

export function startSync(platform: Platform, env: Environment, sync: SyncRequest): Intent {
  const intent = addIntent(platform.store, env, { intent: 'repo-sync', status: 'calculating', sync });
  settle(platform.store, intent, performSync(platform, intent, sync));
  return intent;
}

type Outcome = Pick<Intent, 'status'> & Partial<Pick<Intent, 'statusMessage'>>;

async function performSync({ store, director, queue }: Platform, intent: Intent, sync: SyncRequest): Promise<Outcome> {
  await nextTurn();
  await director.pass('sync', intent);
  const { changed, declared } = syncEnvironment(store, intent.env, sync);
  const startsRuns = sync.autoPlan || sync.autoApply;
  const mayLaunch = startsRuns && store.behaviour.syncLaunches;
  const launched = declared.filter(({ applied, isEnabled }) => mayLaunch && isEnabled && !applied);
  if (changed.length + launched.length === 0) return { status: store.behaviour.noOpStatus };
  const request = { commitSha: sync.commitInfo.commitSha ?? '', isApproved: sync.autoApply || null };
  for (const workspace of startsRuns ? changed : []) {
    if (workspace.applied) queue.add(intent, workspace, request);
  }
  const launches = launched.map((workspace) => queue.add(intent, workspace, request));
  for (const run of launches) {
    const dependencies = dependenciesOf(store, run.workspace);
    run.awaits = launches.filter(({ workspace }) => dependencies.includes(workspace));
  }
  intent.status = 'running';
  store.changed();
  return outcomeOfRuns(store, intent);
}

async function outcomeOfRuns(store: Store, { runs }: Intent): Promise<Outcome> {
  await store.until(() => runs.every((run) => run.ended));
  const [bad] = ['failed', 'cancelled'].flatMap((status) => runs.filter((run) => run.status === status));
  return bad ? { status: bad.status, statusMessage: bad.statusMessage } : { status: 'completed' };
}

function addIntent(store: Store, env: Environment, fields: Pick<Intent, 'intent' | 'status' | 'sync'>): Intent {
  const intent = {
    id: store.nextId(),
    createdAt: store.now(),
    env,
    statusMessage: '',
    ended: false,
    runs: [],
    ...fields,
  };
  store.intents.push(intent);
  return intent;
}

function settle(store: Store, intent: Intent, outcome: Promise<Outcome>): void {
  void outcome
    .catch((error: unknown) => ({ status: 'failed', statusMessage: messageOf(error) }))
    .then((fields) => {
      Object.assign(intent, fields, { ended: true });
      store.changed();
    });
}

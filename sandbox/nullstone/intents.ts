import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../../src/failure.js';
import type { Environment, Intent, Run, SyncRequest, Workspace } from './model.js';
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

export function startRun(
  platform: Platform,
  workspace: Workspace,
  request: Pick<Run, 'commitSha' | 'isApproved'>,
): Intent {
  const intent = addIntent(platform.store, workspace.env, { intent: 'block-apply', status: 'running' });
  platform.queue.add(intent, workspace, request);
  settle(platform.store, intent, outcomeOfRuns(platform.store, intent));
  return intent;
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
  const changed = syncEnvironment(store, intent.env, sync);
  if (changed.length === 0) return { status: store.behaviour.noOpStatus };
  const request = { commitSha: sync.commitInfo.commitSha ?? '', isApproved: sync.autoApply || null };
  for (const workspace of sync.autoPlan || sync.autoApply ? changed : []) {
    if (workspace.applied) queue.add(intent, workspace, request);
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

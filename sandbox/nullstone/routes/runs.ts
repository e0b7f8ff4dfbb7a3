import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { WebSocket } from 'ws';
import { staysInside } from '../archive.js';
import { unappliedChanges } from '../changes.js';
import { startRun, startSync, type Platform } from '../intents.js';
import type { Environment, Intent, Run, RunRequest, SyncRequest, Workspace } from '../model.js';
import { badRequest, field, found, invalid, Refusal } from '../refusal.js';
import type { Store } from '../store.js';
import { streamLog, streamObject, type LogStreams } from '../streams.js';
import { intentView, pageView, runView, workflowView } from '../views.js';
import { ENV, envAt, param, STACK, stackAt, WORKSPACE, workspaceAt } from './lookup.js';

export function runRoutes(app: FastifyInstance, platform: Platform, streams: LogStreams): void {
  const { store } = platform;
  const runAt = (request: FastifyRequest): Run => {
    const [stack, uid] = [stackAt(store, request), param(request, 'run')];
    const run = store.visibleRuns.find((one) => one.uid === uid && one.workspace.env.stack === stack);
    return found(run, `run ${uid}`);
  };
  const workflowAt = (request: FastifyRequest): Run => {
    const [workspace, id] = [workspaceAt(store, request), Number(param(request, 'id'))];
    const run = [...store.runs, ...store.visibleRuns].find(
      (one) => one.workflowId === id && one.workspace === workspace,
    );
    return found(run, `workflow ${id}`);
  };
  const intentAt = (request: FastifyRequest): Intent => {
    const [stack, id] = [stackAt(store, request), Number(param(request, 'id'))];
    const intent = store.intents.find((one) => one.id === id && one.env.stack === stack);
    return found(intent, `workflow ${id}`);
  };
  /** A route that is a WebSocket too. Something absent is refused before the upgrade. */
  const streamed = <T>(
    url: string,
    find: (request: FastifyRequest) => T,
    view: (subject: T) => object,
    stream = (socket: WebSocket, subject: T): void => streamObject(store, socket, () => view(subject)),
  ): void =>
    void app.route({
      method: 'GET',
      url,
      preHandler: async (request) => void find(request),
      handler: async (request) => view(find(request)),
      wsHandler: (socket, request) => stream(socket, find(request)),
    });

  app.get(`${STACK}/workspaces/:workspace/runs`, async (request) => {
    const workspace = workspaceAt(store, request);
    const runs = store.visibleRuns.filter((run) => run.workspace === workspace);
    return pageView(store, runs.map((run) => runView(store, run, { inList: true })).reverse(), request.query);
  });
  app.post(`${STACK}/workspaces/:workspace/runs`, async (request) => {
    const workspace = workspaceAt(store, request);
    const wanted = readRunRequest(store, workspace, request.body);
    if (!wanted) return { skipped: true, reason: 'The workspace has no unapplied changes.' };
    const intent = startRun(platform, workspace, wanted);
    if (store.behaviour.createRunAnswer === 'workflow') return intentView(store, intent);
    return runView(store, Object.assign(intent.runs[0]!, { visible: true }));
  });
  app.get(`${STACK}/runs/:run`, async (request) => runView(store, runAt(request)));
  streamed(
    `${STACK}/runs/:run/logs`,
    runAt,
    () => found<object>(undefined, 'an HTTP route for logs'),
    (socket, run) => streamLog(store, streams, socket, run),
  );

  streamed(`${WORKSPACE}/workspace_workflows/:id`, workflowAt, (run) => workflowView(store, run));
  streamed(`${STACK}/intent_workflows/:id`, intentAt, (intent) => intentView(store, intent));
  app.get(`${ENV}/intent_workflows`, async (request) => {
    const env = envAt(store, request);
    const intents = store.intents.filter((intent) => intent.env === env);
    return pageView(
      store,
      intents.map((intent) => intentView(store, intent, { inList: true })).reverse(),
      request.query,
    );
  });
  app.post(`${ENV}/iac_syncs`, async (request) => {
    const env = envAt(store, request);
    return intentView(store, startSync(platform, env, readSyncRequest(env, request.body)));
  });
}

/** Undefined when the run's condition is not met. */
function readRunRequest(store: Store, workspace: Workspace, body: unknown): RunRequest | undefined {
  const condition = field(body, 'if', 'string') ?? '';
  if (!['', 'any-changes'].includes(condition)) throw badRequest('if', 'must be empty or any-changes');
  const isDestroy = field(body, 'isDestroy', 'boolean') ?? false;
  const destroyDependencies = field(body, 'destroyDependencies', 'string') ?? '';
  if (!/^(\*|\d+\/\d+\/\d+(,\d+\/\d+\/\d+)*)?$/.test(destroyDependencies)) {
    throw badRequest('destroyDependencies', 'must be empty, * or a list of <stack id>/<block id>/<env id>');
  }
  if (!workspace.effective.source) throw invalid('workspace', 'has no module');
  const known = microsOf(field(body, 'latestUpdateAt', 'string'));
  if (Number.isNaN(known)) throw badRequest('latestUpdateAt', 'must be an RFC 3339 time');
  if (store.behaviour.staleRun === 'refused' && known < microsOf(workspace.latestUpdateAt)) {
    throw new Refusal(409, 'The workspace has changed since latestUpdateAt.');
  }
  const commitSha = field(body, 'commitSha', 'string') ?? '';
  const isApproved = field(body, 'isApproved', 'boolean') ?? null;
  if (condition && unappliedChanges(store, workspace).length === 0) return undefined;
  return { commitSha, isApproved, isDestroy, destroyDependencies };
}

function microsOf(time: string | null | undefined): number {
  if (time == null) return -Infinity;
  const [, seconds = '', fraction = '', zone = ''] = /^(\d{4}-.{5}T.{8})(?:\.(\d+))?(Z|[+-].{5})$/.exec(time) ?? [];
  return Date.parse(seconds + zone) * 1000 + Number(fraction.padEnd(6, '0').slice(0, 6));
}

function readSyncRequest(env: Environment, body: unknown): SyncRequest {
  const commitInfo = field(body, 'commitInfo', 'object') ?? {};
  const repository = field(commitInfo, 'repository', 'object') ?? {};
  for (const name of ['provider', 'host', 'owner', 'name', 'url']) {
    if (!field(repository, name, 'string')) throw badRequest(`commitInfo.repository.${name}`, 'is required');
  }
  const files = field(body, 'yamlConfigFiles', 'object') ?? {};
  for (const path of Object.keys(files)) {
    if (!staysInside(path)) throw badRequest('yamlConfigFiles', `has a path that is not plainly relative: ${path}`);
    field(files, path, 'string');
  }
  const automationTool = field(body, 'automationTool', 'string') ?? '';
  if (env.manualSyncDisabled && !automationTool) {
    throw new Refusal(403, `Manual syncs are disabled in ${env.name}.`, { type: 'problems/manual-iac-sync-disabled' });
  }
  return {
    autoPlan: field(body, 'autoPlan', 'boolean') ?? false,
    autoApply: field(body, 'autoApply', 'boolean') ?? false,
    automationTool,
    commitInfo: commitInfo as SyncRequest['commitInfo'],
    yamlConfigFiles: files as Record<string, string>,
  };
}

import type { FastifyInstance } from 'fastify';
import { discardChange, editWorkspace } from '../changes.js';
import type { Platform } from '../intents.js';
import type { Config } from '../model.js';
import { badRequest, field, found } from '../refusal.js';
import { forProvider } from '../run-files.js';
import { changesView, configView, listView, workspaceView } from '../views.js';
import { setVariableText, useVersion } from '../workspace-config.js';
import { keyOf, param, STACK, stackAt, WORKSPACE, workspaceAt } from './lookup.js';

export function workspaceRoutes(app: FastifyInstance, platform: Platform): void {
  const { store } = platform;
  const show = (config: Config | undefined): object =>
    configView(store, found(config?.source ? config : undefined, 'the config'));

  app.get(`${STACK}/workspaces`, async (request) => {
    const stack = stackAt(store, request);
    const views = store.workspaces.filter(({ env }) => env.stack === stack).map((one) => workspaceView(platform, one));
    return listView(store, views);
  });
  app.get(WORKSPACE, async (request) => workspaceView(platform, workspaceAt(store, request)));
  for (const which of ['latest', 'current', 'effective'] as const) {
    app.get(`${WORKSPACE}/configs/${which}`, async (request) => show(workspaceAt(store, request)[which]));
  }
  app.get(`${STACK}/workspaces/:workspace/run-configs/latest`, async (request) => {
    const workspace = workspaceAt(store, request);
    const run = store.runKeys.get(keyOf(request));
    const config = run?.workspace === workspace ? run.config : workspace.latest;
    return { ...show(forProvider(config)), workspaceUid: workspace.uid };
  });

  app.get(`${WORKSPACE}/automation`, async (request) => {
    const { isEnabled } = found(store.behaviour.syncLaunches ? workspaceAt(store, request) : undefined, 'the route');
    return { isEnabled, autoDeploy: false };
  });

  app.get(`${WORKSPACE}/changes`, async (request) => changesView(platform, workspaceAt(store, request)));
  app.delete(`${WORKSPACE}/changes/:id`, async (request, reply) => {
    discardChange(store, workspaceAt(store, request), Number(param(request, 'id')));
    reply.code(204);
  });
  app.put(`${WORKSPACE}/module`, async (request, reply) => {
    const [source, version] = [field(request.body, 'module', 'string'), field(request.body, 'moduleVersion', 'string')];
    if (!version) throw badRequest('moduleVersion', 'is required');
    editWorkspace(store, workspaceAt(store, request), (config) =>
      useVersion(store, config, source || config.source, version),
    );
    reply.code(204);
  });
  app.put(`${WORKSPACE}/variables`, async (request, reply) => {
    const variables = field({ variables: request.body }, 'variables', 'list') ?? [];
    editWorkspace(store, workspaceAt(store, request), (config) => {
      for (const entry of variables) {
        setVariableText(config, field(entry, 'key', 'string') ?? '', field(entry, 'value', 'string') ?? '');
      }
    });
    reply.code(204);
  });
}

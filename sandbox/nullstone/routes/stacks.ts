import type { FastifyInstance, FastifyRequest } from 'fastify';
import { channelId } from '../events.js';
import type { Stack } from '../model.js';
import { badRequest, found } from '../refusal.js';
import { named, stackNamed } from '../stacks.js';
import type { Store } from '../store.js';
import { blockView, envView, listView } from '../views.js';
import { ENV, envAt, orgAt, param, STACK, stackAt } from './lookup.js';

const SLACK = { id: 1, tool: 'slack' };

export function stackRoutes(app: FastifyInstance, store: Store): void {
  const get = (path: string, answer: (request: FastifyRequest) => unknown): void =>
    void app.get(path, async (request) => answer(request));
  const byName = (request: FastifyRequest): Stack =>
    found(stackNamed(store, orgAt(store, request), param(request, 'stack')), `stack ${param(request, 'stack')}`);
  const inStack = <T extends { stack: Stack }>(list: T[], request: FastifyRequest): T[] => {
    const stack = stackAt(store, request);
    return list.filter((item) => item.stack === stack);
  };

  get('/orgs/:org/stacks', async (request) => {
    await store.beforeLookup?.();
    const org = orgAt(store, request);
    const stacks = store.stacks.filter(({ orgName }) => orgName === org);
    return listView(store, stacks);
  });
  get('/orgs/:org/stacks_by_name/:stack', byName);
  get('/orgs/:org/stacks_by_name/:stack/envs/:env', (request) =>
    envView(found(named(store.envs, byName(request), param(request, 'env')), `env ${param(request, 'env')}`)),
  );
  get(`${STACK}/envs`, (request) => listView(store, inStack(store.envs, request).map(envView)));
  get(`${STACK}/blocks`, (request) => listView(store, inStack(store.blocks, request).map(blockView)));
  get(ENV, (request) => envView(envAt(store, request)));
  get('/orgs/:org/apps', (request) => {
    const org = orgAt(store, request);
    return store.blocks.filter(({ stack, type }) => stack.orgName === org && type === 'Application').map(blockView);
  });
  // Nothing is ever deployed to the stand-in's apps.
  get(`${STACK}/apps/:block/envs/:env`, (request) => {
    const env = found(named(store.envs, stackAt(store, request), param(request, 'env')), 'the env');
    return { appId: Number(param(request, 'block')), envId: env.id, version: '', commitSha: '' };
  });
  get(`${ENV}/events`, (request) => listView(store, envAt(store, request).events));
  get(`${ENV}/gitops_configs`, (request) => {
    const env = found(store.behaviour.gitopsRoute ? envAt(store, request) : undefined, 'the route');
    const config = { envId: env.id, isEnabled: true, isAutoApplyEnabled: true };
    const configs = [
      ...env.gitopsBranches.map((gitBranch) => ({ triggerType: 'branch', gitBranch })),
      ...env.gitopsEvents.map((triggerType) => ({ triggerType, gitBranch: '' })),
    ].map((trigger, index) => ({ ...config, ...trigger, gitopsConnectionId: index + 1 }));
    return listView(store, configs);
  });

  get('/orgs/:org/integrations', (request) => {
    const orgName = orgAt(store, request);
    return listView(store, store.slackChannels.length > 0 ? [{ ...SLACK, orgName }] : []);
  });
  get(`/orgs/:org/integrations/${SLACK.id}/status`, (request) => {
    orgAt(store, request);
    return {
      isConnected: true,
      slackChannels: store.slackChannels.map((name) => ({ id: channelId(store, name), name })),
    };
  });
  // `iac test` asks for blocks that do not exist yet, so the block's id is not checked.
  app.post(`${STACK}/subdomains/:block/envs/:env/nullstone_reservation`, async (request) => {
    const env = envAt(store, request);
    if (typeof request.body !== 'string') throw badRequest('body', 'must be a JSON string');
    const isRandom = request.body.includes('random()');
    return { isRandom, subdomainName: isRandom ? `random-${env.id}` : request.body, domainName: 'nullstone.example' };
  });
}

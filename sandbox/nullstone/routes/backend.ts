import { createHash } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Platform } from '../intents.js';
import type { Workspace } from '../model.js';
import { field, found, Refusal } from '../refusal.js';
import { simulatedState } from '../simulated-state.js';
import type { TerraformEngine } from '../terraform.js';
import { REGISTRY } from '../tool-settings.js';
import { orgAt, param } from './lookup.js';

export const DISCOVERY = '/.well-known/terraform.json';
export const BACKEND = '/terraform/v2';
const WORKSPACE = `${BACKEND}/workspaces/ws-:uid`;
/** The refusal that makes Terraform send a state inline, not to an upload address. */
const INLINE_STATE_ONLY = 'param is missing or the value is empty: state';

/** As much of Terraform's `remote` backend as a local plan and apply use: workspaces, locks and state. */
export function backendRoutes(
  app: FastifyInstance,
  { store, queue }: Platform,
  engine: TerraformEngine | undefined,
): void {
  const workspaceAt = (request: FastifyRequest): Workspace => {
    const [uid, org] = [param(request, 'uid'), param(request, 'org')];
    const workspace = store.workspaces.find((one) => one.uid === uid && (!org || one.env.stack.orgName === org));
    return found(workspace, `workspace ${uid}`);
  };
  const stateOf = async (request: FastifyRequest): Promise<string> => {
    const workspace = workspaceAt(request);
    await engine?.catchUpState(workspace);
    // Terraform and its providers would take a simulated state for a real one, so they are told that there is none.
    const isTool = /terraform|tofu|go-/i.test(request.headers['user-agent'] ?? '');
    return found(workspace.state ?? (isTool ? undefined : simulatedState(workspace)), 'the state');
  };
  const setLock = (workspace: Workspace, locked: boolean): object => {
    workspace.locked = locked;
    store.changed();
    return { data: workspaceResource(workspace) };
  };
  app.addContentTypeParser('application/vnd.api+json', { parseAs: 'string' }, async (_: unknown, body: string) =>
    body ? (JSON.parse(body) as unknown) : undefined,
  );

  app.get(DISCOVERY, async () => ({
    'tfe.v2': `${BACKEND}/`,
    'tfe.v2.1': `${BACKEND}/`,
    'modules.v1': `${REGISTRY}/`,
  }));
  app.get(`${BACKEND}/ping`, async (_, reply) => void reply.code(204).header('tfp-api-version', '2.5'));
  // Without the entitlement to operations, Terraform plans and applies on the user's machine.
  app.get(`${BACKEND}/organizations/:org/entitlement-set`, async (request) => ({
    data: {
      id: orgAt(store, request),
      type: 'entitlement-sets',
      attributes: { operations: false, 'state-storage': true },
    },
  }));
  app.get(`${BACKEND}/organizations/:org/workspaces`, async (request) => {
    const org = orgAt(store, request);
    const data = store.workspaces.filter(({ env }) => env.stack.orgName === org).map(workspaceResource);
    return { data, meta: { pagination: { 'current-page': 1, 'total-pages': 1, 'total-count': data.length } } };
  });
  app.get(`${BACKEND}/organizations/:org/workspaces/:uid`, async (request) => ({
    data: workspaceResource(workspaceAt(request)),
  }));

  app.post(`${WORKSPACE}/actions/lock`, async (request) => {
    const workspace = workspaceAt(request);
    if (workspace.locked || queue.active(workspace)) throw new Refusal(409, 'The workspace is locked.');
    return setLock(workspace, true);
  });
  for (const action of ['unlock', 'force-unlock']) {
    app.post(`${WORKSPACE}/actions/${action}`, async (request) => setLock(workspaceAt(request), false));
  }

  app.get(`${WORKSPACE}/current-state-version`, async (request) =>
    stateResource(request, workspaceAt(request), await stateOf(request)),
  );
  app.get(`${WORKSPACE}/state`, async (request) => stateOf(request));
  app.post(`${WORKSPACE}/state-versions`, async (request, reply) => {
    const workspace = workspaceAt(request);
    if (!workspace.locked) throw new Refusal(409, 'The workspace must be locked to write its state.');
    workspace.state = acceptState(workspace, field(field(request.body, 'data', 'object'), 'attributes', 'object'));
    reply.code(201);
    return stateResource(request, workspace, workspace.state);
  });
}

function acceptState(workspace: Workspace, attributes: unknown): string {
  const state = Buffer.from(field(attributes, 'state', 'string') ?? '', 'base64').toString();
  if (!state) throw new Refusal(422, INLINE_STATE_ONLY);
  if (createHash('md5').update(state).digest('hex') !== field(attributes, 'md5', 'string')) {
    throw new Refusal(422, 'The state does not match its md5.');
  }
  const [old, next] = [headOf(workspace.state ?? state), headOf(state)];
  if (!field(attributes, 'force', 'boolean') && (next.lineage !== old.lineage || next.serial < old.serial)) {
    throw new Refusal(409, "The state does not follow the workspace's current one.");
  }
  return state;
}

function headOf(state: string): { lineage: string; serial: number } {
  return JSON.parse(state) as { lineage: string; serial: number };
}

function workspaceResource({ uid, locked }: Workspace): object {
  const attributes = { name: uid, locked, operations: false, 'execution-mode': 'local', 'terraform-version': 'latest' };
  return { id: `ws-${uid}`, type: 'workspaces', attributes };
}

function stateResource(request: FastifyRequest, { uid }: Workspace, state: string): object {
  const { serial } = headOf(state);
  const url = `${request.protocol}://${request.host}${WORKSPACE.replace(':uid', uid)}/state`;
  return {
    data: { id: `sv-${serial}`, type: 'state-versions', attributes: { serial, 'hosted-state-download-url': url } },
  };
}

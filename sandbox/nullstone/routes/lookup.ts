import type { FastifyRequest } from 'fastify';
import type { Block, Environment, Stack, Workspace } from '../model.js';
import { found, Refusal } from '../refusal.js';
import { workspaceOf } from '../stacks.js';
import type { Store } from '../store.js';

export const STACK = '/orgs/:org/stacks/:stack';
export const ENV = `${STACK}/envs/:env`;
export const WORKSPACE = `${STACK}/blocks/:block/envs/:env`;

export function param(request: FastifyRequest, name: string): string {
  return (request.params as Record<string, string>)[name] ?? '';
}

export function keyOf(request: FastifyRequest): string {
  return /^Bearer (.*)/.exec(request.headers.authorization ?? '')?.[1] ?? '';
}

// Each of these finds what a request's path names, or refuses the request.

export function orgAt(store: Store, request: FastifyRequest): string {
  const org = param(request, 'org');
  if (!store.orgs.has(org)) throw new Refusal(403, `You are not a member of the organization ${org}`);
  return org;
}

export function stackAt(store: Store, request: FastifyRequest): Stack {
  const [org, id] = [orgAt(store, request), param(request, 'stack')];
  const stack = store.stacks.find((candidate) => candidate.orgName === org && String(candidate.id) === id);
  return found(stack, `stack ${id}`);
}

function memberAt<T extends Block | Environment>(store: Store, request: FastifyRequest, kind: string, list: T[]): T {
  const [stack, id] = [stackAt(store, request), param(request, kind)];
  const member = list.find((candidate) => candidate.stack === stack && String(candidate.id) === id);
  return found(member, `${kind} ${id}`);
}

export function envAt(store: Store, request: FastifyRequest): Environment {
  return memberAt(store, request, 'env', store.envs);
}

/** By its uid, or by its block and environment. */
export function workspaceAt(store: Store, request: FastifyRequest): Workspace {
  const uid = param(request, 'workspace');
  if (!uid) return workspaceOf(store, memberAt(store, request, 'block', store.blocks), envAt(store, request));
  const stack = stackAt(store, request);
  const workspace = store.workspaces.find((candidate) => candidate.uid === uid && candidate.env.stack === stack);
  return found(workspace, `workspace ${uid}`);
}

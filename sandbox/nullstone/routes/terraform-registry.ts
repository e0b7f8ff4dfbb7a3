import { randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { pack } from '../archive.js';
import type { Files, Module } from '../model.js';
import { found } from '../refusal.js';
import { findModule } from '../registry.js';
import type { Store } from '../store.js';
import { REGISTRY } from '../tool-settings.js';
import { param } from './lookup.js';

/** The tool sends no key with a download, so an address under this path is its own secret. */
export const ARCHIVES = '/terraform/v1/archives';

/** Terraform's module registry protocol, by which one module calls another. It needs the key. */
export function terraformRegistryRoutes(app: FastifyInstance, store: Store): void {
  const offered = new Map<string, Files>();
  const moduleAt = (request: FastifyRequest): Module =>
    found(findModule(store, `${param(request, 'org')}/${param(request, 'name')}`), 'the module');

  app.get(`${REGISTRY}/:org/:name/:system/versions`, async (request) => ({
    modules: [{ versions: moduleAt(request).versions.map(({ version }) => ({ version })) }],
  }));
  app.get(`${REGISTRY}/:org/:name/:system/:version/download`, async (request, reply) => {
    const version = moduleAt(request).versions.find((one) => one.version === param(request, 'version'));
    const id = randomUUID();
    offered.set(id, found(version?.files, 'the version'));
    reply.code(204).header('x-terraform-get', `${ARCHIVES}/${id}/module.tar.gz`);
  });
  app.get(`${ARCHIVES}/:id/module.tar.gz`, async (request) =>
    pack(found(offered.get(param(request, 'id')), 'the archive')),
  );
}

import { randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { pack } from '../archive.js';
import type { Files, Module } from '../model.js';
import { found } from '../refusal.js';
import { findModule } from '../registry.js';
import type { Store } from '../store.js';
import { param } from './lookup.js';

/** The tool learns this path from the discovery document, so it need not be the one that Nullstone uses. */
export const REGISTRY = '/terraform/v1/modules';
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

/** The tool's settings for a run. They send it to the stand-in, also for a module that names the real registry. */
export function registrySettings(address: string, key: string): string {
  return ['api.nullstone.io', new URL(address).host]
    .flatMap((host) => [
      `host "${host}" {\n  services = { "modules.v1" = "${address}${REGISTRY}/" }\n}\n`,
      `credentials "${host}" {\n  token = "${key}"\n}\n`,
    ])
    .join('');
}

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Registry } from './packages.js';

/** Official modules name their children by this host. */
const PUBLIC_HOST = 'api.nullstone.io';

/** Terraform's module registry protocol on loopback. We read Nullstone's registry for the tool, so it needs no key. */
export interface ModuleRegistry {
  /** For the tool's settings: the services that take the place of each host's own. */
  hosts: Record<string, { services: Record<string, string> }>;
  /** What kept it from answering, where Nullstone itself failed. */
  failures: unknown[];
  close(): Promise<void>;
}

/** The host by which a module's source names the registry at `address`. Terraform takes only a host with a dot. */
export function registryHost(address: string): string {
  return new URL(address).host.replace(/^[^.:]+(?=:|$)/, '127.0.0.1');
}

export async function openRegistry(registry: Registry, address: string): Promise<ModuleRegistry> {
  const secret = randomBytes(16).toString('hex');
  const route = new RegExp(`^/${secret}/([\\w-]+/[\\w-]+)/\\w+/(?:versions|([\\w.+-]+)/(download|module\\.tar\\.gz))$`);
  const failures: unknown[] = [];

  async function answer(url: string): Promise<[status: number, body?: string | Buffer]> {
    const [, source, version, wanted] = route.exec(url.replace(/\?.*/s, '')) ?? [];
    const versions = source ? await registry.versions(source) : undefined;
    if (!source || !versions) return [404];
    if (!version) return [200, JSON.stringify({ modules: [{ versions: versions.map((one) => ({ version: one })) }] })];
    if (!versions.includes(version)) return [404];
    return wanted === 'download' ? [204] : [200, await registry.archive(source, version)];
  }

  const server = createServer((request, response) => {
    answer(request.url ?? '').then(
      ([status, body]) => response.writeHead(status, { 'x-terraform-get': './module.tar.gz' }).end(body),
      (error: unknown) => {
        failures.push(error);
        // The tool would retry a status from 500 up, and our client already has.
        response.writeHead(424).end();
      },
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const services = { 'modules.v1': `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/` };
  return {
    hosts: { [PUBLIC_HOST]: { services }, [registryHost(address)]: { services } },
    failures,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { emptyNullstone } from '../support/world.js';
import { MODULES, registryModule } from './example.js';

/** The sandbox with the example modules, the stacks `primary` and `global`, and a client for it. */
export async function startOrganization() {
  const sandbox = await emptyNullstone();
  const dns = [
    registryModule('domain', 'domain/aws/route53'),
    registryModule('subdomain', 'subdomain/aws/route53', { connections: { domain: 'domain/aws/route53?' } }),
  ];
  for (const module of [...MODULES, ...dns]) sandbox.addModule(module);
  sandbox.addStack('primary', ['dev', 'production']);
  sandbox.addStack('global', ['global']);
  sandbox.addBlock('shared-vpc', { module: 'acme/network' });
  sandbox.addBlock('gcp-vpc', { module: 'acme/gcp-network' });
  sandbox.addBlock('bare');
  sandbox.addBlock('acme-domain', { stack: 'global', module: 'acme/domain' });
  sandbox.store.slackChannels.push('deploys');
  const client = createNullstone({
    address: sandbox.url,
    apiKey: sandbox.apiKey,
    org: 'acme',
    network: createNetwork({}),
  });
  return { sandbox, client };
}

export type Organization = Awaited<ReturnType<typeof startOrganization>>;

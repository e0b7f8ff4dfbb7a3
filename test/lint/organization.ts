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

/** Valid in that organization, and with most of what a config can hold. */
export const FULL_CONFIG = {
  '.nullstone/config.yml': `version: "0.1"
events:
  deploys:
    actions:
      - app-deployed
    statuses: [completed, failed]
    blocks:
      - api
    targets:
      slack:
        channels:
          - deploys
      webhook:
        url: https://ci.example.com/deployed
subdomains:
  www:
    module: acme/subdomain
    connections:
      domain: global.global.acme-domain
    dns:
      template: "www.{{ NULLSTONE_ENV }}"
apps:
  api:
    module: acme/service
    module_version: 1.2.0
    connections:
      network:
        stack_name: primary
        block_name: shared-vpc
    vars:
      cpu: 256
      release: "16"
      public: true
      ports: [80, 443]
      health:
        path: /up
    environment:
      HOST: "{{ NULLSTONE_ENV }}.example.com"
      URL: "https://{{ HOST }}"
    capabilities:
      logs:
        module: acme/log-shipper
        connections:
          store: db
        vars:
          level: info
  site:
    module: acme/site
datastores:
  db:
    module: acme/postgres
    connections:
      network: main
    is_shared: true
    metadata:
      dataclassification: restricted
networks:
  main:
    module: acme/network
`,
  '.nullstone/dev.yml': `version: "0.1"
apps:
  api:
    vars:
      cpu: 128
    environment:
      LOG_LEVEL: debug
    capabilities:
      logs:
        module: acme/log-shipper
        vars:
          level: debug
datastores:
  db:
    module: acme/postgres
    connections:
      network: production.shared-vpc
    metadata:
      dataclassification: operational
`,
};

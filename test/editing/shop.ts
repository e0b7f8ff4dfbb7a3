// A repository with one embedded module, and a lock file with the linter's example modules.
import { LOCK_FILE, parseCatalog, renderLock } from '../../src/lint/catalog.js';
import { MODULES, registryModule } from '../lint/example.js';

export const CONFIG = '.nullstone/config.yml';
export const PRODUCTION = '.nullstone/production.yml';
export const SETTINGS = '.github/nullstone-gitops.yml';
export const MANIFEST = 'modules/api/.nullstone/module.yml';
export const VARIABLES = 'modules/api/variables.tf';

const access = registryModule('postgres-access', 'capability:datastores/aws/postgres', {
  connections: { postgres: 'datastore/aws/postgres:*' },
  appCategories: ['container'],
  description: 'Lets an app into a database.',
});
Object.assign(access.versions[0].manifest, { env_variables: { POSTGRES_URL: { sensitive: true } } });

export const REGISTRY = [
  ...MODULES,
  access,
  registryModule('cdn', 'capability:ingress/aws/cdn', { appCategories: ['static-site'] }),
  registryModule('subdomain', 'subdomain/aws/route53'),
];

export const MODULE_FILES = {
  [LOCK_FILE]: renderLock(parseCatalog(JSON.stringify(REGISTRY), 'the examples')),
  [MANIFEST]: `org_name: acme
name: api
description: The shop's API.
category: app
subcategory: container
provider_types: [aws]
platform: ecs
`,
  [VARIABLES]: `variable "replicas" {
  type        = number
  default     = 1
  description = "How many copies run."
}

variable "signing" {
  type      = string
  default   = "default-hush"
  sensitive = true
}

variable "env_vars" {
  type = map(string)
}

data "ns_connection" "network" {
  name     = "network"
  contract = "network/aws/vpc"
}
`,
};

export const BASE = `version: "0.1"

apps:
  api:
    module: acme/api
    connections:
      network: main
    vars:
      replicas: 2
    environment:
      GREETING: hello
    capabilities:
      logs:
        module: acme/log-shipper
        vars:
          level: info

datastores:
  db:
    module: acme/postgres
    connections:
      network: main

networks:
  main:
    module: acme/network
  gcp:
    module: acme/gcp-network
`;

export const OVERRIDE = `version: "0.1"

apps:
  api:
    vars:
      replicas: 4
    capabilities:
      logs:
        vars:
          level: warn
`;

export const SHOP = {
  ...MODULE_FILES,
  '.git/HEAD': '',
  [CONFIG]: BASE,
  [PRODUCTION]: OVERRIDE,
  [SETTINGS]: 'org: acme\ntargets:\n  - { branch: main, stack: primary, env: dev }\n',
};

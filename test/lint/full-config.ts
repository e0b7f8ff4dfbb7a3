/** Valid in the sandbox's organization, and with most of what a config can hold. */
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

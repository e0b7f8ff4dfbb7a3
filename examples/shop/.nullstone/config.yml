version: "0.1"

apps:
  api:
    # Embedded: its source is in modules/api.
    module: acme/api-service
    vars:
      replicas: 2
      cpu: 256
    environment:
      LOG_LEVEL: info
      SHOP_URL: "https://{{ NULLSTONE_ENV }}.shop.example.com"
    capabilities:
      postgres:
        module: nullstone/aws-postgres-access
        connections:
          postgres: db

datastores:
  db:
    module: nullstone/aws-rds-postgres
    connections:
      network: network
    vars:
      postgres_version: "17"
      instance_class: db.t4g.small

networks:
  network:
    module: nullstone/aws-network
    vars:
      enable_vpc_endpoints: true

version: "0.1"

apps:
  api:
    module: acme/service
    vars:
      image: registry.example.com/orders/api:1.4.2
    environment:
      LOG_LEVEL: info
    capabilities:
      uploads:
        module: acme/bucket-access

datastores:
  jobs:
    module: acme/queue
  uploads:
    module: acme/bucket

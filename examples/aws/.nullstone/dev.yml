version: "0.1"

apps:
  api:
    vars:
      prefix: orders-dev
      cpu: 512

datastores:
  jobs:
    vars:
      name: orders-dev-jobs
  uploads:
    vars:
      name: orders-dev-uploads

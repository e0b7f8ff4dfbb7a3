version: "0.1"

apps:
  api:
    vars:
      prefix: orders-production
      cpu: 1024

datastores:
  jobs:
    vars:
      name: orders-production-jobs
  uploads:
    vars:
      name: orders-production-uploads

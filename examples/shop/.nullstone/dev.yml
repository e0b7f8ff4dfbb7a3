version: "0.1"

apps:
  api:
    vars:
      replicas: 1
    environment:
      LOG_LEVEL: debug

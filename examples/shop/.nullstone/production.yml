version: "0.1"

apps:
  api:
    vars:
      replicas: 4
      cpu: 1024
    environment:
      SHOP_URL: https://shop.example.com

datastores:
  db:
    vars:
      instance_class: db.m7g.large

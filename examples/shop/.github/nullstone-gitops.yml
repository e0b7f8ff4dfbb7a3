org: acme
targets:
  - branch: main
    stack: primary
    env: dev
    on_merge: apply
  - branch: main
    stack: primary
    env: production
    on_merge: publish

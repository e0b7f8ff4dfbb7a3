org: acme
tests:
  modules:
    acme/api-service:
      matrix:
        cpu: [256, 1024]
      tools:
        - tool: terratest
          dir: terratest
        - tool: junit
          command: [pytest, tftest]
        - tool: terraform-compliance
          features: features
        - tool: command
          command: [terraform, fmt, -check, -recursive]

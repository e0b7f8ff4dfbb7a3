name: nullstone-deliver

on:
  push:
    branches: [main]

permissions:
  contents: read
  pull-requests: write
  checks: write
  statuses: read
  deployments: write

# A delivery is never cancelled. Of those that wait only the newest runs, and it delivers the branch's head.
concurrency:
  group: nullstone-deliver-${{ github.ref }}
  cancel-in-progress: false

jobs:
  deliver:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: hashicorp/setup-terraform@v3
        with:
          terraform_wrapper: false
      - uses: nullstone-gitops/nullstone-gitops@v0
        with:
          api-key: ${{ secrets.NULLSTONE_API_KEY }}

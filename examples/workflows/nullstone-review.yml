name: nullstone-review

on:
  pull_request:
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: write
  checks: read
  statuses: read
  deployments: read

# A new push cancels the review of the last, which puts back what it holds.
# Every edit is reviewed again, since it may change the base branch, and since a skipped job would leave a
# required check waiting.
concurrency:
  group: nullstone-review-${{ github.event.pull_request.number || github.ref }}
  cancel-in-progress: true

jobs:
  review:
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

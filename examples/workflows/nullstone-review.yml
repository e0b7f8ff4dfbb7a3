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
# A new base branch is reviewed again. Any other edit has a group and a check name of its own, so that its
# skipped job neither cancels a review nor stands in for its result.
concurrency:
  group: nullstone-review-${{ github.event.action == 'edited' && !github.event.changes.base && format('edit-{0}', github.run_id) || github.event.pull_request.number || github.ref }}
  cancel-in-progress: true

jobs:
  review:
    name: ${{ github.event.action == 'edited' && !github.event.changes.base && 'edited' || 'review' }}
    if: ${{ !(github.event.action == 'edited' && !github.event.changes.base) }}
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

name: nullstone-commands

on:
  issue_comment:
    types: [created]

permissions:
  contents: read
  pull-requests: write
  checks: write
  statuses: read
  deployments: write

# Each comment has a group of its own, or a later one would drop a command that waits.
concurrency:
  group: nullstone-commands-${{ github.event.comment.id }}
  cancel-in-progress: false

jobs:
  commands:
    if: github.event.issue.pull_request && (startsWith(github.event.comment.body, '/nullstone') || startsWith(github.event.comment.body, '`/nullstone'))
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

name: CI
on:
  pull_request:
  push:
    branches: [main]
  workflow_call:
permissions:
  contents: read
concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache-dependency-path: examples/testing/modules/api/terratest/go.sum
      - uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - uses: opentofu/setup-opentofu@v1
        with:
          tofu_wrapper: false
      - run: .ci/run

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
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      NULLSTONE_ADDR: http://127.0.0.1:9
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - name: Run the committed bundles on the example
        run: |
          node dist/cli.js lint examples/shop --offline
          node dist/cli.js fmt examples/shop --check
          node dist/cli.js package examples/shop/modules/api
      - run: npm ci
      - run: npm run build
      # Most other tests send POSIX signals, run shell scripts or compare file modes.
      - run: npm test -- test/yaml test/config test/format test/lint/rules test/modules/interface test/modules/shared-code test/repo/checkout

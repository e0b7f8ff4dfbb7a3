name: nullstone-drift

on:
  schedule:
    - cron: '17 6 * * 1-5'

permissions:
  contents: read
  issues: write

# One check at a time.
concurrency:
  group: nullstone-drift-check
  cancel-in-progress: false

jobs:
  drift:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: nullstone-gitops/nullstone-gitops@v0
        with:
          api-key: ${{ secrets.NULLSTONE_API_KEY }}

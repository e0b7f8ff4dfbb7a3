name: nullstone-apply

on:
  workflow_dispatch:
    inputs:
      stack:
        description: Stack
        required: true
        default: primary
      env:
        description: Environment
        required: true
      block:
        description: Block
        required: true
      publish:
        description: Publish the block's module first
        type: boolean
        default: true
      auto-approve:
        description: Apply without approval in Nullstone
        type: boolean
        default: false

permissions:
  contents: read
  deployments: read

# One run at a time for each workspace.
concurrency:
  group: nullstone-apply-${{ inputs.stack }}-${{ inputs.env }}-${{ inputs.block }}
  cancel-in-progress: false

jobs:
  apply:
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
          stack: ${{ inputs.stack }}
          env: ${{ inputs.env }}
          block: ${{ inputs.block }}
          publish: ${{ inputs.publish }}
          auto-approve: ${{ inputs.auto-approve }}

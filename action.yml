name: nullstone-gitops
description: Lints, publishes, plans and delivers Nullstone config and modules, from pull request to production.
branding:
  icon: git-pull-request
  color: purple

inputs:
  command:
    description: '`auto` chooses by the event. Otherwise `review`, `deliver`, `promote`, `apply`, `plan`, `publish`, `drift` or `lint`.'
    default: auto
  api-key:
    description: A Nullstone API key. Falls back to `NULLSTONE_API_KEY`.
  org:
    description: The Nullstone organization. Falls back to `NULLSTONE_ORG`, then to `org` in the settings.
  address:
    description: The address of Nullstone's API. Falls back to `NULLSTONE_ADDR`, then to the hosted service.
  github-token:
    description: Reads commits, and writes comments, labels, checks and the drift issue.
    default: ${{ github.token }}
  working-directory:
    description: The folder that holds `.nullstone/`, where that is not the top of the repository.
    default: .
  stack:
    description: The stack to plan or apply in. Falls back to `NULLSTONE_STACK`.
  env:
    description: >-
      The environment to plan or apply in. Falls back to `NULLSTONE_ENV`. With `stack`, it is also the default branch's
      target where the settings name none.
  targets:
    description: >-
      Narrows a review, a delivery or a drift check to these targets, each as `env` or `stack/env`, separated by commas or
      lines. Jobs that differ in it, or in `env`, each keep a comment of their own.
  block:
    description: >-
      The block to plan or apply. Falls back to `NULLSTONE_BLOCK`, then to the one block that uses the published module.
  module-path:
    description: The folder of the module to publish, from `working-directory`. By default the block's, or the only one.
  publish:
    description: Whether `apply` and `plan` first publish the commit's build of the module, and use it.
    default: 'true'
  auto-approve:
    description: Whether to apply without approval in Nullstone, where the policy allows the plan.
    default: 'false'
  async:
    description: Whether `apply` ends once the run is queued, instead of following it.
    default: 'false'
  fix:
    description: What a review does with automatic fixes. `suggest` posts them, `commit` pushes them, `none` does neither.
    default: none
  comment:
    description: Whether to write comments and the drift issue. A comment command is answered either way.
    default: 'true'

outputs:
  version:
    description: The module version that was published or found. With several modules, the first in `versions`.
  versions:
    description: 'JSON: the version of each module, by `org/name`.'
  has-changes:
    description: '`true`, `false` or `unknown`. It is `false` only when everything affected was planned and nothing changes.'
  add:
    description: Resources to add, over the plans that could be read. Empty when `has-changes` is `unknown`.
  change:
    description: Resources to change, counted like `add`.
  destroy:
    description: Resources to destroy or replace, counted like `add`.
  run-url:
    description: The page in Nullstone of the first run that failed, else of the first run or sync.
  exit-code:
    description: The step's exit code.
  report:
    description: The path of a JSON file with the whole result.
  junit:
    description: The path of a JUnit file with the modules' tests. Empty when the step did not get to them.
  plan-json:
    description: >-
      A folder with `<stack>.<env>.<block>.json` for each plan on the runner, as `show -json` gives it but without
      sensitive values. Empty when there was no such plan.
  leftover-state:
    description: >-
      The state files of resources that tests left behind, one path a line, or empty. The runner deletes them after the
      job, so upload them.

runs:
  using: node24
  main: dist/action.js
  post: dist/post.js

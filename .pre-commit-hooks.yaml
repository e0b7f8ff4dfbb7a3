# dist/ is committed and needs only Node, so pre-commit has nothing to install.
- id: nullstone-lint
  name: Lint Nullstone config
  entry: dist/cli.js lint --offline
  language: script
  files: (^|/)\.nullstone/|(^|/)\.github/nullstone-gitops\.|\.tf$
  pass_filenames: false
- id: nullstone-fmt
  name: Normalize Nullstone config
  entry: dist/cli.js fmt
  language: script
  files: (^|/)\.nullstone/
  pass_filenames: false

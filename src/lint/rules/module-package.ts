import type { Rule } from '../rule.js';

export const modulePackage: Rule = {
  name: 'module-package',
  severity: 'error',
  summary:
    'An embedded module cannot be packaged: a path, a symlink or an `include` pattern leaves the repository, or cannot be followed.',
  details:
    "[Shared code](modules.md#shared-code) inside the repository is packaged. A file of the module's own folder that no pattern selects is reported by `package` alone, since a build may create it or `--include` may add it.",
  example: `
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: block
 # modules/queue/main.tf
 module "tags" {
-  source = "../../../platform/tags"
+  source = "../tags"
 }
 # modules/tags/main.tf
 variable "team" {}`,
};

import type { Rule } from '../rule.js';

export const moduleSyntax: Rule = {
  name: 'module-syntax',
  severity: 'error',
  summary: 'A `.tf` file of an embedded module that the config uses does not parse, so its interface is not known.',
  details:
    'Only a fault in the blocks, brackets or quotes is an error. A single value that is not understood gets a warning, since Terraform may still accept it.',
  example: `
 # .nullstone/config.yml
 blocks:
   jobs:
     module: acme/queue
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: block
 # modules/queue/variables.tf
 variable "size" {
   default = 1
+}`,
};

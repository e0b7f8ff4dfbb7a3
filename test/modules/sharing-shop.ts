import { EXAMPLE, MAIN_TF } from '../support/world.js';

const CALL = '\nmodule "shared" {\n  source = "../shared"\n}\n';
export const FOURTH = 'lib/names/main.tf';
export const fourth = (name: string) => `resource "terraform_data" "${name}" {
  input = [file("\${path.module}/words.txt"), templatefile("\${path.root}/../../scripts/hello.tpl", { name = "${name}" })]
}
`;

/** The example with a second module. Both call a third, which calls a fourth. */
export const SHARING_SHOP = {
  '.nullstone/config.yml': `${EXAMPLE['.nullstone/config.yml']}\nblocks:\n  jobs:\n    module: acme/jobs\n`,
  [MAIN_TF]: EXAMPLE[MAIN_TF] + CALL,
  'modules/jobs/.nullstone/module.yml': 'org_name: acme\nname: jobs\ncategory: block\nprovider_types: [aws]\n',
  'modules/jobs/main.tf': `resource "terraform_data" "jobs" {\n  input = file("\${path.module}/../../lib/names/words.txt")\n}\n${CALL}`,
  'modules/shared/main.tf': 'module "names" {\n  source = "../../lib/names"\n}\n',
  [FOURTH]: fourth('first'),
  'lib/names/words.txt': 'one two\n',
  'lib/names/README.md': 'Not packaged.\n',
  'scripts/hello.tpl': 'Hello, ${name}\n',
};

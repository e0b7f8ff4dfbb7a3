import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { textFile } from '../../src/runner-plan/capabilities.js';
import { providersOnly } from '../../src/runner-plan/leaving.js';
import { describeWithTool, onPath } from '../support/needs.js';
import { describeWithProviders, installingFrom, PROVIDERS, TOOLS } from '../support/providers.js';
import { edited } from '../support/world.js';
import { actionsInPlan, CONFIG, inPlaceOfExample, moduleFiles, runnerWorld, withCodeInPlans } from './world.js';

const OWN_PROVIDER = `provider "random" {
  alias = "own"
}
resource "random_id" "role" {
  provider    = random.own
  byte_length = 4
}
`;
const TEMPLATE = `{{ range . }}
module "{{ .TfModuleName }}" {
  source  = "{{ .Source }}/any"
  version = "{{ .SourceVersion }}"
  app     = "web"
}
{{ end }}
resource "terraform_data" "task" {
  input = [{{ range .ExceptNeedsDestroyed }}{{ .TfModuleAddr }}.role, {{ end }}]
}
`;

for (const { program, toolName } of TOOLS) {
  describeWithProviders(program, `a removed capability that configures a provider, with ${program}`, () => {
    test('is shown as destroyed, as its merge destroys it', async () => {
      const app = 'version: "0.1"\napps:\n  web:\n    module: acme/web\n';
      const access = `variable "app" {}\n${OWN_PROVIDER}module "inner" {\n  source = "./inner"\n}
resource "terraform_data" "grant" {\n  input = var.app\n}\noutput "role" {\n  value = random_id.role.hex\n}\n`;
      const files = inPlaceOfExample({
        [CONFIG]: `${app}    capabilities:\n      db: { module: acme/access }\n`,
        ...moduleFiles('access', 'capability', access, 'include: [inner/*.tf]\n'),
        'modules/access/inner/main.tf': OWN_PROVIDER,
        ...moduleFiles('web', 'app', 'locals {}\n', `tool_name: ${toolName}\n`),
        'modules/web/capabilities.tf.tmpl': TEMPLATE,
      });
      const options = { terraform: onPath(program), mirror: PROVIDERS };
      const world = await runnerWorld(files, options, { env: installingFrom(PROVIDERS) });
      const { rows, pull, outputs } = await world.review({ [CONFIG]: app });

      const expected = [
        'delete module.cap_db.module.inner.random_id.role',
        'delete module.cap_db.random_id.role',
        'delete module.cap_db.terraform_data.grant',
        'update terraform_data.task',
      ];
      expect(rows).toMatchObject([{ status: 'planned', alsoWithout: [], notes: [] }]);
      expect([actionsInPlan(rows[0]), outputs.destroy]).toEqual([expected, '3']);
      expect(await world.merge(pull)).toEqual({ web: expected });
    });
  });
}

describe('what is kept of a removed capability', () => {
  const files = (uri: string) => [
    textFile('main.tf', `provider "api" {\n  auth {\n    uri = ${uri}\n  }\n}\nresource "api_user" "this" {}\n`),
    textFile(
      'inputs.tf',
      `variable "path" {}\nvariable "unused" {}\ndata "link" "db" {\n  depends_on = [api_user.this]\n}
locals {\n  uri = "\${data.link.db.host}/\${var.path}"\n  name = api_user.this.name\n}\n`,
    ),
  ];
  const state = [{ address: 'module.cap_db.api_user.this', managed: true, provider: 'module.cap_db.provider["api"]' }];

  test('is its provider, and only what that reads', () => {
    const kept = providersOnly(files('local.uri'), 'cap_db', state);
    expect(kept.variables).toEqual(new Set(['path']));
    expect(kept.files.map(({ content }) => content.toString().replace(/\s+/g, ' '))).toEqual([
      'provider "api" { auth { uri = local.uri } } ',
      'variable "path" { } data "link" "db" { } locals { uri = "${data.link.db.host}/${var.path}" } ',
    ]);
  });

  test('is never a resource that the merge destroys', () => {
    expect(() => providersOnly(files('local.name'), 'cap_db', state)).toThrow(/its own module.cap_db.api_user.this/);
  });
});

describeWithTool('terraform', "the config that Nullstone's provider reads", () => {
  test('has both names of a target, and finds a new unnamed capability by id and by name', async () => {
    const template = 'modules/api/capabilities.tf.tmpl';
    const world = await runnerWorld(edited(template, '\nmodule "', '\n# capability {{ .Id }} {{ .Name }}$&'));
    const { folder, env } = withCodeInPlans(`
      import { readFileSync, writeFileSync } from 'node:fs';
      const { NULLSTONE_ADDR, NULLSTONE_API_KEY } = process.env;
      const { stack_id, workspace_uid } = JSON.parse(readFileSync('.nullstone/active-workspace.yml'));
      const path = '/orgs/acme/stacks/' + stack_id + '/workspaces/' + workspace_uid + '/run-configs/latest';
      const answer = await fetch(NULLSTONE_ADDR + path, { headers: { authorization: 'Bearer ' + NULLSTONE_API_KEY } });
      const seen = { ...(await answer.json()), rendered: readFileSync('capabilities.tf', 'utf8') };
      if (seen.capabilities.length === 2) writeFileSync(new URL('seen.json', import.meta.url), JSON.stringify(seen));`);
    const entry = (name: string, target: string) =>
      `      - { ${name}module: nullstone/aws-postgres-access, connections: { postgres: ${target} } }\n`;
    const list = `    capabilities:\n${entry('name: postgres, ', 'db')}${entry('', 'network')}\n`;
    await world.review(edited(CONFIG, / {4}capabilities:[^]*?\n\n/, list), { env });

    const { capabilities, rendered } = JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));
    const named = [...rendered.matchAll(/# capability ([1-9]\d*) (\S+)/g)];
    const targets = named.map(([, id, name]) => [
      capabilities.find((each) => each.id === Number(id)).connections.postgres.reference.blockName,
      capabilities.find((each) => each.name === name).connections.postgres.effectiveTarget.blockName,
    ]);
    expect(targets).toEqual([
      ['db', 'db'],
      ['network', 'network'],
    ]);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse, stringify } from 'yaml';
import { onBothFronts, settings } from '../delivery/team.js';
import { describeWith, onPath } from '../support/needs.js';
import { EXAMPLE } from '../support/world.js';
import { CONFIG, isLaunched, LAUNCHES, realRuns } from './blocks.js';

const terraform = onPath('terraform') ?? onPath('tofu');
const CONFIG_FILES = Object.keys(EXAMPLE).filter((path) => path.startsWith('.nullstone/'));
const PASSWORD = 'only-the-state-has-this';

const DATABASE = {
  'modules/database/.nullstone/module.yml':
    'org_name: acme\nname: database\nfriendly_name: Database\ndescription: A database.\ncategory: datastore\nprovider_types: [aws]\nplatform: postgres\nis_public: false\ntool_name: terraform\n',
  'modules/database/main.tf': `resource "terraform_data" "shard" {
  for_each = toset(["eu", "us"])
  input    = sensitive(join("-", ${JSON.stringify(PASSWORD.split('-'))}))
}
`,
};

describeWith('terraform', terraform, 'with real Terraform', () =>
  onBothFronts((start) =>
    test('a stack is imported, gains a database and an app, and loses them again', async () => {
      const rules = {
        ...DATABASE,
        ...settings({ dev: LAUNCHES, production: 'apply' }, { policy: { max_destroy: 0 } }),
      };
      const files = { ...rules, ...Object.fromEntries(CONFIG_FILES.map((path) => [path, null])) };
      const team = await start({ terraform, files, seeded: rules, behaviour: { syncLaunches: true } });
      const { world, nullstone } = team;
      expect(await world.cli(['import'])).toMatchObject({ code: 0 });
      const imported = Object.fromEntries(
        CONFIG_FILES.map((path) => [path, readFileSync(join(world.checkout.dir, path), 'utf8')]),
      );
      await team.merge(imported);
      expect(nullstone.runs).toEqual([]);

      const config = parse(imported[CONFIG]);
      const postgres = { module: 'nullstone/aws-postgres-access', connections: { postgres: 'orders' } };
      config.datastores.orders = { module: 'acme/database' };
      config.apps.checkout = { module: 'acme/api-service', capabilities: { postgres } };
      const added = await team.propose({ [CONFIG]: stringify(config) });
      expect(added.review).toContain('The delivery launches `checkout` and `orders` in `dev`.');
      await team.merge(added.pull);
      expect([realRuns(team), realRuns(team, 'production')]).toEqual([['orders', 'checkout'], []]);
      expect(await team.command(added.pull, '/nullstone launch production')).toMatchObject({ reaction: 'rocket' });
      expect(String(nullstone.workspace('orders', 'production').state)).toContain(PASSWORD);

      const { pull } = await team.merge({ [CONFIG]: imported[CONFIG] });
      const say = async (words: string) => (await team.command(pull, `/nullstone destroy ${words}`)).answer;
      expect(await say('production orders')).toContain('`primary/production/checkout` connects to `orders`');
      for (const env of ['dev', 'production']) {
        expect(await say(`${env} checkout`)).toContain('**destroy** `terraform_data.service`');
        await say(`${env} checkout --confirm`);
        expect(await say(`${env} orders`)).toContain('**destroy** `terraform_data.shard["eu"]`');
        expect(await say(`${env} orders --confirm`)).toContain(`Destroyed 2 resources in ${env}`);
        expect(realRuns(team, env)).toEqual(['orders', 'checkout', 'destroy checkout', 'destroy orders']);
        expect(['orders', 'checkout', 'api'].map((block) => isLaunched(team, block, env))).toEqual([
          false,
          false,
          true,
        ]);
      }
      expect(nullstone.runs.filter(({ log }) => log.includes('simulated'))).toEqual([]);
      expect(pull.comments.filter(({ body }) => body.includes(PASSWORD))).toEqual([]);
      expect(await team.status()).toMatchObject(Array(2).fill({ state: 'current', orphans: [] }));
    }, 600_000),
  ),
);

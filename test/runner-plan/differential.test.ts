import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { describeWithTool } from '../support/needs.js';
import { EXAMPLE, MAIN_TF } from '../support/world.js';
import { actionsInPlan, CONFIG, DEV, moduleFiles, runnerWorld } from './world.js';

/** `PLAN_SEED` and `PLAN_CHANGES` make a longer search. */
const [SEED, CHANGES] = [Number(process.env.PLAN_SEED ?? 7), Number(process.env.PLAN_CHANGES ?? 6)];

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
const small = fc.integer({ min: 0, max: 2 });
const environment = fc.dictionary(fc.constantFrom('A', 'B', 'C'), fc.constantFrom('1', '{{ NULLSTONE_ENV }}', '<&>'), {
  noNullPrototype: true,
});

/** A whole repository. Each change is from one of these to the next, so values are set, changed and dropped. */
const repository = fc.record({
  workers: fc.record({ declared: fc.boolean(), fallback: small, base: maybe(small), dev: maybe(small) }),
  environment: fc.tuple(environment, environment),
  queues: fc.uniqueArray(fc.record({ name: fc.constantFrom('jobs', 'mail'), size: maybe(small), dev: maybe(small) }), {
    selector: ({ name }) => name,
  }),
  queueFallback: small,
  postgres: maybe(fc.record({ named: fc.boolean(), target: maybe(fc.constantFrom('db', 'network', 'production.db')) })),
  version: maybe(fc.constantFrom('16', '17')),
});
type Repository = typeof repository extends fc.Arbitrary<infer T> ? T : never;

const counted = (name: string, fallback: number) =>
  `variable "${name}" {\n  type = number\n  default = ${fallback}\n}\nresource "terraform_data" "${name}" {\n  count = var.${name}\n}\n`;

function filesOf({ workers, environment: [everywhere, inDev], queues, queueFallback, postgres, version }: Repository) {
  const access = postgres && {
    name: postgres.named ? 'postgres' : undefined,
    module: 'nullstone/aws-postgres-access',
    connections: { postgres: postgres.target },
  };
  const capabilities = [
    ...queues.map(({ name, size }) => ({ name, module: 'acme/queue', vars: { size } })),
    ...(access ? [access] : []),
  ];
  const vars = (value: number | undefined) => ({ workers: workers.declared ? value : undefined });
  const yaml = (config: object) => stringify(JSON.parse(JSON.stringify({ version: '0.1', ...config })));
  return {
    [CONFIG]: yaml({
      apps: { api: { module: 'acme/api-service', vars: vars(workers.base), environment: everywhere, capabilities } },
      datastores: { db: { module: 'nullstone/aws-rds-postgres', vars: { postgres_version: version } } },
      networks: { network: { module: 'nullstone/aws-network' } },
    }),
    [DEV]: yaml({
      apps: {
        api: {
          vars: vars(workers.dev),
          environment: inDev,
          capabilities: queues.map(({ name, dev }) => ({ name, vars: { size: dev } })),
        },
      },
    }),
    [MAIN_TF]: `${EXAMPLE[MAIN_TF]}${workers.declared ? counted('workers', workers.fallback) : ''}resource "terraform_data" "env" {
  for_each         = var.env_vars
  triggers_replace = each.value
}
`,
    ...moduleFiles('queue', 'capability', `variable "app_metadata" {}\n${counted('size', queueFallback)}`),
  };
}

describeWithTool('terraform', 'over random changes', () => {
  test(
    'each plan on the runner has the addresses and actions of the run that its merge causes',
    async () => {
      const samples = fc.sample(repository, { seed: SEED, numRuns: CHANGES, unbiased: true });
      const start = { ...samples.at(-1)!, version: '15', postgres: { named: true, target: 'db' } };
      const world = await runnerWorld(filesOf(start));
      const seen = new Set<string>();
      for (const sample of samples) {
        const { rows, pull, errors } = await world.review(filesOf(sample));
        expect(errors).toEqual([]);
        const planned = Object.fromEntries(rows.map((row) => [row.block, actionsInPlan(row)]));
        const ran = await world.merge(pull);
        expect({ api: [], db: [], ...planned }).toEqual({ api: [], db: [], ...ran });
        for (const action of Object.values(ran).flat()) seen.add(action.split(' ')[0]);
      }
      expect([...seen].sort()).toEqual(['create', 'delete', 'replace', 'update']);
    },
    CHANGES * 90_000,
  );
});

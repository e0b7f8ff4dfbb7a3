// Results as the flows return them, and the ones that the golden comments show.
import { checkPolicy } from '../../src/plan/policy.js';
import type { RenderOptions } from '../../src/report/markdown.js';
import type {
  DeliveryResult,
  DriftResult,
  MergeEffect,
  ReviewResult,
  WorkspaceResult,
} from '../../src/report/results.js';
import { boxed, NO_CHANGES, planText, read, type Block } from '../plan/logs.js';

export const SHA = '4f2a9c17be03d5566a1c0e9b8d7f6a5e4c3b2a10';
const version = '0.0.0-4f2a9c1';
export const OPTIONS: RenderOptions = {
  repository: { owner: 'acme', name: 'shop', url: 'https://github.example/acme/shop' },
  plan: 'full',
  limit: 65_536,
  detailsUrl: 'https://github.example/acme/shop/actions/runs/7',
};

export function workspace(name: string, log?: string | Block[], rest: Partial<WorkspaceResult> = {}): WorkspaceResult {
  const [env, block] = name.split('/');
  const run = log !== undefined && {
    version,
    plan: read(typeof log === 'string' ? log : planText(log)),
    url: `https://nullstone.example/acme/primary/${name}/runs/1`,
  };
  return { stack: 'primary', env, block, status: 'planned', violations: [], notes: [], ...run, ...rest };
}

const common = { sha: SHA, exitCode: 0 as const, warnings: [] };
export const SAME = { groups: [], hidden: [], edges: [], unreadable: [] };

export const review = (rest: Partial<ReviewResult> = {}): ReviewResult => ({
  ...{ ...common, flow: 'review', pullRequest: 12, status: 'reviewed', diff: SAME },
  ...{ diagnostics: [], unchecked: [], modules: [], workspaces: [], ...rest },
});
export const delivery = (rest: Partial<DeliveryResult> = {}): DeliveryResult => ({
  ...{
    ...common,
    flow: 'deliver',
    branch: 'main',
    status: 'delivered',
    diagnostics: [],
    modules: [],
    targets: [],
    ...rest,
  },
});
export const drift = (workspaces: WorkspaceResult[]): DriftResult => ({ ...common, flow: 'drift', workspaces });

export const published = (module: string, rest = {}) => ({
  module,
  dir: 'modules/x',
  status: 'published' as const,
  version,
  ...rest,
});
const cases = (count: number) =>
  Array.from({ length: count }, (_, i) => ({ name: `case_${i}`, status: 'pass' as const }));
const run = (cell: Record<string, string>, rest = {}) => ({
  tool: 'terraform',
  cell,
  passed: true,
  cases: cases(4),
  problems: [],
  ...rest,
});
export const tests = (module: string, rest = {}) => ({
  ...{ ok: true, passed: 4, failed: 0, diagnostics: [] },
  modules: [{ module, status: 'passed' as const, runs: [run({})], leftOut: [], ...rest }],
});

/** `count` workspaces of 50 changes each, of which `destroys` are deletions. The last one failed. */
export function large(count: number, destroys: (index: number) => number) {
  return Array.from({ length: count }, (_, w) => {
    const blocks = Array.from({ length: 50 }, (_, r): Block => {
      const address = `module.app.aws_instance.w${w}_r${r}`;
      return {
        action: r >= 50 - destroys(w) ? 'delete' : r % 2 ? 'update' : 'create',
        address,
        body: ['~ type = "small" -> "größer"'],
      };
    });
    const failure = w === count - 1 ? boxed('Error: Quota exceeded') : '';
    return workspace(
      `env-${w % 4}/app-${w}`,
      planText(blocks) + failure,
      failure ? { status: 'failed', phase: 'plan' } : {},
    );
  });
}

const RESIZE: Block = {
  action: 'update',
  address: 'aws_db_parameter_group.this',
  body: ['  id     = "orders"', '~ family = "postgres15" -> "postgres16"', '  # (4 unchanged attributes hidden)'],
};
const REPLACE: Block = {
  action: 'replace',
  address: 'aws_db_instance.this',
  body: [
    '~ id                = "db-7Q2" -> (known after apply)',
    '~ storage_encrypted = false -> true # forces replacement',
    '+ password          = "hunter2"',
  ],
};
const ALARM: Block = { action: 'create', address: 'aws_cloudwatch_metric_alarm.cpu', body: ['+ threshold = 80'] };
const destroying = workspace('production/orders-db', [
  ALARM,
  REPLACE,
  {
    action: 'delete',
    address: 'aws_iam_role.monitoring',
    remarks: ['because aws_iam_role.monitoring is not in configuration'],
  },
]);
const forbidden = {
  ...destroying,
  violations: checkPolicy(destroying.plan?.summary, { protect: ['aws_db_instance.*'] }),
};
const DENIED = boxed(
  'Error: Invalid value for variable',
  '',
  '  on variables.tf line 4:',
  '   4: variable "storage" {',
  '',
  'Storage must be at least 20.',
);

const SCOPES = [{}, { env: 'dev' }, { env: 'production' }, { env: 'staging' }];
const DIFF = {
  ...SAME,
  compared: SCOPES,
  groups: [
    {
      scopes: SCOPES.slice(0, 3),
      blocks: [
        {
          block: 'orders-db',
          change: 'changed' as const,
          fields: [{ path: 'vars.storage', before: '20', after: '50' }],
        },
      ],
    },
  ],
  edges: [
    { from: 'api', to: 'orders-db' },
    { from: 'worker', to: 'orders-db' },
    { from: 'storefront', to: 'api' },
  ],
};
const INTERFACE = [
  { kind: 'variable', name: 'encrypted', change: 'added', detail: 'bool' },
  { kind: 'connection', name: 'bastion', change: 'removed', detail: 'ingress/aws/bastion' },
];

export const onMerge = (env: string, what: MergeEffect['onMerge'], rest: Partial<MergeEffect> = {}): MergeEffect => ({
  ...{ stack: 'primary', env, onMerge: what, conditions: [], workspaces: 1, ...rest },
});

export const GOLDEN = {
  clean: review({
    targets: [onMerge('dev', 'applies'), onMerge('staging', 'applies')],
    modules: [published('acme/postgres')],
    tests: tests('acme/postgres'),
    workspaces: [workspace('dev/orders-db', NO_CHANGES), workspace('staging/orders-db', NO_CHANGES)],
  }),
  changes: review({
    targets: [onMerge('dev', 'applies'), onMerge('staging', 'applies'), onMerge('production', 'waits')],
    modules: [published('acme/postgres', { interface: INTERFACE })],
    tests: tests('acme/postgres', {
      runs: ['eu', 'us'].flatMap((region) => ['15', '16'].map((engine) => run({ region, engine }))),
    }),
    diff: {
      ...DIFF,
      hidden: [{ scope: { env: 'staging' }, block: 'orders-db', path: 'vars.storage', file: '.nullstone/staging.yml' }],
    },
    workspaces: [
      workspace('staging/orders-db', NO_CHANGES),
      workspace('production/orders-db', undefined, {
        status: 'on-merge',
        version,
        reason: 'Pull requests are not planned here (`plan_pull_requests`), so the change will be planned on merge.',
      }),
      workspace('dev/orders-db', [ALARM, { ...RESIZE, remarks: ['moved from aws_db_parameter_group.main'] }], {
        notes: ['This plan may leave out config that earlier merges changed.'],
      }),
    ],
  }),
  runner: review({
    modules: [published('acme/postgres', { interface: INTERFACE.slice(0, 1) })],
    tests: tests('acme/postgres'),
    targets: [onMerge('dev', 'applies')],
    diff: {
      ...SAME,
      groups: [
        {
          scopes: [{ env: 'dev' }],
          blocks: [{ block: 'orders-db', change: 'changed', fields: [{ path: 'vars.encrypted', after: 'true' }] }],
        },
      ],
    },
    workspaces: [
      workspace('dev/orders-db', [ALARM, REPLACE, RESIZE], {
        ...{ plannedWith: 'runner', url: undefined, alsoWithout: [RESIZE.address] },
        causes: ['The module `acme/postgres` changes.', 'Its config changes.'],
      }),
      workspace(
        'dev/api',
        [{ action: 'update', address: 'aws_security_group_rule.to_db', body: ['~ to_port = 5432 -> 6432'] }],
        {
          ...{ plannedWith: 'runner', url: undefined, version: '1.4.0', alsoWithout: [] },
          causes: ['The merge changes db_port of primary/dev/orders-db, which it can read through a connection.'],
        },
      ),
    ],
  }),
  destroy: review({
    targets: [
      ...['dev', 'staging'].map((env) => onMerge(env, 'applies')),
      onMerge('production', 'waits', {
        refused: true,
        conditions: [
          { type: 'shown', reason: 'forbidden', message: 'The policy forbids the plan of `db`. Change the code.' },
        ],
      }),
    ],
    exitCode: 1,
    modules: [published('acme/postgres', { interface: INTERFACE.slice(0, 1) })],
    tests: tests('acme/postgres'),
    diff: DIFF,
    workspaces: [workspace('dev/orders-db', [ALARM]), workspace('staging/orders-db', NO_CHANGES), forbidden],
  }),
  failure: review({
    targets: [onMerge('dev', 'applies'), onMerge('qa', 'waits'), onMerge('staging', 'waits')],
    exitCode: 1,
    modules: [published('acme/postgres')],
    tests: {
      ...tests('acme/postgres', {
        status: 'untested',
        runs: [],
        leftOut: [{ file: 'tests/real.tftest.hcl', reason: 'It creates real resources.' }],
      }),
      passed: 0,
    },
    warnings: ['The log stream is down, so the log may be incomplete.'],
    workspaces: [
      workspace('qa/orders-db', undefined, {
        status: 'skipped',
        version,
        reason: 'It has an active run. Comment `/nullstone plan qa` once that ends.',
      }),
      workspace('staging/orders-db', planText([ALARM]).replace(/Plan: .*/, '')),
      workspace('dev/orders-db', `Initializing...\n${DENIED}`, { status: 'failed', phase: 'plan' }),
    ],
  }),
  fork: review({
    targets: [onMerge('dev', 'applies'), onMerge('production', 'nothing')],
    offline: 'A fork gets the offline steps only, because a plan runs code with cloud credentials.',
    modules: [
      {
        module: 'acme/postgres',
        dir: 'modules/postgres',
        status: 'withheld',
        reason: 'Its tests did not run.',
      },
    ],
    diff: {
      ...SAME,
      compared: SCOPES,
      groups: [
        ...DIFF.groups,
        {
          scopes: SCOPES,
          blocks: [
            {
              block: 'cache',
              change: 'added',
              fields: [
                { path: 'module', after: 'acme/redis' },
                { path: 'connections.network', after: 'network0' },
              ],
            },
            {
              block: 'network0',
              change: 'changed',
              fields: [{ path: 'module_version', before: '1.9.2', after: '2.0.0' }],
            },
            { block: 'legacy', change: 'removed', fields: [] },
          ],
        },
      ],
    },
    diagnostics: [
      {
        rule: 'format',
        severity: 'warning',
        file: '.nullstone/config.yml',
        line: 3,
        column: 1,
        message: 'The file is not formatted. Run `nullstone-gitops fmt`.',
      },
      {
        ...{ rule: 'format', severity: 'warning', file: '.nullstone/dev.yml', line: 8, column: 1, untouched: true },
        message: 'The file is not formatted. Run `nullstone-gitops fmt`.',
      },
    ],
    unchecked: ['acme/redis'],
    fix: {
      patch: '--- a/.nullstone/config.yml\n+++ b/.nullstone/config.yml\n@@ -3 +2,0 @@\n-    module_version: latest\n',
    },
  }),
  oversize: review({ exitCode: 1, workspaces: large(100, (w) => Number(w % 20 === 0)) }),
  delivery: delivery({
    modules: [published('acme/postgres', { status: 'existing' })],
    targets: [
      {
        stack: 'primary',
        env: 'dev',
        status: 'synced',
        url: 'https://nullstone.example/sync/1',
        versions: { 'acme/postgres': version },
        workspaces: [workspace('dev/orders-db', [ALARM], { status: 'applied' })],
      },
      {
        stack: 'primary',
        env: 'production',
        status: 'needs-approval',
        versions: { 'acme/postgres': version },
        workspaces: [{ ...forbidden, status: 'needs-approval' }],
      },
    ],
  }),
  drift: drift([workspace('dev/api', NO_CHANGES), workspace('production/orders-db', [RESIZE])]),
};

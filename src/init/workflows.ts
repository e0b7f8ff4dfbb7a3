import { lines, scalar } from './yaml-text.js';

export const ACTION = 'nullstone-gitops/nullstone-gitops@v0';
export const KEY_SECRET = 'NULLSTONE_API_KEY';
export const WORKFLOWS = '.github/workflows';

export type Job = 'review' | 'deliver' | 'promote' | 'commands' | 'apply' | 'drift';

export interface WorkflowOptions {
  /** What follows `uses:`. */
  action: string;
  /** The root's folder in the repository. */
  root: string;
  /** The targets' branches. */
  branches: string[];
  /** The default of the form that applies by hand. */
  stack?: string;
  /** What the modules' tests run on. */
  engines: ('terraform' | 'opentofu')[];
  drift: boolean;
  /** Whether a delivery can be left waiting for a check, an approval, a soak or the end of a freeze. */
  promote?: boolean;
  /** Whether the tests of a pull request create real resources. */
  realResources?: boolean;
  /** Whether reviews set labels. */
  labels?: boolean;
  /** Whether pull requests and drift are planned in the job. */
  onRunner?: boolean;
  /** The jobs that another workflow does. */
  without?: Job[];
}

interface Workflow {
  on: string[];
  permissions: string[];
  /** Why the group is what it is. */
  reason: string;
  group: string;
  cancel?: boolean;
  when?: string;
  inputs?: string[];
}

const CLOUD_ROLE = [
  '      # Plans run in this job, so it needs a cloud role that can read and cannot write. For AWS:',
  '      # - uses: aws-actions/configure-aws-credentials@v5',
  '      #   with:',
  '      #     role-to-assume: arn:aws:iam::123456789012:role/nullstone-plan',
  '      #     aws-region: us-east-1',
];

const SETUP = {
  terraform: ['hashicorp/setup-terraform@v3', 'terraform_wrapper'],
  opentofu: ['opentofu/setup-opentofu@v1', 'tofu_wrapper'],
};

/** Names the step before it, and saves what the runner would delete with the job. */
const KEEP_STATE = [
  '        id: nullstone',
  '      # A state file can hold secrets, and whoever can read this repository can download it.',
  "      - if: ${{ always() && steps.nullstone.outputs.leftover-state != '' }}",
  '        uses: actions/upload-artifact@v4',
  '        with:',
  '          name: leftover-state-${{ github.run_attempt }}',
  '          path: ${{ steps.nullstone.outputs.leftover-state }}',
  '          include-hidden-files: true',
  '          retention-days: 7',
];

/** One file a job, so that each has only its own permissions and no run can displace another kind. By file name. */
export function workflowFiles(options: WorkflowOptions): Record<string, string> {
  const prefix = ['nullstone', ...options.root.split(/\W+/)].filter(Boolean).join('-');
  return Object.fromEntries(
    Object.entries(workflows(options))
      .filter(([job]) => (job !== 'drift' || options.drift) && (job !== 'promote' || options.promote))
      .filter(([job]) => !options.without?.includes(job as Job))
      .map(([job, workflow]) => [`${prefix}-${job}.yml`, render(`${prefix}-${job}`, job, workflow, options)]),
  );
}

function workflows({ branches, stack, realResources, labels }: WorkflowOptions): Record<Job, Workflow> {
  // Creating a label takes the permission for issues.
  const reviewing = ['pull-requests: write', 'checks: read', 'statuses: read', ...(labels ? ['issues: write'] : [])];
  const delivering = ['pull-requests: write', 'checks: write', 'statuses: read', 'deployments: write'];
  const filters = branches.map((branch) => scalar(branch.replace(/[+!]/g, '\\$&')));
  const field = (name: string, description: string, ...rest: string[]): string[] =>
    [`${name}:`, ...[`description: ${description}`, ...rest].map((line) => `  ${line}`)].map((line) => `    ${line}`);
  return {
    review: {
      on: ['pull_request:', '  types: [opened, synchronize, reopened, edited]', 'merge_group:'],
      permissions: [...reviewing, 'deployments: read'],
      reason: lines(
        realResources
          ? 'A review is never cancelled: its tests need more time to destroy their resources than a cancelled job gets.'
          : 'A new push cancels the review of the last, which puts back what it holds.',
        '# Every edit is reviewed again, since it may change the base branch, and since a skipped job would leave a',
        '# required check waiting.',
      ),
      group: '${{ github.event.pull_request.number || github.ref }}',
      cancel: !realResources,
    },
    deliver: {
      on: ['push:', `  branches: [${filters.join(', ')}]`],
      permissions: delivering,
      reason:
        "A delivery is never cancelled. Of those that wait only the newest runs, and it delivers the branch's head.",
      group: '${{ github.ref }}',
    },
    promote: {
      on: [
        'schedule:',
        '  # Each run is billed at least a minute, so every two hours makes about 370 a month.',
        "  - cron: '7 */2 * * *'",
      ],
      permissions: delivering,
      reason:
        'It goes on with a delivery whose wait is over. In the group of the merges it would displace one that is pending.',
      group: 'waiting',
      inputs: ['command: promote'],
    },
    commands: {
      on: ['issue_comment:', '  types: [created]'],
      permissions: [...delivering, ...(labels ? ['issues: write'] : [])],
      reason: 'Each comment has a group of its own, or a later one would drop a command that waits.',
      group: '${{ github.event.comment.id }}',
      when: "github.event.issue.pull_request && (startsWith(github.event.comment.body, '/nullstone') || startsWith(github.event.comment.body, '`/nullstone'))",
    },
    apply: {
      on: [
        'workflow_dispatch:',
        '  inputs:',
        ...field('stack', 'Stack', 'required: true', ...(stack ? [`default: ${scalar(stack)}`] : [])),
        ...field('env', 'Environment', 'required: true'),
        ...field('block', 'Block', 'required: true'),
        ...field('publish', "Publish the block's module first", 'type: boolean', 'default: true'),
        ...field('auto-approve', 'Apply without approval in Nullstone', 'type: boolean', 'default: false'),
      ],
      permissions: ['deployments: read'],
      reason: 'One run at a time for each workspace.',
      group: '${{ inputs.stack }}-${{ inputs.env }}-${{ inputs.block }}',
      inputs: ['stack', 'env', 'block', 'publish', 'auto-approve'].map((name) => `${name}: \${{ inputs.${name} }}`),
    },
    drift: {
      on: ['schedule:', "  - cron: '17 6 * * 1-5'"],
      permissions: ['issues: write'],
      reason: 'One check at a time.',
      group: 'check',
    },
  };
}

function render(name: string, job: string, workflow: Workflow, options: WorkflowOptions): string {
  const { action, root, engines } = options;
  const plansHere = options.onRunner && ['review', 'commands', 'drift'].includes(job);
  const forTests = job === 'drift' ? [] : engines;
  // Each version of a module from the registry says which tool runs it, so either may be needed.
  const tools = plansHere ? (['terraform', 'opentofu'] as const) : forTests;
  const keepsState = options.realResources && job !== 'drift';
  const inputs = [
    `api-key: \${{ secrets.${KEY_SECRET} }}`,
    ...(root ? [`working-directory: ${scalar(root)}`] : []),
    ...(workflow.inputs ?? []),
  ];
  const step = (uses = '', ...withs: string[]): string =>
    lines(`      - uses: ${uses}`, '        with:', ...withs.map((line) => `          ${line}`));
  return lines(
    `name: ${name}`,
    '',
    'on:',
    ...workflow.on.map((line) => `  ${line}`),
    '',
    'permissions:',
    ...['contents: read', ...workflow.permissions].map((line) => `  ${line}`),
    plansHere ? '  # id-token: write # for the cloud role below' : undefined,
    '',
    `# ${workflow.reason}`,
    'concurrency:',
    `  group: ${name}-${workflow.group}`,
    `  cancel-in-progress: ${workflow.cancel ?? false}`,
    '',
    'jobs:',
    `  ${job}:`,
    workflow.when && `    if: ${workflow.when}`,
    '    runs-on: ubuntu-latest',
    '    steps:',
    // Module tests run the repository's code, which must not find the token in .git/config.
    step('actions/checkout@v6', 'persist-credentials: false'),
    ...[...tools].map((engine) => step(SETUP[engine][0], `${SETUP[engine][1]}: false`)),
    ...(plansHere ? CLOUD_ROLE : []),
    step(action, ...inputs),
    ...(keepsState ? KEEP_STATE : []),
    '',
  );
}

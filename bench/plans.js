// Plans on the runner: what the planner adds to the tool's own time, and the memory that a large plan takes.
import { join } from 'node:path';
import pLimit from 'p-limit';
import { embedding, moduleChange } from './repositories.js';
import { atMost, CLI, folderOf, medians, NODE, PROJECT, timed } from './timing.js';

const WORKSPACES = 20;
const CONCURRENCY = 4;
const RESOURCES = 5000;
const QUIET = ['-input=false', '-no-color'];

export async function run(sandbox) {
  const found = await timed('terraform', ['version'], { env: { CHECKPOINT_DISABLE: '1' } }).catch(() => undefined);
  if (!found) return [{ work: 'plans on the runner', measured: 'skipped: terraform is not on PATH' }];
  return [
    await withReview(sandbox, WORKSPACES, moduleChange('queue'), overhead),
    await withReview(sandbox, 1, LARGE, memory),
  ];
}

/** Lends `measure` a function that runs `review` on a working tree with `change`, which reaches `apps` workspaces. */
async function withReview(sandbox, apps, change, measure) {
  const files = embedding(sandbox, apps + 1);
  const standIns = await sandbox.startStandIns({ files, nullstone: { terraform: 'terraform' } });
  try {
    const cwd = folderOf();
    await timed('git', ['clone', standIns.repo.gitDir, '.'], { cwd });
    folderOf(change, cwd);
    const review = async (nodeFlags = []) => {
      const args = [...nodeFlags, CLI, 'review', '--env=dev', '--skip-tests', `--plan-json=${folderOf()}`];
      const result = await timed(NODE, args, { cwd, env: standIns.env });
      if (result.output.match(/: Planned, /g)?.length !== apps) throw new Error(result.output.slice(-2000));
      return result;
    };
    return await measure({ review, files, change, nullstone: standIns.nullstone });
  } finally {
    await standIns.close();
  }
}

/** The bare side runs `init`, `plan` and `show`, for the change and for its base, in folders that are ready. */
async function overhead({ review, files, change, nullstone }) {
  const inModule = (all) =>
    Object.fromEntries(
      Object.entries(all).flatMap(([path, text]) =>
        /^modules\/api\/.*\.tf$/.test(path) ? [[path.slice(12), text]] : [],
      ),
    );
  const bare = async () => {
    const workspaces = Array.from({ length: WORKSPACES }, (_, index) => {
      const { state, applied } = nullstone.workspace(`app-${index}`, 'dev');
      const inputs = { 'terraform.tfstate': state, 'terraform.tfvars.json': JSON.stringify(applied.variables) };
      return [{ ...files, ...change }, files].map((side) => folderOf({ ...inModule(side), ...inputs }));
    });
    const start = performance.now();
    await pLimit(CONCURRENCY).map(workspaces, async (folders) => {
      for (const cwd of folders) {
        for (const args of [
          ['init', ...QUIET],
          ['plan', ...QUIET, '-lock=false', '-out=plan'],
          ['show', '-json', 'plan'],
        ]) {
          await timed('terraform', args, { cwd, env: { CHECKPOINT_DISABLE: '1' } });
        }
      }
    });
    return { ms: performance.now() - start };
  };
  // The first review, which only warms up, also has the stand-in make the states.
  const ms = await medians(3, { review, bare });
  return atMost(
    `\`review\` of ${WORKSPACES} workspaces on the runner, against a bare \`init\`, \`plan\` and \`show\` of each side`,
    1.3,
    ms.review,
    ms.bare,
  );
}

const LARGE = {
  'modules/api/large.tf': `resource "terraform_data" "item" {
  count = ${RESOURCES}
  input = { for index in range(20) : "setting_\${index}" => "value \${index} of item \${count.index}" }
}
`,
};

async function memory({ review }) {
  const { output } = await review(['--require', join(PROJECT, 'bench/peak-memory.cjs')]);
  if (!output.includes(`${RESOURCES.toLocaleString('en')} to add`)) throw new Error(output.slice(-2000));
  const megabytes = Math.round(Number(/peak memory: (\d+)/.exec(output)[1]) / 1024);
  const work = '`review` of a plan of 5,000 resources with 20 attributes each, written as JSON too';
  return { work, measured: `${megabytes} MB`, target: 'under 400 MB', met: megabytes < 400 };
}

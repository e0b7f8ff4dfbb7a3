// Plans on the runner with the real AWS provider, against a mock AWS: processor time, and disk.
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { atMost, CLI, folderOf, medians, NODE, processorTime, PROJECT, timed } from './timing.js';

const MIRROR = process.env.TEST_PROVIDERS;
const QUIET = ['-input=false', '-no-color'];
const MAIN_TF = 'modules/service/main.tf';
const DEV = '.nullstone/dev.yml';

export async function run(sandbox) {
  if (!MIRROR) return [{ work: 'plans with the AWS provider', measured: 'skipped: source .ci/tools.sh first' }];
  const moto = spawn('moto_server', ['--host', '127.0.0.1', '--port', '0'], { stdio: ['ignore', 'ignore', 'pipe'] });
  try {
    const cloud = sandbox.mockAwsVariables(await addressOf(moto));
    const env = { ...cloud, CHECKPOINT_DISABLE: '1', TF_CLI_CONFIG_FILE: await zippedMirror() };
    const nullstone = { terraform: 'terraform', mirror: MIRROR, runEnv: cloud };
    /** Lends `measure` the stand-ins around `files`, none of them launched. */
    const around = async (files, measure) => {
      const standIns = await sandbox.startStandIns({ files, nullstone, seed: { provisioned: false } });
      return measure(standIns, { ...standIns.env, ...env }).finally(() => standIns.close());
    };
    const example = sandbox.readFolder(join(PROJECT, 'examples/aws'));
    return [...(await around(example, (...args) => times(sandbox, example, ...args))), await disk(example, around)];
  } finally {
    moto.kill();
  }
}

function addressOf(moto) {
  return new Promise((resolve, reject) => {
    moto.on('error', reject).on('exit', () => reject(new Error('moto_server has ended')));
    moto.stderr.on('data', (text) => /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.forEach(resolve));
  });
}

/** The tool unpacks an archive as it does a registry's download. To an unpacked provider it would only link. */
async function zippedMirror() {
  const mirror = folderOf();
  for (const name of ['aws', 'random']) {
    const address = `registry.terraform.io/hashicorp/${name}`;
    const [version] = readdirSync(join(MIRROR, address));
    const [platform] = readdirSync(join(MIRROR, address, version));
    const cwd = join(MIRROR, address, version, platform);
    mkdirSync(join(mirror, address), { recursive: true });
    const archive = join(mirror, address, `terraform-provider-${name}_${version}_${platform}.zip`);
    await timed('python3', ['-m', 'zipfile', '--create', archive, ...readdirSync(cwd)], { cwd });
  }
  const settings = `provider_installation {\n  filesystem_mirror {\n    path = "${mirror}"\n  }\n}\n`;
  return join(folderOf({ 'cli.tfrc': settings }), 'cli.tfrc');
}

/** Gives a function that reviews `change` as the Action does, with the plans as JSON, and checks what it printed. */
async function reviewOf({ repo }, env, change, expected) {
  const cwd = folderOf();
  await timed('git', ['clone', repo.gitDir, '.'], { cwd });
  folderOf(change, cwd);
  return async (more) => {
    const args = [CLI, 'review', '--env=dev', '--skip-tests', `--plan-json=${folderOf()}`];
    const result = await processorTime(NODE, args, { cwd, env: { ...env, ...more } });
    if (!expected.test(result.output)) throw new Error(result.output.slice(-2000));
    return result;
  };
}

async function times(sandbox, example, standIns, env) {
  const { nullstone } = standIns;
  for (const block of ['uploads', 'api']) {
    nullstone.startRun(nullstone.workspace(block, 'dev'), true);
    await nullstone.idle();
  }
  const api = nullstone.workspace('api', 'dev');
  const bare = async () => {
    const cwd = folderOf(Object.fromEntries(sandbox.runFiles(api, api.applied)));
    const init = await processorTime('terraform', ['init', ...QUIET], { cwd, env });
    const plan = await processorTime('terraform', ['plan', ...QUIET, '-lock=false', '-out=plan'], { cwd, env });
    rmSync(cwd, { recursive: true });
    return { ms: init.ms + plan.ms };
  };
  const ms = await medians(3, {
    bare,
    changes: await reviewOf(standIns, env, { [DEV]: `${example[DEV]}`.replace('512', '1024') }, /1 to add/),
    none: await reviewOf(standIns, env, { [MAIN_TF]: `${example[MAIN_TF]}\n# A comment.\n` }, /api: No changes/),
  });
  return [
    atMost(
      'processor time of a `review` with changes, with the AWS provider, against a bare `init` and `plan`',
      2.2,
      ms.changes,
      ms.bare,
    ),
    atMost('the same, without changes', 1.3, ms.none, ms.bare),
  ];
}

/** Each workspace has a module of its own, so that each needs its own `init`. */
async function disk(example, around) {
  const peakWith = (count) => {
    const names = Array.from({ length: count }, (_, index) => `bucket-${index}`);
    const copies = names.flatMap((name) =>
      Object.entries(example)
        .filter(([path]) => path.startsWith('modules/bucket/'))
        .map(([path, text]) => [path.replace('bucket', name), `${text}`.replace('name: bucket', `name: ${name}`)]),
    );
    const blocks = names.map((name) => `  ${name}: { module: acme/${name}, vars: { name: ${name} } }\n`);
    const settings = '.github/nullstone-gitops.yml';
    const files = {
      ...Object.fromEntries(copies),
      [settings]: example[settings],
      '.nullstone/config.yml': `version: "0.1"\ndatastores:\n${blocks.join('')}`,
    };
    const change = Object.fromEntries(names.map((name) => [`modules/${name}/more.tf`, `# More of ${name}.\n`]));
    return around(files, async (standIns, env) => {
      const review = await reviewOf(standIns, env, change, new RegExp(`(: Planned, [^]*){${count}}`));
      const TMPDIR = folderOf();
      return peakSize(TMPDIR, review({ TMPDIR }));
    });
  };
  const [one, eight] = [await peakWith(1), await peakWith(8)];
  return {
    work: 'disk of a `review` of eight workspaces with the AWS provider, against one',
    measured: `${(eight / one).toFixed(2)} times (${eight} MB, ${one} MB)`,
    target: 'at most 1.2 times',
    met: eight / one <= 1.2,
  };
}

/** In megabytes, looked at four times a second until `work` has ended. */
async function peakSize(folder, work) {
  let peak = 0;
  const timer = setInterval(async () => {
    // `du` fails when a file goes while it counts, and still prints the sum.
    const { stdout } = await promisify(execFile)('du', ['-sm', folder]).catch((error) => error);
    peak = Math.max(peak, parseInt(stdout) || 0);
  }, 250);
  await work.finally(() => clearInterval(timer));
  return peak;
}

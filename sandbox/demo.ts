import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { startService } from '../service/start.js';
import { EXIT, Failure } from '../src/failure.js';
import { SETTINGS_FILE } from '../src/settings/settings.js';
import { demoChange } from './demo-change.js';
import { readFolder } from './folder.js';
import type { SandboxPull } from './github/server.js';
import { runJob } from './runner.js';
import { startStandIns, type StandIns } from './stand-ins.js';

export interface DemoOptions {
  /** The folder that holds dist/ and examples/. */
  installation: string;
  /** Without one, recordings are played. */
  terraform?: string;
  signal: AbortSignal;
  say(line: string): void;
  show(comment: string): void;
}

export interface DemoResult {
  /** `terraform`, `tofu` or `recording`. */
  engine: string;
  review: { version: string; add: number; change: number; destroy: number; comment: string };
  delivery: { version: string; comment: string };
}

/** Nothing here is remote, so there is no reason to retry or to poll slowly. */
const IMPATIENT = { MAX_ATTEMPTS: '1', POLL_SECONDS: '0.1' };

/** Takes the example through a pull request with the Action, and through its merge with the service. */
export async function runDemo(options: DemoOptions): Promise<DemoResult> {
  const { installation, terraform } = options;
  const files = readFolder(join(installation, 'examples/shop'));
  // The example's module is for Terraform, so only that can plan it in the job.
  const onRunner = terraform !== undefined && basename(terraform).startsWith('terraform');
  if (onRunner) files[SETTINGS_FILE] = Buffer.from(`${String(files[SETTINGS_FILE])}plan_with: runner\n`);
  const standIns = await startStandIns({ files, nullstone: { terraform } });
  try {
    options.say('Nullstone and GitHub are stand-ins on this machine. No account, key or profile of yours is used.');
    if (terraform) options.say(`Plans and applies run with ${terraform}.`);
    else {
      options.say('Neither terraform nor tofu is in use, so the plan is a recording, and so is the apply.');
      const recording = (name: string): string => readFileSync(join(installation, 'examples/demo', name), 'utf8');
      standIns.nullstone.script({ log: recording('plan.log'), applyLog: recording('apply.log') }, { times: Infinity });
    }
    if (onRunner) options.say("The review plans in its own job, on a copy of dev's state (`plan_with: runner`).");
    const pull = standIns.repo.openPullRequest({ ...demoChange(files), branch: 'order-queue' });
    const review = await reviewWithAction(standIns, pull, options);
    const delivery = await mergeWithService(standIns, pull, options);
    return { engine: terraform ? basename(terraform) : 'recording', review, delivery };
  } finally {
    await standIns.close();
  }
}

async function reviewWithAction(
  standIns: StandIns,
  pull: SandboxPull,
  options: DemoOptions,
): Promise<DemoResult['review']> {
  options.say(`\n1. Pull request #${pull.number} is opened on ${standIns.repo.fullName}: ${pull.title}.`);
  options.say(
    '   It changes a module and its config. The Action lints it, publishes a build, plans both in dev, and comments:',
  );
  const job = await runJob(standIns, pull.event('opened'), join(options.installation, 'dist'), options.signal);
  options.signal.throwIfAborted();
  const comment = pull.comments.at(-1)?.body;
  options.show(comment ?? job.log);
  const { version, add, change, destroy } = job.outputs;
  if (!job.succeeded || !comment || !version) throw failure('review');

  const { sourceVersion } = standIns.nullstone.workspace('api', 'dev').effective;
  options.say(`   Build ${version}: ${add} to add, ${change} to change, ${destroy} to destroy.`);
  options.say(`   Nothing was applied, and dev is on ${sourceVersion} as before.`);
  return { version, add: Number(add), change: Number(change), destroy: Number(destroy), comment };
}

async function mergeWithService(
  standIns: StandIns,
  pull: SandboxPull,
  options: DemoOptions,
): Promise<DemoResult['delivery']> {
  const { nullstone, github, repo } = standIns;
  options.say(
    '\n2. It is merged. The service gets the webhooks, publishes the merge, applies it in dev, and comments:',
  );
  const appliedVersion = (env: string): string => nullstone.workspace('api', env).applied?.version.version ?? '';
  const [before, earlierComments, secret] = [appliedVersion('dev'), pull.comments.length, randomUUID()];
  const log: string[] = [];
  const service = await startService({
    env: { ...standIns.env, PORT: '0', GITHUB_WEBHOOK_SECRET: secret, ALLOWED_REPOS: repo.fullName, ...IMPATIENT },
    inMemory: true,
    write: (line) => log.push(line),
  });
  try {
    await service.idle();
    for (const event of pull.merge('squash').events) {
      await github.sendWebhook(`${service.url}/webhooks/github`, secret, event);
    }
    await service.idle();
  } finally {
    await service.stop();
  }
  options.signal.throwIfAborted();
  const comment = pull.comments.slice(earlierComments).at(-1)?.body;
  options.show(comment ?? log.join(''));
  const version = appliedVersion('dev');
  if (!comment || version === before) throw failure('delivery');
  options.say(
    `   dev now runs ${version}. production stays on ${appliedVersion('production')} until someone asks for it.`,
  );
  return { version, comment };
}

function failure(step: string): Failure {
  return new Failure(
    `The demo's ${step} failed. If your Terraform is at fault, try \`demo --engine replay\`.`,
    EXIT.findings,
  );
}

import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { startDesk } from '../../sandbox/desk.js';
import { specialFiles } from '../../sandbox/folder.js';
import { forwardEvents } from '../../sandbox/forward.js';
import { followChanges } from '../../sandbox/rehearsal.js';
import { startStandIns, type StandIns } from '../../sandbox/stand-ins.js';
import { Failure, messageOf, UsageError } from '../failure.js';
import { printable } from '../report/printable.js';
import {
  exampleFolder,
  findProvider,
  findTerraform,
  INSTALLATION,
  interruption,
  type EngineFlag,
} from './sandbox-host.js';
import { toRehearse, type Rehearsed } from './sandbox-roots.js';

export interface SandboxFlags {
  engine: EngineFlag;
  format: 'text' | 'json';
  port?: string;
  githubPort?: string;
  webhook?: string;
  action?: boolean;
  unmanaged?: boolean;
}

/** Fixed, so that a service can keep it when the sandbox restarts. It guards nothing but loopback. */
const WEBHOOK_SECRET = 'sandbox-webhook-secret';

const NO_TARGET =
  'The settings name no target, so reviews will plan nothing and merges deliver nothing. ' +
  '`nullstone-gitops init --stack primary --env dev` writes settings with one.';

export async function sandboxCommand(dir: string | undefined, flags: SandboxFlags): Promise<void> {
  const { webhook, action } = flags;
  if (webhook && !(URL.canParse(webhook) && /^https?:\/\//.test(webhook))) {
    throw new UsageError('--webhook must be a URL, such as http://127.0.0.1:3000/webhooks/github.');
  }
  const terraform = findTerraform(flags.engine);
  const signal = interruption();
  const rehearsed = await toRehearse(dir ?? exampleFolder());
  const standIns = await seededFrom(rehearsed, flags, terraform);
  const { nullstone, github, repo } = standIns;
  const events = forwardEvents(standIns, {
    webhook: webhook ? { url: webhook, secret: WEBHOOK_SECRET } : undefined,
    dist: action ? join(INSTALLATION, 'dist') : undefined,
    roots: rehearsed.roots.map((root) => root.dir),
    signal,
    say: (line) => process.stderr.write(`${printable(line)}\n`),
  });
  const desk = await startDesk(standIns, events.emit);
  const profile = shadowProfile(standIns);
  try {
    const env = {
      ...standIns.env,
      ...(profile && { NULLSTONE_PROFILE: relative(join(homedir(), '.nullstone'), profile) }),
      GITHUB_WEBHOOK_SECRET: WEBHOOK_SECRET,
      ALLOWED_REPOS: repo.fullName,
      SANDBOX_URL: desk.url,
      SANDBOX_GIT: repo.gitDir,
      SANDBOX_CERT: await nullstone.certificateFile(),
    };
    const started = {
      nullstone: { address: nullstone.url, apiKey: nullstone.apiKey, org: nullstone.org },
      github: { address: github.url, token: github.tokens.user, repository: repo.fullName },
      engine: terraform ?? 'replay',
      env,
    };
    // One line, so that a script can read it while the sandbox keeps running.
    process.stdout.write(`${flags.format === 'json' ? JSON.stringify(started) : welcome(standIns, started)}\n`);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await desk.close();
    await events.drained();
    await standIns.close();
    if (profile) rmSync(profile, { recursive: true, force: true });
  }
}

async function seededFrom(rehearsed: Rehearsed, flags: SandboxFlags, terraform: string | undefined): Promise<StandIns> {
  const [port, githubPort] = [portOf('--port', flags.port), portOf('--github-port', flags.githubPort)];
  const { path, files, org, roots, branches } = rehearsed;
  const isOurs = (file: string): boolean =>
    /(^|\/)(\.nullstone\/(?!module\.yml$)|\.github\/nullstone-gitops\.ya?ml$)/.test(file);
  const kept = <T>(all: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(all).filter(([file]) => !(flags.unmanaged && isOurs(file))));
  const usual = branches.find((branch) => /^(main|master)$/.test(branch));
  try {
    const standIns = await startStandIns({
      files: kept(files),
      special: kept(specialFiles(path)),
      branches: usual ? [...new Set([usual, ...branches])] : branches,
      name: basename(path).replace(/^\W|[^\w.-]/g, '_'),
      nullstone: { org, port, terraform, provider: findProvider() },
      github: { port: githubPort },
      seed: { roots, files },
    });
    // The copy counts as delivered, so a block that the first merge removes is the repository's orphan.
    for (const { block, effective } of standIns.nullstone.store.workspaces)
      if (effective.source) block.owningRepo = standIns.repo.fullName;
    followChanges(standIns, path, roots);
    if (branches.length === 0) process.stderr.write(`warning: ${NO_TARGET}\n`);
    return standIns;
  } catch (error) {
    if (error instanceof Failure) throw error;
    const isListening = (error as NodeJS.ErrnoException).syscall === 'listen';
    const next = isListening ? 'Choose another port.' : 'Run `nullstone-gitops lint` on the folder.';
    throw new UsageError(`Cannot start the sandbox: ${printable(messageOf(error))}. ${next}`);
  }
}

function portOf(flag: string, text = '0'): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new UsageError(`${flag} must be a number up to 65535.`);
  return Number(text);
}

/**
 * A profile's address and key beat the variables, so the exports alone would leave someone who has a profile on the
 * real Nullstone. They get a temporary profile too; its folder is given.
 */
function shadowProfile({ nullstone }: StandIns): string | undefined {
  if (!process.env.NULLSTONE_PROFILE && !existsSync(join(homedir(), '.nullstone/default/config'))) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'nullstone-sandbox-profile-'));
  writeFileSync(join(folder, 'config'), JSON.stringify({ address: nullstone.url }));
  writeFileSync(join(folder, 'key'), nullstone.apiKey);
  return folder;
}

function welcome({ nullstone, github, repo }: StandIns, { engine, env }: { engine: string; env: object }): string {
  const exports = Object.entries(env).map(
    ([name, value]) => `export ${name}='${String(value).replaceAll("'", `'\\''`)}'`,
  );
  const places = nullstone.store.envs.map(({ stack, name }) => printable(`${stack.name}/${name}`));
  return `Nullstone  ${nullstone.url}  ${printable(nullstone.org)}: ${places.join(', ')}
GitHub     ${github.url}  ${repo.fullName}
Plans      ${engine === 'replay' ? 'simulated: no Terraform runs' : engine}

In another terminal:

${exports.join('\n')}

git clone "$SANDBOX_GIT" ${repo.name} && cd ${repo.name}
git switch -c change                          # edit, commit, and then:
git push origin change
curl "$SANDBOX_URL/pulls" -d branch=change    # opens pull request 1
curl "$SANDBOX_URL/pulls/1"                   # its checks and comments
curl "$SANDBOX_URL/pulls/1/merge" -X POST

Ctrl-C stops the sandbox and removes everything in it.`;
}

import { tmpdir } from 'node:os';
import { EXIT, messageOf, UsageError } from '../failure.js';
import type { RepositoryContext } from '../flows/context.js';
import { deliver } from '../flows/deliver/deliver.js';
import { drift } from '../flows/drift.js';
import type { RepositoryName } from '../github/api.js';
import { createNetwork } from '../network.js';
import { gitCheckout, gitHistory, type Checkout } from '../repo/git.js';
import { printable } from '../report/printable.js';
import type { FlowResult } from '../report/results.js';
import { renderTerminal } from '../report/terminal.js';
import { runnerOn } from '../runner-plan/lend.js';
import { SETTINGS_FILE, type Settings, type Target } from '../settings/settings.js';
import { cliContext } from './context.js';
import { repositoryFrom } from './repository.js';
import { findRoot, type Root } from './root.js';
import { findCheckoutRoot } from './checkout-root.js';
import { uncommittedFile } from './uncommitted.js';

export interface TargetFlags {
  org?: string;
  profile?: string;
  stack?: string;
  env?: string;
  format: 'text' | 'json';
}

export interface SyncFlags extends TargetFlags {
  branch?: string;
  repository?: string;
  autoApprove?: boolean;
  autoApply?: boolean;
  force?: boolean;
  override?: string;
  skipTests?: boolean;
}

/** Nullstone's names for the CI systems, by the variable that each sets. */
const AUTOMATION = {
  GITHUB_ACTIONS: 'github-actions',
  CIRCLECI: 'circleci',
  GITLAB_CI: 'gitlab',
  BITBUCKET_BUILD_NUMBER: 'bitbucket',
  JENKINS_URL: 'jenkins',
  TRAVIS: 'travis',
  TF_BUILD: 'azure-pipeline',
  APPVEYOR: 'appveyor',
  TEAMCITY_VERSION: 'team-city',
  SEMAPHORE: 'semaphore',
};

export async function syncCommand(dir: string, flags: SyncFlags): Promise<void> {
  const root = findRoot(dir);
  const checkout = await checkoutOf(root);
  const branch = flags.branch ?? checkout.branch;
  if (!branch) throw new UsageError('No branch is checked out. Name the one that this commit is from with --branch.');
  const context = contextOf(root, checkout, flags);
  const { history } = context;
  const dirty = await uncommittedFile(findCheckoutRoot(dir).repo, await history.at(checkout.sha));
  if (dirty)
    context.emit({
      type: 'warning',
      message: `Only the commit is delivered, not your uncommitted change to ${dirty}.`,
    });
  const approve = flags.autoApprove || flags.autoApply;
  const modeOf = ({ onMerge }: Target): Target['onMerge'] =>
    approve ? 'apply' : onMerge === 'publish' && flags.env ? 'plan' : onMerge;
  const result = await deliver(
    await withGitHub({
      ...context,
      repository: repositoryOf(flags.repository ?? process.env.GITHUB_REPOSITORY, checkout.remoteUrl),
      history: { ...history, branchHead: async () => checkout.sha },
      chooseTargets: (settings) =>
        chosen(settings, flags, branch).map((target) => ({ ...target, onMerge: modeOf(target) })),
    }),
    { branch, sha: checkout.sha, force: flags.force, asked: { override: flags.override } },
  );
  show(result, flags);
}

export async function driftCommand(dir: string, flags: TargetFlags): Promise<void> {
  const root = findRoot(dir);
  const checkout = await checkoutOf(root);
  const chooseTargets = (settings: Settings): Target[] =>
    chosen(settings, flags, undefined, checkout.defaultBranch ?? checkout.branch);
  show(await drift({ ...contextOf(root, checkout, flags), chooseTargets }), flags);
}

export async function checkoutOf({ gitRoot }: Root): Promise<Checkout> {
  const checkout = gitRoot === undefined ? undefined : await gitCheckout(gitRoot, { env: process.env });
  if (!checkout) throw new UsageError('This needs git, and a repository with a commit. Run it inside one.');
  return checkout;
}

export function contextOf(root: Root, checkout: Checkout, flags: TargetFlags): RepositoryContext {
  const context = cliContext(flags);
  return {
    ...context,
    // The result holds each plan's summary; the logs of runs side by side would only be noise.
    emit: (event) => (event.type === 'log' ? undefined : context.emit(event)),
    front: 'cli',
    runner: runnerOn({ env: process.env, temp: tmpdir(), checkout: root.path }),
    repository: repositoryFrom(process.env.GITHUB_REPOSITORY, checkout.remoteUrl) ?? { owner: '', name: '', url: '' },
    history: gitHistory(root.gitRoot ?? root.path, { env: process.env }),
    root: root.repo.outer?.path ?? '',
    rulesSha: async () => checkout.sha,
    comment: false,
    automationTool: Object.entries(AUTOMATION).find(([variable]) => process.env[variable])?.[1] ?? '',
  };
}

/** Adds GitHub where there is a token that works, for freezes, approvals and the record. Nothing is commented. */
export async function withGitHub(context: RepositoryContext): Promise<RepositoryContext> {
  const { GITHUB_TOKEN: token, GITHUB_API_URL } = process.env;
  if (!token?.trim()) return context;
  const { repository } = context;
  const { origin, host } = new URL(repository.url);
  const apiUrl = GITHUB_API_URL || (host === 'github.com' ? 'https://api.github.com' : undefined);
  try {
    // The token is sent only where the user said, and never to a host that a remote happens to name.
    if (!apiUrl) throw new Error(`Set GITHUB_API_URL to the API of ${origin}.`);
    const { fetch, timeoutMs } = createNetwork(process.env);
    const github = (await import('../github/client.js')).createGitHub({
      apiUrl,
      repository,
      auth: { token },
      fetch,
      timeoutMs,
    });
    await github.defaultBranch();
    return { ...context, github, secrets: [...context.secrets, token] };
  } catch (error) {
    context.emit({
      type: 'warning',
      message: `GITHUB_TOKEN is not used, so no freeze or approval can be read. ${messageOf(error)}`,
    });
    return context;
  }
}

/** The settings' targets that the flags leave, of `branch` where given. */
export function chosen(
  settings: Settings,
  { stack, env }: Pick<TargetFlags, 'stack' | 'env'>,
  branch?: string,
  ownBranch = branch,
): Target[] {
  const named = settings.targets.filter(
    (target) => (stack ?? target.stack) === target.stack && (env ?? target.env) === target.env,
  );
  const targets = named.filter((target) => (branch ?? target.branch) === target.branch);
  if (targets.length > 0) return targets;
  if (named.length === 0 && stack && env)
    return [{ branch: ownBranch ?? '', stack, env, onMerge: 'plan', policy: settings.policy }];
  const known = settings.targets.map((target) => `${target.branch} -> ${target.stack}/${target.env}`).join(', ');
  const advice = known ? `The targets are ${known}.` : `Commit targets to ${SETTINGS_FILE}, or pass --stack and --env.`;
  throw new UsageError(`No target matches${branch ? ` on branch ${branch}` : ''}. ${advice}`);
}

/** Nullstone gives a block to the repository that first synced it, so this name is never guessed. */
export function repositoryOf(fullName: string | undefined, remoteUrl: string | undefined): RepositoryName {
  const repository = repositoryFrom(fullName, remoteUrl);
  if (repository) return repository;
  throw new UsageError('Cannot tell which GitHub repository this is. Pass --repository <owner/name>.');
}

export function show(result: FlowResult, { format }: TargetFlags): void {
  process.exitCode = result.exitCode;
  if (format === 'json') process.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
  else if (result.exitCode === EXIT.usage || result.exitCode === EXIT.unavailable)
    process.stderr.write(`error: ${printable(result.error ?? '')}\n`);
  else process.stdout.write(renderTerminal({ ...result, warnings: [] }));
}

import { statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { EXIT, Failure, UsageError } from '../failure.js';
import type { RepositoryContext } from '../flows/context.js';
import { isNamed, targetsOf } from '../flows/rules.js';
import { createGitHub } from '../github/client.js';
import { createNetwork, type Variables } from '../network.js';
import { gitHistory } from '../repo/git.js';
import { layeredHistory } from '../github/layered-history.js';
import { lightFetch } from '../github/light-fetch.js';
import { runnerOn } from '../runner-plan/lend.js';
import type { Settings, Target } from '../settings/settings.js';
import { flowContext } from './flow-context.js';
import type { Inputs } from './inputs.js';
import { tempOf, type StepFiles } from './step-files.js';
import type { Trigger } from './trigger.js';

export async function repositoryContext(
  env: Variables,
  inputs: Inputs,
  trigger: Trigger,
  files: StepFiles,
): Promise<RepositoryContext> {
  const { repository, apiUrl } = trigger;
  const network = createNetwork(env);
  const [fetch, timeoutMs] = [lightFetch(network, env), network.timeoutMs];
  const github = createGitHub({ apiUrl, repository, auth: { token: inputs.githubToken ?? '' }, fetch, timeoutMs });
  const { clone, root } = locate(env.GITHUB_WORKSPACE || '.', inputs.workingDirectory);
  // A partial clone would fetch its missing objects one by one, which the API does better. In a container job the
  // checkout belongs to another user, and git reads such a repository only when it is given its path.
  const checkout =
    clone && gitHistory(clone, { env: { ...env, GIT_NO_LAZY_FETCH: '1', GIT_DIR: join(clone, '.git') } });
  const history = layeredHistory(checkout || undefined, github.history);

  const defaultBranch = async (): Promise<string> => (trigger.defaultBranch ??= await github.defaultBranch());
  async function rulesSha(): Promise<string> {
    const sha = await history.branchHead(await defaultBranch());
    if (sha) return sha;
    throw new Failure(
      `Cannot read the branch ${trigger.defaultBranch}. Give the job "contents: read".`,
      EXIT.unavailable,
    );
  }
  const { stack, env: environment, targets, autoApprove } = inputs;
  const fallbackTarget: Target | undefined =
    stack && environment
      ? { branch: await defaultBranch(), stack, env: environment, onMerge: autoApprove ? 'apply' : 'plan' }
      : undefined;
  const narrowed = (names: string[], settings: Settings): Target[] =>
    targetsOf(settings, fallbackTarget).filter((target) => names.some((name) => isNamed(target, name)));
  const jobName = [environment && [stack, environment].filter(Boolean).join('/'), targets?.toSorted().join('.')];

  return {
    ...flowContext(env, inputs, files.journal),
    runner: runnerOn({
      env,
      temp: tempOf(env),
      checkout: resolve(env.GITHUB_WORKSPACE || '.', inputs.workingDirectory),
      jsonFolder: files.planJson,
    }),
    front: 'action',
    repository,
    history,
    root,
    github,
    rulesSha,
    fallbackTarget,
    chooseTargets: targets && ((settings) => narrowed(targets, settings)),
    jobName: jobName.filter(Boolean).join(':') || undefined,
    comment: inputs.comment,
    automationTool: 'github-actions',
    detailsUrl: trigger.runUrl,
  };
}

/** The clone that the working directory lies in, which `actions/checkout` may have put below the workspace. */
function locate(workspace: string, workingDirectory: string): { clone?: string; root: string } {
  const [top, start] = [resolve(workspace), resolve(workspace, workingDirectory)];
  if (start !== top && !start.startsWith(join(top, sep))) {
    throw new UsageError(
      `The working-directory input "${workingDirectory}" lies outside the workspace. Give a folder of the repository.`,
    );
  }
  for (let folder = start; ; folder = dirname(folder)) {
    // Below the top, a `.git` file marks a submodule, which is another repository.
    const found = statSync(join(folder, '.git'), { throwIfNoEntry: false });
    const isClone = folder === top ? found : found?.isDirectory();
    if (isClone || folder === top)
      return { clone: isClone ? folder : undefined, root: relative(folder, start).split(sep).join('/') };
  }
}

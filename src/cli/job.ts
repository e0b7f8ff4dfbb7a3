import { isAbsolute, relative, resolve, sep } from 'node:path';
import { EXIT } from '../failure.js';
import type { JobRequest } from '../flows/apply/job.js';
import { findModules } from '../modules/find.js';
import { gitCheckout, gitHistory } from '../repo/git.js';
import { subfolder } from '../repo/repo.js';
import type { ApplyResult } from '../report/results.js';
import { loadSettings } from '../settings/load.js';
import { findCheckoutRoot } from './checkout-root.js';
import type { CliContext } from './context.js';
import { repositoryFrom } from './repository.js';

/** The settings and files for `publish`, `plan` and `apply`. `modulePath` is as the user typed it. */
export async function jobRequest(context: CliContext, modulePath: string | undefined): Promise<JobRequest> {
  const here = findCheckoutRoot();
  const there = modulePath === undefined ? here : findCheckoutRoot(modulePath);
  const parts = relative(here.path, resolve(modulePath ?? '.')).split(sep);
  const path = parts.join('/');
  const isOurs = async (): Promise<boolean> =>
    parts[0] === '..'
      ? (await findModules(here.repo)).modules.some((module) => module.dir === path)
      : !isAbsolute(path);
  const { repo, dir, gitRoot } = there.gitRoot === here.gitRoot && (await isOurs()) ? { ...here, dir: path } : there;
  const git = { env: process.env };
  const [own, theirs, checkout] = await Promise.all([
    loadSettings(here.repo),
    there.path === here.path ? undefined : loadSettings(there.repo),
    gitRoot === undefined ? undefined : gitCheckout(gitRoot, git),
  ]);
  const repository = repositoryFrom(process.env.GITHUB_REPOSITORY, checkout?.remoteUrl);
  return {
    // Run from outside any repository that has rules, a module still follows those of its own.
    settings: theirs && !own.policy && own.targets.length === 0 ? theirs : own,
    source: {
      repo,
      dir,
      sha: checkout?.sha,
      repository: repository && `${repository.owner}/${repository.name}`,
      committed:
        checkout && (async () => subfolder(await gitHistory(gitRoot!, git).at(checkout.sha), repo.outer?.path ?? '')),
    },
    modulePath: modulePath === undefined ? undefined : dir,
    onTask: context.progress.task,
  };
}

/** Prints what is left to say, and sets the exit code. */
export function finish({ progress }: CliContext, result: ApplyResult, format: string): void {
  if (format === 'json') process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  if (result.error) progress[result.exitCode === EXIT.interrupted ? 'stopped' : 'error'](result.error);
  process.exitCode = result.exitCode;
}

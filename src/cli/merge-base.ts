import { UsageError } from '../failure.js';
import { gitCheckout, gitHistory, type Checkout } from '../repo/git.js';
import { subfolder, type Repo } from '../repo/repo.js';
import { printable } from '../report/printable.js';
import type { Root } from './root.js';

/** The root as it was in the merge base of HEAD and `ref`, which is the value of `--base` where it is given. */
export async function mergeBase(
  { gitRoot, repo }: Root,
  given?: string,
): Promise<{ sha: string; tip: string; repo: Repo }> {
  const options = { env: process.env };
  const checkout = gitRoot === undefined ? undefined : await gitCheckout(gitRoot, options);
  if (gitRoot === undefined || !checkout)
    throw new UsageError('Comparing with a base needs git, and a repository with a commit. Run this inside one.');
  const ref = given ?? (await defaultBase(checkout));
  // A CI checkout has the base only as a remote branch.
  const tip = (await checkout.resolveRef(ref)) ?? (await checkout.resolveRef(`origin/${ref}`));
  if (!tip) throw new UsageError(printable(`--base ${ref} names no commit here. Check the name, or fetch it first.`));
  const history = gitHistory(gitRoot, options);
  const sha = await history.mergeBase(tip, checkout.sha);
  if (!sha)
    throw new UsageError(printable(`${ref} shares no history with HEAD. Name the branch that this one started from.`));
  return { sha, tip, repo: subfolder(await history.at(sha), repo.outer?.path ?? '') };
}

/** The remote's copy comes first, since the local branch may be out of date, or contain the very commits to compare. */
async function defaultBase(checkout: Checkout): Promise<string> {
  const branches = checkout.defaultBranch ? [checkout.defaultBranch] : ['main', 'master'];
  for (const ref of branches.flatMap((branch) => [`origin/${branch}`, branch]))
    if (await checkout.resolveRef(ref)) return ref;
  throw new UsageError('Cannot tell which branch is the default one. Name the branch to compare with in --base.');
}

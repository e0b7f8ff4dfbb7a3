import { loadConfig } from '../../config/load.js';
import type { FileEdit } from '../../diagnostic.js';
import { messageOf } from '../../failure.js';
import { formatConfig } from '../../format/format.js';
import { patchOf } from '../../format/patch.js';
import { lint } from '../../lint/lint.js';
import { repositoryPath, type Repo } from '../../repo/repo.js';
import type { ReviewResult } from '../../report/results.js';
import type { Settings } from '../../settings/settings.js';
import { throwIfFatal, type Session } from '../session.js';
import type { PullRequestReview } from './change.js';

/** The linter's repairs with the formatter's rewrites on top, as one edit a file. */
async function repairs(root: Repo, settings: Settings): Promise<FileEdit[]> {
  const edits = new Map((await lint(root, { settings })).edits.map((edit) => [edit.file, edit]));
  const repaired: Repo = {
    ...root,
    read: async (path) => (edits.has(path) ? Buffer.from(edits.get(path)?.bytes ?? []) : root.read(path)),
  };
  for (const edit of formatConfig(await loadConfig(repaired), settings.format).edits)
    edits.set(edit.file, { ...edit, before: edits.get(edit.file)?.before ?? edit.before });
  return [...edits.values()].map((edit) => ({ ...edit, file: repositoryPath(root, edit.file) }));
}

/** Commits or suggests the repairs. What GitHub does not take comes back as a patch. */
export async function offerFixes(
  session: Session,
  request: PullRequestReview,
  root: Repo,
): Promise<ReviewResult['fix']> {
  const { pullRequest, fix: how } = request;
  let edits = await repairs(root, session.settings);
  const { github, redactor } = session;
  try {
    if (edits.length > 0 && how === 'commit' && !pullRequest.fork) {
      const commit = await github?.commit(pullRequest, edits, 'Normalize the Nullstone config');
      if (commit) return { commit };
    } else if (edits.length > 0 && github) {
      // A suggestion is a comment, and redacting one would change the file that it is applied to.
      const secret = edits.filter(({ after }) => redactor.text(after) !== after);
      const plain = edits.filter((edit) => !secret.includes(edit));
      edits = [...secret, ...(await github.suggest(pullRequest, plain))];
    }
  } catch (error) {
    throwIfFatal(session, error);
    session.warn(`Could not ${how} the fixes, so they are shown as a patch: ${messageOf(error)}`);
  }
  return edits.length > 0 ? { patch: edits.map(patchOf).join('') } : undefined;
}

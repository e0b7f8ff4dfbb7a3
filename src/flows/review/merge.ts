import { hasErrors } from '../../diagnostic.js';
import { lint } from '../../lint/lint.js';
import { mergedTree } from '../../repo/merged.js';
import { readRoot, type Commit } from '../model/commit.js';
import type { Session } from '../session.js';
import type { Sides } from './affected.js';

/** The base branch as it is now, and as merging the pull request would leave it. */
export interface Merge extends Sides {
  /** The merge has conflicts or lint errors, so `base` and `head` are the pull request's own instead. */
  conflicting: boolean;
}

/** `tip` is the base branch as it is now. */
export async function mergeInto(session: Session, tip: Commit, { base, head }: Sides): Promise<Merge> {
  if (tip === base) return { base, head, conflicting: false };
  const { repo, conflicts } = mergedTree({ base: base.root, tip: tip.root, head: head.root });
  const merged = await readRoot(repo);
  // Lines can merge cleanly and still not fit, as when one side sets a variable that the other removes.
  const { diagnostics } = await lint(repo, {
    settings: session.settings,
    config: merged.config,
    modules: merged.found,
    fix: false,
  });
  const conflicting = conflicts.size > 0 || hasErrors(diagnostics);
  return conflicting ? { base, head, conflicting } : { base: tip, head: merged, conflicting };
}

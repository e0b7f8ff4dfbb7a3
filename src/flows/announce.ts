import { messageOf } from '../failure.js';
import type { Comment } from '../github/api.js';
import { commentMarker, commentSha, renderComment } from '../report/comment.js';
import { LIMITS, type RenderOptions } from '../report/markdown.js';
import type { FlowResult } from '../report/results.js';
import { throwIfRetried, type Session } from './session.js';
import { withShownLine } from './signed-comments.js';

export function renderOptions({ repository, settings, detailsUrl, root }: Session): RenderOptions {
  return { repository, plan: settings.comment.plan, limit: LIMITS.check, detailsUrl, root };
}

/** Each root of a repository has comments of its own, and so has each job that has a name. */
export function kindIn({ root, jobName }: Pick<Session, 'root' | 'jobName'>, kind: string): string {
  return (root === '' ? kind : `${kind}-${root}`) + (jobName ? `:${jobName}` : '');
}

/** Whether the job's inputs chose its targets, so that other jobs may have others. */
export function isPartial({ jobName, chooseTargets, fallbackTarget, settings }: Session): boolean {
  const [only, another] = settings.targets;
  return jobName !== undefined && (chooseTargets !== undefined || (!another && only?.env === fallbackTarget?.env));
}

/**
 * Tries every write even when one fails. A failed write is retried with the flow, or else becomes a warning. Gives the
 * errors of those.
 */
export async function tryEach(session: Session, writes: Record<string, () => Promise<unknown>>): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const [what, write] of Object.entries(writes)) {
    await write().catch((error: unknown) => {
      errors.push(error);
      session.warn(`Could not ${what}: ${messageOf(error)}`);
    });
  }
  for (const error of errors) throwIfRetried(session, error);
  return errors;
}

/**
 * Creates or edits the one comment of this kind. `may` is asked last, just before the write, with the body that would
 * be replaced. Gives the comment if it now shows the result.
 */
export async function keepComment(
  session: Session,
  issue: number,
  kind: string,
  result: FlowResult,
  may: (previous: string | undefined) => Promise<boolean> = async () => true,
): Promise<Comment | undefined> {
  const { github } = session;
  if (!github || !session.comment) return undefined;
  const own = kindIn(session, kind);
  const marker = commentMarker(own);
  let previous = await github.findComment(issue, marker);
  // In earlier releases a job with an `env` input had no name, so it takes over the comment that it wrote then.
  if (!previous && session.jobName && !session.chooseTargets) {
    const unnamed = await github.findComment(issue, commentMarker(kindIn({ root: session.root }, kind)));
    // One about this very commit may be from a job without a name that runs beside this one.
    if (unnamed && (isPartial(session) || commentSha(unnamed.body) !== result.sha)) previous = unnamed;
  }
  if (!(await may(previous?.body))) return undefined;
  const options = renderOptions(session);
  const body = withShownLine(session, issue, result, (spare, printed) =>
    renderComment(own, result, { ...options, printed, limit: options.limit - spare }, previous?.body),
  );
  if (!previous) return github.createComment(issue, marker, body);
  return body === previous.body ? previous : github.updateComment(previous.id, body);
}

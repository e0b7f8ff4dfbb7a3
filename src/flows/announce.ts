import { messageOf } from '../failure.js';
import type { Check, Comment } from '../github/api.js';
import { joinPath } from '../repo/repo.js';
import { commentMarker, commentSha, renderComment } from '../report/comment.js';
import { LIMITS, renderResult, type RenderOptions } from '../report/markdown.js';
import type { DeliveryResult, FlowResult, ReviewResult, WorkspaceResult } from '../report/results.js';
import { verdictOf } from '../report/verdict.js';
import { CHECKS } from './command-syntax.js';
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

/** A job that its `env` input names once had no name, and takes over the comment that it wrote then. */
async function commentFromBefore(
  session: Session,
  issue: number,
  kind: string,
  sha: string,
): Promise<Comment | undefined> {
  if (!session.jobName || session.chooseTargets) return undefined;
  const found = await session.github?.findComment(issue, commentMarker(kindIn({ root: session.root }, kind)));
  // One about this very commit may be from a job without a name that runs beside this one.
  return found && (isPartial(session) || commentSha(found.body) !== sha) ? found : undefined;
}

export function checkName({ root }: Session, flow: keyof typeof CHECKS): string {
  return root === '' ? CHECKS[flow] : `${CHECKS[flow]} (${root})`;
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
      session.emit({ type: 'warning', message: `Could not ${what}: ${messageOf(error)}` });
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
  { issue, kind, result }: { issue: number; kind: string; result: FlowResult },
  may: (previous: string | undefined) => Promise<boolean> = async () => true,
): Promise<Comment | undefined> {
  const { github } = session;
  if (!github || !session.comment) return undefined;
  const own = kindIn(session, kind);
  const marker = commentMarker(own);
  const previous =
    (await github.findComment(issue, marker)) ?? (await commentFromBefore(session, issue, kind, result.sha));
  if (!(await may(previous?.body))) return undefined;
  const options = renderOptions(session);
  const body = withShownLine(session, issue, result, (spare) =>
    renderComment(own, result, { ...options, limit: options.limit - spare }, previous?.body),
  );
  if (!previous) return github.createComment(issue, marker, body);
  return body === previous.body ? previous : github.updateComment(previous.id, body);
}

export interface CheckWriter {
  /** Does not wait for GitHub, and hides its failure: the final check says all that matters. */
  pending: (sha: string, title: string) => void;
  /** `sha` is for an earlier commit that this result also settles. */
  finish: (result: ReviewResult | DeliveryResult, sha?: string) => Promise<void>;
}

/** Writes a flow's check in order, so that a slow "pending" cannot land on top of the result. Only the newest
 * progress is written, and none twice. */
export function checkWriter(session: Session, flow: keyof typeof CHECKS): CheckWriter {
  const { root, detailsUrl: url } = session;
  const github = session.front === 'cli' ? undefined : session.github;
  const name = checkName(session, flow);
  let written: Promise<unknown> = Promise.resolve();
  let newest: Check | undefined;
  return {
    pending(sha, text) {
      const title = session.redactor.text(text);
      if (newest?.sha === sha && newest.title === title) return;
      const check: Check = (newest = { name, sha, url, state: 'pending', title });
      written = written.then(() => (check === newest ? github?.setCheck(check) : undefined)).catch(() => undefined);
    },
    async finish(result, sha = result.sha) {
      newest = undefined;
      await written;
      const findings = [...result.diagnostics, ...(result.tests?.diagnostics ?? [])];
      await github?.setCheck({
        name,
        url,
        sha,
        state: checkState(result),
        title: verdictOf(result),
        summary: renderResult(result, renderOptions(session)),
        annotations: findings.map((finding) => ({ ...finding, file: joinPath(root, finding.file) })),
      });
    },
  };
}

/** Neutral where nothing failed but something is still unknown or undecided. */
function checkState(result: ReviewResult | DeliveryResult): Check['state'] {
  if (result.exitCode !== 0) return 'failure';
  const workspaces = result.flow === 'review' ? result.workspaces : result.targets.flatMap((t) => t.workspaces);
  const open = ({ status, plan, policyUnchecked, inexact }: WorkspaceResult): boolean =>
    ['skipped', 'needs-approval', 'queued'].includes(status) ||
    policyUnchecked === true ||
    inexact === true ||
    plan?.summary.outcome === 'unknown';
  const withheld = result.flow === 'review' && !result.offline && result.modules.some((m) => m.status === 'withheld');
  const undone =
    result.flow === 'review'
      ? result.settings?.ignored
      : result.targets.some(({ status }) => status === 'superseded' || status === 'held');
  return result.status === 'superseded' || withheld || undone || workspaces.some(open) ? 'neutral' : 'success';
}

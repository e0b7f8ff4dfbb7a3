import { messageOf } from '../failure.js';
import type { Check } from '../github/api.js';
import { repositoryPath, type Repo } from '../repo/repo.js';
import { renderComment, commentMarker } from '../report/comment.js';
import { LIMITS, renderResult, type RenderOptions } from '../report/markdown.js';
import type { DeliveryResult, FlowResult, ReviewResult, WorkspaceResult } from '../report/results.js';
import { verdictOf } from '../report/verdict.js';
import { CHECKS } from './command-syntax.js';
import { throwIfRetried, type Session } from './session.js';

export function renderOptions({ repository, settings, detailsUrl, root }: Session): RenderOptions {
  return { repository, plan: settings.comment.plan, limit: LIMITS.check, detailsUrl, root };
}

/** Tries every write even when one fails. A failed write is retried with the flow, or else becomes a warning. */
export async function tryEach(session: Session, writes: Record<string, () => Promise<unknown>>): Promise<void> {
  const errors: unknown[] = [];
  for (const [what, write] of Object.entries(writes)) {
    await write().catch((error: unknown) => {
      errors.push(error);
      session.emit({ type: 'warning', message: `Could not ${what}: ${messageOf(error)}` });
    });
  }
  for (const error of errors) throwIfRetried(session, error);
}

/**
 * Creates or edits the one comment of this kind. `may` is asked last, just before the write, with the body that would
 * be replaced.
 */
export async function keepComment(
  session: Session,
  { issue, kind, result }: { issue: number; kind: string; result: FlowResult },
  may: (previous: string | undefined) => Promise<boolean> = async () => true,
): Promise<void> {
  const { github } = session;
  if (!github || !session.comment) return;
  const marker = commentMarker(kind);
  const previous = await github.findComment(issue, marker);
  if (!(await may(previous?.body))) return;
  const body = renderComment(kind, result, renderOptions(session), previous?.body);
  if (!previous) await github.createComment(issue, marker, body);
  else if (body !== previous.body) await github.updateComment(previous.id, body);
}

export async function setPendingCheck(
  session: Session,
  flow: keyof typeof CHECKS,
  sha: string,
  title: string,
): Promise<void> {
  const check: Check = { name: CHECKS[flow], sha, state: 'pending', title: session.redactor.text(title) };
  // The final check says all that matters, and reports its own failure.
  await session.github?.setCheck({ ...check, url: session.detailsUrl }).catch(() => undefined);
}

export async function setResultCheck(
  session: Session,
  result: ReviewResult | DeliveryResult,
  root?: Repo,
): Promise<void> {
  const findings = [...result.diagnostics, ...(result.tests?.diagnostics ?? [])];
  await session.github?.setCheck({
    name: CHECKS[result.flow],
    sha: result.sha,
    state: checkState(result),
    title: verdictOf(result),
    summary: renderResult(result, renderOptions(session)),
    annotations: root && findings.map((finding) => ({ ...finding, file: repositoryPath(root, finding.file) })),
    url: session.detailsUrl,
  });
}

/** Neutral where nothing failed but something is still unknown or undecided. */
function checkState(result: ReviewResult | DeliveryResult): Check['state'] {
  if (result.exitCode !== 0) return 'failure';
  const workspaces = result.flow === 'review' ? result.workspaces : result.targets.flatMap((t) => t.workspaces);
  const open = ({ status, plan }: WorkspaceResult): boolean =>
    ['skipped', 'needs-approval', 'queued'].includes(status) || plan?.summary.outcome === 'unknown';
  const withheld = result.flow === 'review' && !result.offline && result.modules.some((m) => m.status === 'withheld');
  return result.status === 'superseded' || withheld || workspaces.some(open) ? 'neutral' : 'success';
}

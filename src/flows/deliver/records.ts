// What a delivery notes in the journal and on GitHub. These are stored formats, so fields may only be added.
import { messageOf } from '../../failure.js';
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { RepositoryContext } from '../context.js';
import { verdictsOn, type Unmet } from '../model/requirements.js';
import { marksOf } from '../model/shown.js';
import { sealMark } from '../sealed-marks.js';
import type { Watched } from '../model/watch.js';
import { needsLedger, recordDelivery } from '../require/ledger.js';
import { repositoryKey, throwIfRetried, type Session } from '../session.js';
import type { Look } from './look.js';
import type { Order } from './order.js';

export interface Wait extends Pick<Unmet, 'requirement' | 'until'> {
  stack: string;
  env: string;
}

/** A branch's last finished delivery. */
export interface DeliveryRecord {
  /** Without the text of its plans. */
  result: DeliveryResult;
  /** The last commit whose delivery left nothing open. */
  delivered?: string;
  /** GitHub was away, so the pull requests after this commit may lack their comments. */
  unreportedSince?: string;
  /** The workspaces on which a person can move this delivery on. */
  watched?: Watched[];
  /** The requirements that it waits for. */
  waits?: Wait[];
}

/** What a target is on, for the service's status page. */
export interface TargetRecord {
  repository: string;
  branch: string;
  stack: string;
  env: string;
  /** The last commit that was synced to it, with its versions. */
  sha?: string;
  versions: Record<string, string>;
  /** How its last delivery ended, and of which commit. */
  status: TargetResult['status'];
  attempted: string;
  url?: string;
  at: string;
}

export const deliveryKey = (context: RepositoryContext, branch: string): string =>
  `delivery/${repositoryKey(context)}/${branch}`;

export function withoutPlans(result: DeliveryResult): DeliveryResult {
  const targets = result.targets.map((target) => ({
    ...target,
    workspaces: target.workspaces.map((workspace) => ({ ...workspace, plan: undefined })),
  }));
  return { ...result, tests: undefined, diagnostics: [], targets };
}

export async function recordTargets(
  context: RepositoryContext,
  { branch, sha, targets }: DeliveryResult,
): Promise<void> {
  const repository = repositoryKey(context);
  for (const { stack, env, status, url, versions } of targets) {
    if (status === 'superseded') return;
    const key = `target/${repository}/${stack}/${env}`;
    const before = await context.journal.get<TargetRecord>(key);
    const synced = status === 'synced' || (status === 'needs-approval' && url !== undefined);
    const on = synced ? { sha, versions } : { sha: before?.sha, versions: before?.versions ?? {} };
    const last = { status, attempted: sha, url: url ?? before?.url, at: new Date().toISOString() };
    await context.journal.set(key, { repository, branch, stack, env, ...on, ...last } satisfies TargetRecord);
  }
}

/** Records a delivery as a GitHub Deployment. Where the settings need no record, a token may lack the permission. */
export async function noteDelivery(
  session: Session,
  { sha, asked, rollback }: Order,
  target: Target,
  { arrival, facts }: Look,
  result: TargetResult,
): Promise<void> {
  const { status, versions, pullRequests, url, workspaces } = result;
  const { merges = [], reviewers = new Map<string, never>() } = facts.promotion?.standing.approvals?.value ?? {};
  const approvedBy = [
    ...new Set(merges.flatMap(({ pullRequest }) => (pullRequest ? verdictsOn(pullRequest, reviewers).approved : []))),
  ];
  const stopped = session.front === 'cli' ? marksOf(workspaces, (mark) => sealMark(session, mark)) : [];
  const entry = {
    ...{ status, versions, pullRequests, approvedBy, from: arrival.from, rollback: rollback && true },
    ...{ askedBy: asked && (asked.login ?? 'a terminal'), command: asked?.comment?.id, override: asked?.override },
    shown: stopped.length > 0 ? stopped : undefined,
  };
  const { unread } = await recordDelivery(session, target, sha, entry, { url: session.detailsUrl ?? url }).catch(
    (error: unknown) => {
      if (needsLedger(session, target)) throwIfRetried(session, error);
      return { unread: messageOf(error) };
    },
  );
  if (unread && needsLedger(session, target)) {
    session.emit({ type: 'warning', message: `The delivery to ${target.env} was not recorded on GitHub. ${unread}` });
  }
}

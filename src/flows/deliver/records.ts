// What a delivery notes in the journal and on GitHub. These are stored formats, so fields may only be added.
import { messageOf } from '../../failure.js';
import type { DeliveryResult, TargetResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { approversOf } from '../conditions/approvals.js';
import { abilitiesOf } from '../context.js';
import { marksOf } from '../model/shown.js';
import { recordDelivery } from '../record/deliveries.js';
import { needsLedger } from '../record/ledger.js';
import { repositoryKey, throwIfRetried, type Session } from '../session.js';
import { sealMark } from '../signed-comments.js';
import { blockOf } from '../status/target.js';
import type { WorkspaceEnd } from './converge.js';
import type { Look } from './look.js';

/** A branch's last finished delivery. */
export interface DeliveryRecord {
  /** Without the text of its plans. */
  result: DeliveryResult;
  /** The last commit whose delivery got as far as its targets. */
  delivered?: string;
  /** GitHub was away, so the pull requests after this commit may lack their comments. */
  unreportedSince?: string;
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

export function withoutPlans(result: DeliveryResult): DeliveryResult {
  const bare = (row: WorkspaceResult): WorkspaceResult => ({ ...row, plan: undefined });
  const targets = result.targets.map((target) => ({ ...target, workspaces: target.workspaces.map(bare) }));
  return { ...result, tests: undefined, diagnostics: [], targets };
}

export async function recordTargets(session: Session, { branch, sha, targets }: DeliveryResult): Promise<void> {
  const repository = repositoryKey(session);
  for (const { stack, env, status, url, versions } of targets) {
    if (status === 'superseded') return;
    const key = `target/${repository}/${stack}/${env}`;
    const before = await session.journal.get<TargetRecord>(key);
    const synced = status === 'synced' || (status === 'needs-approval' && url !== undefined);
    const on = synced ? { sha, versions } : { sha: before?.sha, versions: before?.versions ?? {} };
    const last = { status, attempted: sha, url: url ?? before?.url, at: new Date().toISOString() };
    await session.journal.set(key, { repository, branch, stack, env, ...on, ...last } satisfies TargetRecord);
  }
}

/** The newest workflow of the environment up to which every workspace was observed after its own ones. */
export function lastSeen({ question: { status } }: Look, ends: WorkspaceEnd[]): number | undefined {
  const lists = new Map(ends.map(({ observed }) => [observed.ref.blockId, observed.activity.environment ?? []]));
  const newest = [status.workflows, ...lists.values()].reduce((a, b) => ((b[0]?.id ?? 0) > (a[0]?.id ?? 0) ? b : a));
  const missed = newest.findLast((one) => one.id > (lists.get(blockOf(one) ?? NaN)?.[0]?.id ?? Infinity));
  return missed ? missed.id - 1 : newest[0]?.id;
}

/** A terminal writes no comment, so the record tells the next try which lost secrets this one has shown. */
export async function noteShown(session: Session, target: Target, sha: string, rows: WorkspaceResult[]): Promise<void> {
  const shown = marksOf(
    rows.filter(({ lostSecrets }) => lostSecrets),
    (mark) => mark,
  );
  if (shown.length === 0 || abilitiesOf(session).reports) return;
  await recordDelivery(session, target, { sha, status: 'needs-approval', versions: {}, askedBy: 'a terminal', shown });
}

/** Records a delivery as a GitHub Deployment. Where the settings need no record, a token may lack the permission. */
export async function noteDelivery(session: Session, look: Look, row: TargetResult, seen?: number): Promise<void> {
  const { question } = look;
  const [{ target, sha }, { asked, rollback }] = [question, question.request];
  const [newest] = question.status.syncs;
  const { status, versions, pullRequests, url, workspaces } = row;
  const stopped = abilitiesOf(session).reports ? [] : marksOf(workspaces, (mark) => sealMark(session, mark));
  const write = async (): ReturnType<typeof recordDelivery> =>
    recordDelivery(session, target, {
      sha,
      url: session.detailsUrl ?? url,
      status,
      versions,
      pullRequests,
      approvedBy: rollback ? [] : await approversOf(session, question),
      from: look.arrival.from,
      // A launch looks at its own blocks alone, so it vouches for no sync.
      sync: newest?.sha === sha && !question.request.launch?.alone ? newest.workflow.id : undefined,
      seen: status === 'synced' ? seen : undefined,
      rollback,
      askedBy: asked && (asked.login ?? 'a terminal'),
      command: asked?.comment?.id,
      override: asked?.override,
      shown: stopped.length > 0 ? stopped : undefined,
    });
  const { unread } = await write().catch((error: unknown) => {
    if (needsLedger(session, target)) throwIfRetried(session, error);
    return { unread: messageOf(error) };
  });
  if (unread && needsLedger(session, target))
    session.warn(`The delivery to ${target.env} was not recorded on GitHub. ${unread}`);
}

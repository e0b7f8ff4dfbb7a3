// Whether a delivery that stopped for a person, a freeze, a soak or a check can go on.
import type { RepositoryContext } from '../context.js';
import { checks } from '../model/requirements.js';
import { hasMoved } from '../model/watch.js';
import { readDeliveries, readFreeze } from '../require/ledger.js';
import { awaitedTarget } from '../require/soak.js';
import { checksOf } from '../require/standing.js';
import { targetLabel } from '../rules.js';
import { connect, type Session } from '../session.js';
import { startSession } from '../start-session.js';
import { deliveryKey, type DeliveryRecord, type Wait } from './records.js';

/** Costs no request for a branch whose last delivery left nothing open. */
export async function canResume(context: RepositoryContext, branch: string): Promise<boolean> {
  const record = await context.journal.get<DeliveryRecord>(deliveryKey(context, branch));
  if (!record?.watched) return record?.result.targets.some(({ status }) => status === 'needs-approval') ?? false;
  const { watched, waits = [], result } = record;
  if (watched.length + waits.length === 0) return false;
  const { session } = await startSession(context, 'resume');
  const moves = [
    ...watched.map((one) => hasMoved(connect(session), one)),
    ...waits.map((wait) => hasEnded(session, wait, result.sha)),
  ];
  return (await Promise.all(moves)).includes(true);
}

/** The next time at which a wait of the branch's last delivery ends by the clock. */
export async function wakeTime(context: RepositoryContext, branch: string): Promise<number | undefined> {
  const record = await context.journal.get<DeliveryRecord>(deliveryKey(context, branch));
  const times = record?.waits?.flatMap(({ until }) => until ?? []) ?? [];
  return times.length > 0 ? Math.min(...times) : undefined;
}

async function hasEnded(session: Session, wait: Wait, sha: string): Promise<boolean> {
  const target = session.settings.targets.find((one) => targetLabel(one) === targetLabel(wait));
  if (!target) return false;
  if (wait.until !== undefined) return wait.until <= Date.now();
  if (wait.requirement === 'checks')
    return !checks(target, { now: Date.now(), checks: await checksOf(session, target, sha) })?.waits;
  if (wait.requirement === 'freeze') return readFreeze(session, target).then(({ value, unread }) => !value && !unread);
  const earlier = awaitedTarget(session, target);
  const [last] = (earlier && (await readDeliveries(session, earlier)).value) ?? [];
  return last?.sha === sha && last.status === 'synced';
}

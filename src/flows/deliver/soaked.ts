import { EXIT } from '../../failure.js';
import type { Target } from '../../settings/settings.js';
import { readDeliveries } from '../require/ledger.js';
import { newestSoaked } from '../require/soak.js';
import type { Session } from '../session.js';
import type { Order, Shipment } from './order.js';
import { targetResult, type Delivered, type TargetOutcome } from './outcome.js';

/**
 * While the head soaks, the newest commit that has soaked goes to this target and the later ones. Otherwise merges that
 * come faster than the soak would keep everything back. Gives their outcomes, or undefined where there is no such commit.
 */
export async function deliverSoaked(
  session: Session,
  shipment: Shipment,
  { target, held }: { target: Target; held: TargetOutcome },
  deliverCommit: (session: Session, order: Order) => Promise<Delivered>,
): Promise<TargetOutcome[] | undefined> {
  const waits = held.unmet?.map(({ requirement }) => requirement) ?? [];
  if (shipment.asked || !waits.includes('after') || waits.includes('freeze')) return undefined;
  const { sha, next } = await newestSoaked(session, shipment.nullstone, target, shipment.sha);
  const unmet = [
    ...(held.unmet ?? []),
    ...(next ? [{ requirement: 'after' as const, reason: '', until: next, waits: true }] : []),
  ];
  if (!sha) return [{ ...held, unmet }];
  const { branch, resumed, progress } = shipment;
  const targets = shipment.targets.slice(shipment.targets.indexOf(target));
  const has = async (one: Target): Promise<boolean> => {
    const [last] = (await readDeliveries(session, one)).value ?? [];
    return one.onMerge === 'publish' || (last?.sha === sha && last.status === 'synced');
  };
  const done = (await Promise.all(targets.map(has))).every(Boolean);
  const earlier = done ? undefined : await deliverCommit(session, { branch, sha, targets, resumed, progress });
  return targets.map((one, index): TargetOutcome => {
    const outcome = earlier?.outcomes[index];
    const row = earlier?.result.targets[index] ?? targetResult(one, one.onMerge === 'publish' ? 'published' : 'synced');
    const own = one === target ? held.result.reason : `It waits until ${target.env} has this commit.`;
    const about = `${sha.slice(0, 7)} is the newest commit that has soaked${row.status === 'synced' ? ', and it is delivered here.' : `. ${row.reason ?? earlier?.result.error ?? ''}`}`;
    const status = row.status === 'synced' ? 'held' : row.status;
    return {
      ...outcome,
      exitCode: (index === 0 && (earlier?.result.exitCode || held.exitCode)) || EXIT.ok,
      result:
        status === 'published'
          ? row
          : { ...row, status, reason: `${own} ${about}`.trim(), earlier: row.earlier ?? { sha, status: row.status } },
      unmet: [...(one === target ? unmet : []), ...(outcome?.unmet ?? [])],
    };
  });
}

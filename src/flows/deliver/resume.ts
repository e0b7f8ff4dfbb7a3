// What a delivery leaves open in a target, and whether it can go on.
import type { Target } from '../../settings/settings.js';
import { outlooksOf, type Outlook } from '../conditions/outlook.js';
import { run } from '../conditions/run.js';
import { readWaits, type Wait } from '../record/waits.js';
import { hasMoved } from '../record/watch.js';
import { targetLabel } from '../rules.js';
import { connect, type Session } from '../session.js';
import type { TargetOutcome } from './outcome.js';

/** Changes when the conditions do, or when an older commit becomes ready. Runs are watched by themselves. */
function nameOf(
  { unmet, instead }: Pick<Outlook, 'instead'> & { unmet: { type: string; reason: string }[] },
  until?: number,
): string {
  const reasons = unmet.filter(({ type }) => type !== run.type).map(({ type, reason }) => `${type} ${reason}`);
  return [...reasons, instead?.sha, until].filter(Boolean).join();
}

/** `earlier` is the wait that the delivery found, and `since` the last commit that had its report. */
export function waitAfter(
  target: Target,
  outcome: TargetOutcome | undefined,
  { since, earlier }: { since?: string; earlier?: Wait },
): Wait | undefined {
  if (target.onMerge === 'publish' || outcome?.result.status === 'synced') return undefined;
  const { outlook, result, watched } = outcome ?? {};
  const until = result?.conditions && outlook?.until;
  return {
    since:
      result?.earlier?.status === 'synced'
        ? result.earlier.sha
        : (earlier?.since ?? outlook?.question.status.applied?.sha ?? since),
    held: nameOf({ unmet: result?.conditions ?? [], instead: outlook?.instead }, until) || undefined,
    until,
    watched,
  };
}

/** Whether something has changed that the branch's last delivery waited for. It asks Nullstone nothing where none waits. */
export async function canResume(session: Session, branch: string, head: string): Promise<boolean> {
  const waits = await waitsOf(session, branch, head);
  const moves = await Promise.all(
    waits.flatMap(([, { watched = [] }]) => watched.map((one) => hasMoved(connect(session), one))),
  );
  if (moves.includes(true)) return true;
  const stopped = waits.filter(([, { held }]) => held);
  const outlooks = await outlooksOf(
    session,
    stopped.map(([target]) => target),
    head,
  );
  for (const outlook of outlooks.values()) if (outlook instanceof Error) throw outlook;
  return stopped.some(([target, { held }]) => {
    const outlook = outlooks.get(targetLabel(target)) as Outlook;
    return nameOf(outlook, outlook.until) !== held;
  });
}

/** The next time at which a wait of the branch's last delivery ends by the clock. */
export async function wakeTime(session: Session, branch: string, head: string): Promise<number | undefined> {
  const times = (await waitsOf(session, branch, head)).flatMap(([, { until }]) => until ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}

async function waitsOf(session: Session, branch: string, head: string): Promise<[Target, Wait][]> {
  return [
    ...(await readWaits(
      session,
      session.settings.targets.filter((target) => target.branch === branch),
      head,
    )),
  ];
}

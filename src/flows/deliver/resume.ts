// What a delivery leaves open in a target, and whether it can go on.
import type { Condition } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { OF_THE_TARGET, RULES } from '../conditions/conditions.js';
import { allRead, outlookOf, outlooksOf } from '../conditions/outlook.js';
import { isSynced } from '../conditions/rule.js';
import { run } from '../conditions/run.js';
import { readWaits, type Wait } from '../record/waits.js';
import { hasMoved } from '../record/watch.js';
import { targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { observeTarget } from '../status/status.js';
import type { TargetOutcome } from './outcome.js';

/** Changes when the conditions do, or when an older commit becomes ready. Runs are watched by themselves. */
function nameOf(unmet: Pick<Condition, 'type' | 'reason'>[], instead?: { sha: string }, until?: number): string {
  const reasons = unmet.filter(({ type }) => type !== run.type).map(({ type, reason }) => `${type} ${reason}`);
  return [...reasons, instead?.sha, until].filter(Boolean).join();
}

/** `found` is the wait that the delivery found, and `since` the last commit that had its report. */
export function waitAfter(target: Target, outcome?: TargetOutcome, found?: Wait, since?: string): Wait | undefined {
  if (target.onMerge === 'publish' || outcome?.result.status === 'synced') return undefined;
  const { outlook, result, watched } = outcome ?? {};
  const until = result?.conditions && outlook?.until;
  const delivered = result?.earlier?.status === 'synced' ? result.earlier.sha : undefined;
  // A sync that is sent again meets conditions that `canResume` does not ask about, and it would take their absence for news.
  const askedAgain = outlook && isSynced(outlook.question) ? [...outlook.unmet, ...OF_THE_TARGET] : RULES;
  const conditions = result?.conditions?.filter(({ type }) => askedAgain.some((one) => one.type === type));
  const held = nameOf(conditions ?? [], outlook?.instead, until) || undefined;
  return { since: delivered ?? found?.since ?? outlook?.question.status.applied?.sha ?? since, held, until, watched };
}

/** Whether something has changed that the branch's last delivery waited for. It asks Nullstone nothing where none waits. */
export async function canResume(session: Session, branch: string, head: string): Promise<boolean> {
  const waits = await readWaits(session, branch, head);
  const watched = [...waits.values()].flatMap((wait) => wait.watched ?? []);
  if ((await Promise.all(watched.map((one) => hasMoved(session.connect(), one)))).includes(true)) return true;
  const targets = [...waits].flatMap(([target, { held }]) => (held ? target : []));
  const outlooks = await outlooksOf(session, { targets, head }, async (target, course) =>
    outlookOf(session, await observeTarget(session, target, head), course, { resumes: true }),
  ).then(allRead);
  return targets.some((target) => {
    const { unmet, instead, until } = outlooks.get(targetLabel(target))!;
    return nameOf(unmet, instead, until) !== waits.get(target)?.held;
  });
}

/** The next time at which a wait of the branch's last delivery ends by the clock. */
export async function wakeTime(session: Session, branch: string, head: string): Promise<number | undefined> {
  const times = [...(await readWaits(session, branch, head)).values()].flatMap(({ until }) => until ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}

// The one decision whether a commit may go to a target. A review, `status`, a delivery and a rollback all ask here.
import type { Session } from '../session.js';
import { appliers } from './appliers.js';
import { approvals } from './approvals.js';
import { checks } from './checks.js';
import { earlier } from './earlier.js';
import { freeze } from './freeze.js';
import { history } from './history.js';
import { hotfix } from './hotfix.js';
import { overtaken } from './overtaken.js';
import { owner } from './owner.js';
import { isSynced, lacksNothing, type Question, type Request, type Rule, type Unmet } from './rule.js';
import { run } from './run.js';
import { secrets } from './secrets.js';
import { shown } from './shown.js';
import { soak } from './soak.js';

/** In the order in which they are reported. */
export const RULES: Rule[] = [
  owner,
  history,
  hotfix,
  earlier,
  appliers,
  freeze,
  approvals,
  checks,
  soak,
  overtaken,
  run,
  shown,
  secrets,
];

/** The others are about what a commit brings, so they have nothing to say of a target that has it all. */
export const OF_THE_TARGET: Rule[] = [owner, history, hotfix, freeze, run];

const isSkipped = ({ passedBy }: Rule, request: Request): boolean =>
  passedBy.some((way) => way !== 'override' && request[way]);

/** Pure. The conditions that are not met. `facts` has what each rule's `read` gave. */
export function decide(question: Question, facts: ReadonlyMap<Rule, unknown>): Unmet[] {
  const { request } = question;
  return [...facts].flatMap(([rule, fact]) => {
    const finding = fact === undefined || isSkipped(rule, request) ? undefined : rule.judge(fact, question);
    const isOverridden = request.asked?.override && rule.passedBy.includes('override') && !finding?.unread;
    return finding && !isOverridden ? { ...finding, type: rule.type } : [];
  });
}

/** Reads each rule's facts, and decides. */
export async function conditionsOf(session: Session, question: Question, only?: Rule[]): Promise<Unmet[]> {
  const hasAll = lacksNothing(question) && isSynced(question) && !question.request.exact;
  const rules = only ?? (hasAll ? OF_THE_TARGET : RULES);
  const asked = rules.filter((rule) => !isSkipped(rule, question.request));
  const facts = await Promise.all(asked.map(async (rule) => [rule, await rule.read(session, question)] as const));
  return decide(question, new Map(facts));
}

/** Whether a delivery that stops for these conditions has failed, and does not merely wait. */
export function isRefusal(unmet: Unmet[], { exact }: Request): boolean {
  return unmet[0]?.type === run.type || unmet.some(({ waits }) => exact || !waits);
}

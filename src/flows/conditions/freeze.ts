import type { Target } from '../../settings/settings.js';
import { frozenUntil } from '../../settings/windows.js';
import { readFreeze, type FreezeEntry } from '../record/freezes.js';
import type { Known } from '../record/known.js';
import { needsLedger } from '../record/ledger.js';
import { commandName, targetLabel } from '../rules.js';
import { shared, type Session } from '../session.js';
import { appliersOf, overrideOf, timePhrase, waits, type Finding, type Question, type Rule } from './rule.js';

type Facts = Known<FreezeEntry | undefined>;

/** A command or a window in the settings can freeze a target. */
export const freeze = {
  type: 'freeze',
  passedBy: ['override', 'rollback'],
  async read(session: Session, { target }: Pick<Question, 'target'>): Promise<Facts> {
    const known = await shared(session, `freeze of ${targetLabel(target)}`, () => readFreeze(session, target));
    const matters = known.unread && needsLedger(session, target);
    if (!known.unread || (matters && session.github)) return known;
    if (matters) session.warn(`Without GITHUB_TOKEN, it was not checked whether someone has frozen ${target.env}.`);
    return { value: undefined };
  },
  judge({ value, unread }: Facts, question: Pick<Question, 'target' | 'name' | 'now'>): Finding | undefined {
    const { target, name, now } = question;
    const { env } = target;
    if (unread)
      return { reason: 'unread', message: `It cannot be told whether ${env} is frozen. ${unread}`, unread: true };
    const ending = `To end that, ${appliersOf(target)} can comment \`/nullstone unfreeze ${name}\`.`;
    if (value)
      return waits(
        'command',
        `\`${value.by}\` has frozen ${env}${value.reason ? ` (${value.reason})` : ''}. ${ending}`,
      );
    const until = frozenUntil(target.freeze ?? [], now);
    if (until === undefined) return undefined;
    const message = `The settings freeze ${env} until ${timePhrase(until)}. Before that, ${overrideOf(question)}.`;
    return waits('window', message, until);
  },
} satisfies Rule<Facts>;

/** For what a freeze stops besides deliveries: borrowing a workspace, and a run by hand. */
export async function whyFrozen(session: Session, target: Target): Promise<string | undefined> {
  const question = { target, name: commandName(session.settings, target), now: Date.now() };
  return freeze.judge(await freeze.read(session, question), question)?.message;
}

import type { Target } from '../../settings/settings.js';
import { isAmong, type Known } from '../record/known.js';
import type { Session } from '../session.js';
import { appliersOf, type Question, type Rule } from './rule.js';

interface Asker {
  login: string;
  isApplier: Known<boolean>;
}

type Asking = Pick<Question, 'target' | 'request'>;

/** Only the target's `appliers` may ask for a change there. A merge needs none. */
export const appliers = {
  type: 'appliers',
  passedBy: [],
  async read(session: Session, { target: { require }, request: { asked } }: Asking) {
    const login = asked?.login;
    if (login === undefined || !require?.appliers) return undefined;
    return { login, isApplier: await isAmong(session, login, require.appliers) };
  },
  judge({ login, isApplier }: Asker, { target }: Asking) {
    if (isApplier.value) return undefined;
    const cause = isApplier.unread ?? `\`${login}\` may not do this in ${target.env}.`;
    return { reason: isApplier.unread ? 'unread' : 'not-an-applier', message: `${cause} Ask ${appliersOf(target)}.` };
  },
} satisfies Rule<Asker>;

/** Why this person may not apply, launch, destroy, roll back or unfreeze here. Undefined when they may. */
export async function whyNotApplier(session: Session, target: Target, login?: string): Promise<string | undefined> {
  const asking = { target, request: { asked: { login } } };
  const asker = await appliers.read(session, asking);
  return asker && appliers.judge(asker, asking)?.message;
}

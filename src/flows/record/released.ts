// The one reader of what earlier releases stored of a delivery that waits: a record of the whole branch in the service's
// journal, and for the Action only the title of its check. It also serves a token that may not use Deployments.
import type { Target } from '../../settings/settings.js';
import { deliveryChecksFrom } from '../check-reading.js';
import { abilitiesOf, type RepositoryContext } from '../context.js';
import { isIn } from '../rules.js';
import { repositoryKey, type Session } from '../session.js';
import type { Watched } from './watch.js';

interface BranchRecord {
  result: { targets: { stack: string; env: string; status: string }[] };
  delivered?: string;
  watched?: Watched[];
}

const SAYS_WAITING = /^waiting\b|needs approval|held back/i;
/** No set of conditions has this name, so the delivery is decided again at the next chance. */
const UNKNOWN = 'unknown';

export const deliveryKey = (context: RepositoryContext, branch: string): string =>
  `delivery/${repositoryKey(context)}/${branch}`;

type Found = { since?: string; held?: string; watched?: Watched[] } | undefined;

export async function releasedWait(session: Session, target: Target, head: string): Promise<Found> {
  if (abilitiesOf(session).remembers) {
    const record = await session.journal.get<BranchRecord>(deliveryKey(session, target.branch));
    const status = record?.result.targets.find(isIn(target))?.status ?? '';
    const watched = record?.watched?.filter(({ ref }) => isIn(target)(ref));
    const held = status === 'held' || (status === 'needs-approval' && !watched) ? UNKNOWN : undefined;
    return held || watched?.length ? { since: record?.delivered, held, watched } : undefined;
  }
  let wait: Found;
  for await (const { sha, check } of deliveryChecksFrom(session, head, { target })) {
    const saysSo = check.state !== 'failure' && check.state !== 'pending' && SAYS_WAITING.test(check.title ?? '');
    if (!saysSo) break;
    wait = { since: (await session.history.parents(sha))[0], held: UNKNOWN };
  }
  return wait;
}

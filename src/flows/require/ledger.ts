// Deliveries and freezes as GitHub Deployments, which the Action, the service and the CLI can all read. Their payloads
// are stored formats, so fields may only be added.
import { randomUUID } from 'node:crypto';
import type { Deployment, GitHub } from '../../github/api.js';
import type { TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { Freeze, Known } from '../model/requirements.js';
import { targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { ask, isAmong } from './known.js';

export interface DeliveryEntry {
  status: TargetResult['status'];
  root: string;
  versions: Record<string, string>;
  /** The commit that the target had before. */
  from?: string;
  pullRequests?: number[];
  /** Absent where the merge itself started it. */
  askedBy?: string;
  /** The comment that asked. */
  command?: number;
  approvedBy?: string[];
  override?: string;
  rollback?: boolean;
  /** The marks of the plans that a terminal showed, where the delivery stopped for them. */
  shown?: string[];
}

interface FreezeEntry extends Freeze {
  frozen: boolean;
  command?: number;
}

/** `at` is rounded up, since GitHub gives whole seconds and a soak must not start early. */
export type Recorded<Entry> = Entry & { sha: string; at: number; creator: string };

const VERSION = 1;
const RECENT_DELIVERIES = 100;
const deliveriesOf = (target: Target): { task: string; environment: string } => ({
  task: 'deploy:nullstone-gitops',
  environment: targetLabel(target),
});
const freezesOf = (target: Target): { task: string; environment: string } => ({
  task: 'freeze:nullstone-gitops',
  environment: `${targetLabel(target)} (freeze)`,
});

/** Whether the settings ask for anything that needs the record. Without that, a token that cannot reach it is no fault. */
export function needsLedger(session: Session, target: Target): boolean {
  const { allTargets, targets } = session.settings;
  const awaited = (allTargets ?? targets).some(({ require }) =>
    [target.env, targetLabel(target)].includes(require?.after?.env ?? ''),
  );
  return awaited || Object.keys(target.require ?? {}).length > 0 || Boolean(target.freeze?.length);
}

function entriesIn<Entry>(found: Deployment[]): Recorded<Entry>[] {
  return found.flatMap(({ payload, sha, creator, createdAt }) =>
    (payload as { version?: number } | null)?.version === VERSION
      ? { ...(payload as Entry), sha, creator, at: createdAt + 999 }
      : [],
  );
}

/** Another bot is our other front only where the settings share the work between the two. A terminal cannot tell. */
async function fronts(session: Session, github: GitHub): Promise<(creator: string) => boolean> {
  const own = await github.login();
  const shared =
    session.front === 'cli' || Object.values(session.settings.handledBy).some((front) => front !== session.front);
  return (creator) => creator === own || (shared && creator.endsWith('[bot]'));
}

/** Our own deliveries to a target, newest first. */
export function readDeliveries(session: Session, target: Target): Promise<Known<Recorded<DeliveryEntry>[]>> {
  return ask(session, 'deployments: read', async (github) => {
    const found = await github.deployments(deliveriesOf(target), (read) => read.length >= RECENT_DELIVERIES);
    const isOurs = found.length > 0 && (await fronts(session, github));
    return entriesIn<DeliveryEntry>(found).filter(
      ({ creator, root }) => isOurs && isOurs(creator) && root === session.root,
    );
  });
}

const STATES = { synced: 'success', 'needs-approval': 'pending' } as const;

/** Writes nothing where the newest entry says the same, so that a delivery can be repeated, unless it is a `recovery`. */
export async function recordDelivery(
  session: Session,
  target: Target,
  sha: string,
  given: Omit<DeliveryEntry, 'root'>,
  { url, recovery }: { url?: string; recovery?: boolean } = {},
): Promise<Known<void>> {
  const earlier = await readDeliveries(session, target);
  if (!earlier.value) return earlier;
  const [newest] = earlier.value;
  const repeated =
    newest?.sha === sha && newest.status === given.status && (newest.command === given.command || !given.askedBy);
  if (repeated && !given.shown && !recovery) return { value: undefined };
  const entry: DeliveryEntry = session.redactor.data({ ...given, shown: undefined, root: session.root });
  const asker = entry.askedBy
    ? `${entry.rollback ? 'Rollback' : 'Asked for'} by ${entry.askedBy}`
    : 'Delivered on merge';
  const approvers = entry.approvedBy?.length ? `, approved by ${entry.approvedBy.join(', ')}` : '';
  return ask(session, 'deployments: write', (github) =>
    github.createDeployment({
      ...{ ...deliveriesOf(target), sha, url },
      description: `${asker}${approvers}${entry.override ? `, override: ${entry.override}` : ''}`,
      payload: { id: randomUUID(), ...{ version: VERSION, ...entry, shown: given.shown } },
      state: STATES[entry.status as keyof typeof STATES] ?? 'failure',
    }),
  );
}

/**
 * The freeze that a command has set. Creating a deployment takes write access, which is all that a freeze takes, so any
 * freeze counts. It is ended only by one of our fronts, by the bot that set it, or by someone who may apply.
 */
export function readFreeze(session: Session, target: Target): Promise<Known<Recorded<FreezeEntry> | undefined>> {
  return ask(session, 'deployments: read', async (github) => {
    const found = await github.deployments(freezesOf(target), (read) =>
      entriesIn<FreezeEntry>(read).some(({ frozen }) => frozen),
    );
    const entries = entriesIn<FreezeEntry>(found);
    const last = entries.find(({ frozen }) => frozen);
    if (!last) return undefined;
    const isOurs = await fronts(session, github);
    const { appliers } = target.require ?? {};
    for (const { creator } of entries.slice(0, entries.indexOf(last))) {
      const isBot = creator.endsWith('[bot]');
      if (
        isOurs(creator) ||
        (isBot ? creator === last.creator : !appliers || (await isAmong(session, creator, appliers)).value)
      )
        return undefined;
    }
    return last;
  });
}

export function recordFreeze(session: Session, target: Target, sha: string, given: FreezeEntry): Promise<Known<void>> {
  const entry = session.redactor.data(given);
  return ask(session, 'deployments: write', (github) =>
    github.createDeployment({
      ...{ ...freezesOf(target), sha },
      description: `${entry.frozen ? 'Frozen' : 'Unfrozen'} by ${entry.by}${entry.reason ? `: ${entry.reason}` : ''}`,
      payload: { id: randomUUID(), ...{ version: VERSION, ...entry } },
      state: entry.frozen ? 'pending' : 'inactive',
    }),
  );
}

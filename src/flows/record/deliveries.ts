// Who asked for each delivery, who approved it, and what was overridden or shown.
import type { TargetResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { Session } from '../session.js';
import type { Known } from './known.js';
import { readEntries, writeEntry, type Book, type Recorded } from './ledger.js';

export interface DeliveryEntry {
  status: TargetResult['status'];
  root: string;
  versions: Record<string, string>;
  /** The commit that the target had before. */
  from?: string;
  /** The id of its sync in Nullstone. */
  sync?: number;
  /** With `synced`: the id of the newest workflow whose effect the delivery saw. */
  seen?: number;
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

type Read = Pick<DeliveryEntry, 'status' | 'root' | 'from' | 'sync' | 'seen' | 'command' | 'shown'>;

const DELIVERIES: Book<Read> = {
  task: 'deploy:nullstone-gitops',
  suffix: '',
  fields: {
    status: 'string',
    root: 'string',
    from: 'string?',
    sync: 'number?',
    seen: 'number?',
    command: 'number?',
    shown: 'strings?',
  },
};
const STATES = { synced: 'success', 'needs-approval': 'pending' } as const;

/** This root's deliveries to a target, newest first: the recent ones, or with `all` every one. */
export async function readDeliveries(session: Session, target: Target, all = false): Promise<Recorded<Read>[]> {
  const isOfRoot = ({ root }: Recorded<Read>): boolean => root === session.root;
  const { value = [] } = await readEntries(session, DELIVERIES, target, (read) => !all && read.some(isOfRoot));
  return value.filter((entry) => entry.ours && isOfRoot(entry));
}

/** Writes nothing where the newest entry says the same, so that a delivery can be repeated. */
export async function recordDelivery(
  session: Session,
  target: Target,
  { sha, url, shown, ...given }: Omit<DeliveryEntry, 'root'> & { sha: string; url?: string },
): Promise<Known<void>> {
  const [newest] = await readDeliveries(session, target);
  const isSame = newest?.sha === sha && newest.status === given.status && (newest.sync ?? given.sync) === given.sync;
  if (isSame && !shown && (newest.command === given.command || !given.askedBy)) return { value: undefined };
  const { askedBy, rollback, approvedBy = [], override } = given;
  const parts = [
    askedBy ? `${rollback ? 'Rollback' : 'Asked for'} by ${askedBy}` : 'Delivered on merge',
    approvedBy.length > 0 && `approved by ${approvedBy.join(', ')}`,
    override && `override: ${override}`,
  ];
  const entry = { ...session.redactor.data({ ...given, root: session.root }), shown };
  const state = STATES[given.status as keyof typeof STATES] ?? 'failure';
  const description = parts.filter(Boolean).join(', ');
  return writeEntry(session, DELIVERIES, target, entry, { sha, url, state, description });
}

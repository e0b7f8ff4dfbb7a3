// What every condition is asked, and what it answers.
import type { PullRequest } from '../../github/api.js';
import { listPhrase } from '../../report/phrases.js';
import type { Condition, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { Commit } from '../model/commit.js';
import type { Blocker } from '../model/decide-target.js';
import type { Launch } from '../model/launch.js';
import type { Session } from '../session.js';
import type { Arrival, Status } from '../status/status.js';

/** A person's request. */
export interface Asked {
  /** Absent in a terminal, where holding the Nullstone key is the only permission. */
  login?: string;
  /** The comment that asked, and its pull request. */
  comment?: { id: number; pullRequest: number };
  /** The reason for passing what an override can. */
  override?: string;
}

/** Why a commit is to be delivered. A merge has none of these. */
export interface Request {
  asked?: Asked;
  /** The person named this very commit, so no other is delivered in its place, and a wait counts as a failure. */
  exact?: boolean;
  force?: boolean;
  rollback?: boolean;
  /** It only goes on after a wait, or only looks. It repeats no run that failed or was rejected. */
  resumes?: boolean;
  launch?: Launch;
}

/** How the commit fares in an earlier target of the same delivery. With `waits`, its runs there wait for approval. */
export type Passage = 'applies' | 'waits' | 'stops';

/** May this commit go to this target now? */
export interface Question extends Arrival {
  target: Target;
  /** The name by which a command finds the target. */
  name: string;
  status: Status;
  sha: string;
  commit: Commit;
  /** The blocks that its delivery launches. */
  launches?: string[];
  /** The branch's head, where `sha` is an older commit that would go in its place. */
  head?: string;
  /** In a review, `commit` is the pull request's merge into `sha`. `rows` are the target's workspaces as it shows them. */
  proposal?: { pullRequest?: PullRequest; rows: WorkspaceResult[] };
  /** The target has had this commit's sync, and needs another. */
  resyncs?: boolean;
  request: Request;
  /** By label. An earlier target that is not here is not part of this delivery. */
  passed: ReadonlyMap<string, Passage>;
  now: number;
}

export interface Finding {
  reason: string;
  message: string;
  until?: number;
  /** It is part of the normal course of things, so it is no failure of a merge. */
  waits?: boolean;
  /** A fact could not be read, which an override does not pass. */
  unread?: boolean;
  blockers?: Blocker[];
  /** What the report must show for the condition to be met. */
  rows?: WorkspaceResult[];
}

export interface Unmet extends Finding {
  type: string;
}

/** The finding of a condition that ends in the normal course of things. */
export function waits(reason: string, message: string, until?: number): Finding {
  return { reason, message, until, waits: true };
}

export interface Rule<Facts = unknown> {
  type: string;
  /** The requests that it does not hold back. */
  passedBy: ('override' | 'force' | 'rollback')[];
  /** Reads what the question lacks, and writes nothing. It gives undefined where the rule does not apply. */
  read(session: Session, question: Question): Promise<Facts | undefined>;
  /** Pure. It gives undefined when the condition is met. */
  judge(facts: Facts, question: Question): Finding | undefined;
}

/** Whether the target's newest sync is of the commit in question. */
export const isSynced = ({ status, sha, proposal, resyncs }: Question): boolean =>
  !proposal && !resyncs && status.syncs[0]?.sha === sha;

/** Whether the target has applied all that the commit asks of it. */
export const lacksNothing = ({ carried, changes, launches = [], proposal }: Question): boolean =>
  !proposal && carried.complete && carried.merges.length + changes.length + launches.length === 0;

/** The newest commit that brings something of ours. A target that has it has all that the commit in question asks. */
export const newestMerge = ({ carried, sha }: Question): string => carried.merges[0]?.sha ?? sha;

export function conditionOf({ type, reason, message, until }: Unmet): Condition {
  return { type, reason, message, ...(until && { until: new Date(until).toISOString() }) };
}

export const messagesOf = (unmet: Finding[]): string => unmet.map(({ message }) => message).join(' ');

export const short = (sha: string): string => sha.slice(0, 7);

export const timePhrase = (instant: number): string =>
  `${new Date(Math.ceil(instant / 60_000) * 60_000).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

const inBackticks = (name: string): string => `\`${name}\``;

export const quoted = (names: string[]): string => listPhrase(names.map(inBackticks), 10);

export const appliersOf = ({ require }: Target): string =>
  require?.appliers ? `one of the appliers (${quoted(require.appliers)})` : 'someone with write access';

export const overrideOf = ({ target, name }: Pick<Question, 'target' | 'name'>): string =>
  `${appliersOf(target)} can comment \`/nullstone apply ${name} --override <reason>\``;

// Which merges a commit brings to a target.
import type { PullRequest } from '../../github/api.js';
import { mergedPullRequests } from '../model/versions.js';
import { relevantPaths } from '../relevance.js';
import { rootAt } from '../rules.js';
import { remembered, type Session } from '../session.js';

/** A commit of the branch that changed the config, the settings or a module. */
export interface Merge {
  sha: string;
  /** Absent for a direct push, and wherever GitHub cannot be asked. */
  pullRequest?: PullRequest;
}

export interface Carried {
  /** Newest first. */
  merges: Merge[];
  /** False when there are more than were looked at. */
  complete: boolean;
}

const MOST_COMMITS = 5000;
/** Each commit of a stretch this short is read. A longer one is passed over if its ends agree in all that is ours. */
const SHORT_STRETCH = 16;

/** Whether two commits differ in the config, the settings or a module. */
export async function differInOurs(session: Session, before: string | undefined, after: string): Promise<boolean> {
  if (!before) return true;
  const paths = await remembered(session, `paths of ${before} ${after}`, async () =>
    relevantPaths(await rootAt(session, before), await rootAt(session, after)),
  );
  return paths.length > 0;
}

type GoesOn = (sha: string, count: number) => boolean;

/** The commits from `sha` back, along the branch, for as long as `goesOn` says. */
export async function lineFrom({ history }: Session, sha: string, goesOn: GoesOn): Promise<string[]> {
  const line: string[] = [];
  for (let at: string | undefined = sha; at && goesOn(at, line.length); [at] = await history.parents(at)) line.push(at);
  return line;
}

/** Those commits of a line that changed something of ours, newest first. */
export async function* changesAlong(session: Session, line: string[]): AsyncIterable<string, void, void> {
  const [[newest], oldest] = [line, line.at(-1)];
  if (!newest || !oldest) return;
  const isLong = line.length > SHORT_STRETCH;
  const [parent] = await session.history.parents(oldest);
  if ((isLong || newest === oldest) && !(await differInOurs(session, parent, newest))) return;
  if (newest === oldest) return yield newest;
  const half = Math.ceil(line.length / 2);
  yield* changesAlong(session, line.slice(0, half));
  yield* changesAlong(session, line.slice(half));
}

/** What the branch gained after `from`, up to `sha`. Without `from`, that one commit. */
export async function mergesBetween(session: Session, branch: string, sha: string, from?: string): Promise<Carried> {
  const { history } = session;
  const [first] = await history.parents(sha);
  const listed = from === sha ? [] : !from || from === first ? [sha] : await history.between(from, sha, MOST_COMMITS);
  const commits = new Set(listed);
  const merges: Merge[] = [];
  for await (const at of changesAlong(session, await lineFrom(session, sha, (one) => commits.has(one)))) {
    const pulls = await mergedPullRequests(session, at);
    merges.push({ sha: at, pullRequest: pulls.find(({ baseBranch }) => baseBranch === branch) });
  }
  return { merges, complete: commits.size < MOST_COMMITS };
}

export function numbersOf({ merges }: Carried): number[] {
  return [...new Set(merges.flatMap(({ pullRequest }) => pullRequest?.number ?? []))].sort((a, b) => a - b);
}

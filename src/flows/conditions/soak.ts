// A soak is time spent running. For every block that a commit would change in the later target, the earlier target must
// still run that commit's revision, and have run it without a failure for the whole time since it got the commit.
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { counted } from '../../report/phrases.js';
import type { Target } from '../../settings/settings.js';
import { changeOf, changesBetween } from '../model/changes.js';
import { readKnownCommit } from '../model/commit.js';
import { departures, usesIn } from '../model/compare.js';
import { blocksIn, desiredIn, embeddedIn, type Desired } from '../model/desired.js';
import { observeRegistry, observeWorkspace } from '../model/observe.js';
import { timeOf, versionOf, type LinkedRun } from '../model/observed.js';
import { hasApplied } from '../model/proof.js';
import { readDeliveries } from '../record/deliveries.js';
import { awaitedTarget, targetLabel } from '../rules.js';
import type { Session } from '../session.js';
import { endOf, pastRuns, pastSyncs, revisionIn } from '../status/history.js';
import { newBlocks } from '../status/new-blocks.js';
import { viewTarget, type TargetView } from '../status/target.js';
import { isLaunched } from '../model/find.js';
import { newestMerge, overrideOf, quoted, timePhrase, waits, type Question, type Rule } from './rule.js';

interface Soak {
  earlier: Target;
  /** When the earlier target got the commit. Absent if it does not have it. */
  gotAt?: number;
  /** The blocks that a later commit changes again. */
  overtaken: string[];
  /** By block, since when the earlier target has run the commit's revision. It is not a number where it does not. */
  since: Map<string, number>;
}

const versionsIn = (config: WorkspaceConfig | undefined): string => usesIn(config).map(versionOf).sort().join();

/** The time of the first of the newest syncs that all include a commit. */
async function gotAt(session: Session, view: TargetView, sha: string): Promise<number | undefined> {
  let time: number | undefined;
  for await (const sync of pastSyncs(session, view)) {
    if (!(await session.history.contains(sync.sha, sha))) break;
    time = timeOf(sync.workflow);
  }
  return time;
}

type Got = { from: number; soaks: boolean };

/** Since when a block has run a commit's revision in the earlier target. Without a soak, it is enough that it once did. */
async function runningSince(session: Session, view: TargetView, desired: Desired, got: Got): Promise<number> {
  const { from, soaks } = got;
  const { target, found, workspaces } = view;
  const own = found.find((one) => one.ref.block === desired.block && isLaunched(one));
  if (!own) return from;
  const observed = workspaces.get(desired.block) ?? (await observeWorkspace(session, own, target));
  const registry = await observeRegistry(session, embeddedIn(desired));
  const matches = (config: WorkspaceConfig): boolean => departures(desired, config, registry).length === 0;
  const isRunning = observed.applied && matches(observed.applied) && hasApplied(desired, observed);
  if (!isRunning && soaks) return NaN;
  if (!soaks) {
    const ran = isRunning || (await revisionIn(session, observed, { from, until: Infinity }, matches))?.run;
    return ran === true || (ran && ran.uid !== observed.appliedBy?.uid) ? from : NaN;
  }
  // The first run of the unbroken time in which the workspace has run its present versions with the commit's config.
  let first: LinkedRun | undefined;
  for await (const run of pastRuns(session, observed)) {
    const isSame = run.config && matches(run.config) && versionsIn(run.config) === versionsIn(observed.applied);
    // A run that ended before it applied anything left the workspace as it was.
    if (run.status !== 'completed' && run.phase !== 'apply') continue;
    // A config shows no secret, so a run from before the commit can look the same as the one that applied it.
    if (run.status !== 'completed' || !isSame || (first && timeOf(run) < from)) break;
    first = run;
    if (timeOf(run) < from) break;
  }
  if (!first) return from;
  const end = (await endOf(session, observed, first)) ?? (timeOf(first) < from ? from : undefined);
  if (end !== undefined) return Math.max(from, end);
  // Where Nullstone does not say when the run ended, the first delivery that saw it applied gives a later time.
  const deliveries = await readDeliveries(session, target);
  return Math.max(from, deliveries.findLast(({ status, at }) => status === 'synced' && at >= timeOf(first))?.at ?? NaN);
}

async function read(session: Session, question: Question): Promise<Soak | undefined> {
  const { target, status, commit, changes, proposal, head } = question;
  const earlier = awaitedTarget(session.settings, target);
  const soaks = Boolean(target.require?.after?.soak);
  const passage = earlier && question.passed.get(targetLabel(earlier));
  const changed = status.applied ? changes.flatMap(({ after }) => after ?? []) : desiredIn(commit, status.scope);
  const blocks = new Set(changed.map(({ block }) => block));
  if (!earlier || (passage === 'applies' && !head && (!soaks || blocks.size === 0))) return undefined;
  const view = proposal ? undefined : await viewTarget(session, earlier, commit);
  const got = view && (await gotAt(session, view, newestMerge(question)));
  if (!view || got === undefined) return { earlier, overtaken: [], since: new Map() };
  const later = await readKnownCommit(session, soaks ? view.syncs[0]?.sha : undefined);
  const again = later ? [view.scope, status.scope].flatMap((scope) => changesBetween(commit, later, scope)) : [];
  const overtaken = [...blocks].filter((block) => changeOf(again, block));
  const unlaunched = await newBlocks(session, view, question.sha, commit);
  const since = [...blocks].map(async (block) => {
    if (unlaunched.includes(block)) return [block, NaN] as const;
    const desired = overtaken.length === 0 && blocksIn(commit, view.scope).get(block);
    return [block, desired ? await runningSince(session, view, desired, { from: got, soaks }) : got] as const;
  });
  return { earlier, gotAt: got, overtaken, since: new Map(await Promise.all(since)) };
}

function durationOf(seconds: number): string {
  if (seconds % 3600 === 0) return counted(seconds / 3600, 'hour');
  return seconds % 60 === 0 ? counted(seconds / 60, 'minute') : counted(seconds, 'second');
}

export const soak: Rule<Soak> = {
  type: 'soak',
  passedBy: ['override', 'rollback'],
  read,
  judge({ earlier: { env }, gotAt: got, overtaken, since }, question) {
    const seconds = question.target.require?.after?.soak ?? 0;
    if (overtaken.length > 0) {
      const cause = `A later commit changes ${quoted(overtaken)} again, which ends the soak of this one in ${env}.`;
      return waits('overtaken', `${cause} Wait for that commit, or ${overrideOf(question)}.`);
    }
    const idle = [...since].flatMap(([block, time]) => (Number.isNaN(time) ? block : []));
    if (got === undefined || idle.length > 0) {
      const message = `This commit must be applied in ${env} first${seconds ? `, and then run there for ${durationOf(seconds)}` : ''}.`;
      const edited = ` ${quoted(idle)} does not run it there now. If that is because of an edit in Nullstone, \`/nullstone apply ${env}\` on the newest merged pull request sets it back.`;
      return waits('not-applied', message + (idle.length > 0 ? edited : ''));
    }
    const until = Math.max(...since.values()) + seconds * 1000;
    if (!seconds || until <= question.now) return undefined;
    const message = `This commit soaks in ${env} until ${timePhrase(until)}. Before that, ${overrideOf(question)}.`;
    return waits('soaking', message, until);
  },
};

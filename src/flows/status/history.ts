// What a workspace has run, and which syncs its environment has had. Nullstone is the record of both, whoever started
// a run. Its lists are read back only as far as the caller goes on.
import type { Enough } from '../../nullstone/api.js';
import { hasEnded, isOfConfig, type Run, type WorkspaceConfig } from '../../nullstone/model.js';
import { runWithConfig, syncsAmong } from '../model/observe.js';
import { mayApply, timeOf, type LinkedRun, type Observed, type Sync } from '../model/observed.js';
import { remembered, type Session } from '../session.js';
import type { TargetView } from './target.js';

type Read<T> = (enough: Enough<unknown>) => Promise<T[]>;

/** The entries of a list from the newest on. It reads twice as far whenever the known ones are used up. */
async function* further<T>(known: T[], id: keyof T, read: Read<T>): AsyncIterable<T> {
  for (let [batch, count] = [known, known.length]; batch.length > 0;) {
    yield* batch;
    const [last, list] = [batch.at(-1)![id], await read(({ length }) => length > 2 * count)];
    const at = list.findIndex((entry) => entry[id] === last);
    [batch, count] = [at < 0 ? [] : list.slice(at + 1), list.length];
  }
}

/** This root's syncs of an environment, newest first. */
export async function* pastSyncs(session: Session, { place, workflows }: TargetView): AsyncIterable<Sync> {
  const read: Read<Sync['workflow']> = (enough) =>
    session.connect().intentWorkflows(place.stack.id, place.env.id, enough);
  for await (const workflow of further(workflows, 'id', read)) yield* syncsAmong(session, [workflow]);
}

/** The runs that could have applied the workspace's config and have ended, newest first. Completed ones have that config. */
export async function* pastRuns(session: Session, { ref, runs }: Observed): AsyncIterable<LinkedRun> {
  const nullstone = session.connect();
  for await (const run of further<Run>(runs, 'uid', (enough) => nullstone.runs(ref, enough))) {
    if (!mayApply(run) || !hasEnded(run) || !isOfConfig(run)) continue;
    const linked = { ...run, url: nullstone.runUrl(ref, run.uid) };
    yield run.status === 'completed' ? await runWithConfig(session, ref.stackId, linked) : linked;
  }
}

/** A config with nothing left open, which a workspace has run. */
export interface Revision {
  /** Absent for what it ran before the first apply that Nullstone lists, once another apply has replaced that. */
  config?: WorkspaceConfig;
  run?: LinkedRun;
}

/**
 * The last revision for which `test` holds among those that a workspace ran at some time from `from` to `until`. One
 * whose config is not known passes, unless a run had failed by then.
 */
export async function revisionIn(
  session: Session,
  observed: Observed,
  { from, until }: { from: number; until: number },
  test: (config: WorkspaceConfig) => boolean | Promise<boolean>,
): Promise<Revision | undefined> {
  let failed = false;
  for await (const run of pastRuns(session, observed)) {
    if (timeOf(run) >= until) continue;
    failed ||= run.status !== 'completed';
    if (run.status !== 'completed') continue;
    const config = run.config ?? (run.uid === observed.appliedBy?.uid ? observed.applied : undefined);
    if (config && (await test(config))) return { config, run };
    if (timeOf(run) < from) return undefined;
  }
  const config = observed.appliedBy ? undefined : observed.applied;
  return (config ? await test(config) : !failed) ? { config } : undefined;
}

/** When a run ended. Undefined on a server that does not say. */
export async function endOf(session: Session, { ref }: Observed, run: Run): Promise<number | undefined> {
  const id = run.workspaceWorkflowId;
  const workflow = id
    ? await remembered(session, `workflow ${id}`, () => session.connect().workspaceWorkflow({ ...ref, id }))
    : undefined;
  const end = Date.parse(workflow?.statusAt ?? '');
  return end >= timeOf(run) ? end : undefined;
}

// The reader of Nullstone's runs, syncs and configs for every flow. It decides nothing.
import { buildCommit, isBuild } from '../../modules/version.js';
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, inOrder, isOfConfig, syncHasFailed, type IntentWorkflow, type Run } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { remembered, repositoryKey, shared, type Flow, type Session } from '../session.js';
import { isLaunched, placeOf, type FoundWorkspace, type Place } from './find.js';
import type { Registry } from './compare.js';
import { constraintOf, hasConfig, mayApply, runsSince, versionOf } from './observed.js';
import type { LinkedRun, Observed, Sync } from './observed.js';

/** A target's newest sync from this root. Other repositories and roots may own other blocks of its environment. */
export async function observeSync(session: Session, target: Target): Promise<Sync | undefined> {
  const { stack, env } = await placeOf(session, target);
  const hasOurs = (workflows: IntentWorkflow[]): boolean => syncsAmong(session, workflows).length > 0;
  return syncsAmong(session, await session.connect().intentWorkflows(stack.id, env.id, hasOurs))[0];
}

export function syncsAmong(session: Session, workflows: IntentWorkflow[]): Sync[] {
  return workflows.flatMap((workflow) => {
    const { commitSha, commitUrl, repository, type } = workflow.commitInfo ?? {};
    if (workflow.intent !== 'repo-sync' || !commitSha) return [];
    if (repository?.name && otherRepository(session, `${repository.owner}/${repository.name}`)) return [];
    const sameRoot = (commitUrl?.split('#')[1] ?? '') === encodeURI(session.root);
    if (commitUrl && !sameRoot) return [];
    return { sha: commitSha, workflow, sameRoot, wentBack: type === 'branch', failed: syncHasFailed(workflow) };
  });
}

/** `owner/name` of the repository that Nullstone names, unless that is none or `ours`. It may be given as an address. */
export function ownerIfNot(ours: string, owningRepo: string | undefined): string | undefined {
  const path = owningRepo?.replace(/(\.git)?\/?$/, '').split(/[:/]/);
  const owner = path?.slice(-2).join('/');
  return owner && owner.toLowerCase() !== ours.toLowerCase() ? owner : undefined;
}

/** A checkout that cannot name its own repository sees no other. */
const otherRepository = (session: Session, name: string | undefined): string | undefined =>
  session.repository.name === '' ? undefined : ownerIfNot(repositoryKey(session), name);

/** The other repository that owns a block. */
export const otherOwner = (session: Session, { blocks }: Place, block: string): string | undefined =>
  otherRepository(session, blocks.find(({ name }) => name === block)?.owningRepo);

/** What a workspace is set to and what runs it has, which takes no repository to read. */
export type Reading = Pick<Observed, 'ref' | 'set' | 'runs' | 'open' | 'pending' | 'latestUpdateAt' | 'activity'>;

interface Look {
  /** The runs that this flow has followed, oldest first. A list may lag behind them, or not be served. */
  followed?: Run[];
  /** Spares the requests that only a delivery needs. `pending` is then absent, and `applied` may be. */
  brief?: boolean;
  /** The config, where the caller asks for it at the same time. No run may be started on such a reading. */
  config?: Promise<Reading['set']>;
}

export async function readWorkspace(nullstone: Nullstone, found: FoundWorkspace, look: Look = {}): Promise<Reading> {
  const [{ ref, workspace }, { followed = [], brief, config }] = [found, look];
  // What happened is read before what is, so that anything newer than the config shows as a new run, sync or change.
  const [activity, changes] = await Promise.all([nullstone.activity(ref), brief ? undefined : nullstone.changes(ref)]);
  const [set, state] = await Promise.all([
    config ?? nullstone.config(ref, 'effective'),
    activity.runsUnlisted ? nullstone.workspace(ref) : undefined,
  ]);
  const named = [state?.activeRun, state?.lastFinishedRun, (state ?? workspace).lastSuccessfulRun];
  const listed = [...activity.runs, ...named.flatMap((run) => run ?? [])];
  const runs = newestFirst(listed, followed).map((run) => ({ ...run, url: nullstone.runUrl(ref, run.uid) }));
  const open = runs.filter((run) => !hasEnded(run)).reverse();
  const pending =
    !changes || changes.unlisted ? undefined : [...changes.unapplied, ...changes.outstanding, ...changes.inProgress];
  return { ref, set, runs, open, activity, pending, latestUpdateAt: changes?.latestUpdateAt };
}

/** A reading with what the workspace has applied. `branch` is the one that delivers to it. */
export async function observeWorkspace(
  session: Session,
  found: FoundWorkspace,
  { branch, followed, brief }: Look & { branch: string },
): Promise<Observed> {
  const nullstone = session.connect();
  const reading = await readWorkspace(nullstone, found, { followed, brief });
  const { ref, set, runs, activity } = reading;
  const withConfig = (run: LinkedRun): Promise<LinkedRun> => runWithConfig(session, ref.stackId, run);
  // What ran before a destroy says nothing of the workspace after it.
  const destroy = runs.find((run) => run.isDestroy && mayApply(run) && run.status === 'completed');
  const real = runsSince(runs, destroy).filter((run) => mayApply(run) && hasEnded(run) && isOfConfig(run));
  const last = real.findIndex(({ status }) => status === 'completed');
  const since = real.slice(0, last < 0 ? undefined : last).filter(({ status }) => status !== 'disapproved');
  const [appliedBy, failed, open] = await Promise.all([
    real[last] && withConfig(real[last]),
    Promise.all(since.map(async (run, index) => (index === 0 ? withConfig(run) : run))),
    Promise.all(reading.open.map(async (run) => (mayApply(run) ? withConfig(run) : run))),
  ]);
  const provisioned = isLaunched(found);
  // `current` is the config of the last run that finished, so it is the applied one only if none has failed since, not
  // even a plan.
  const planFailed = runsSince(runs, appliedBy).some(({ status }) => status === 'failed');
  const current = !brief && provisioned && since.length === 0 && !planFailed && !(appliedBy && hasConfig(appliedBy));
  const applied = current ? await nullstone.config(ref, 'current') : (appliedBy?.config ?? undefined);

  const syncs = syncsAmong(session, activity.environment ?? []);
  const version = set ? constraintOf(set) : '';
  const unexplained = isBuild(version) && version !== (applied && versionOf(applied)) && !wasSynced(syncs, version);
  const borrowed = unexplained && (await isForeignBuild(session, branch, version));
  return { ...reading, provisioned, applied, appliedBy, failed, open, borrowed, synced: syncs[0]?.sha };
}

/** In a list without times a failure counts as newer than any success, so that a doubt leads to another run. */
function newestFirst(listed: Run[], followed: Run[]): Run[] {
  const runs = new Map(listed.toReversed().map((run) => [run.uid, run]));
  const unlisted = followed.filter(({ uid }) => !runs.has(uid)).reverse();
  for (const run of followed) if (hasEnded(run) && runs.has(run.uid)) runs.set(run.uid, run);
  const ordered = [...new Set(listed.map(({ uid }) => runs.get(uid)!))];
  const rank = (run: Run): number => (followed.includes(run) ? 0 : run.status === 'completed' ? 2 : 1);
  if (!inOrder(ordered)) ordered.sort((a, b) => rank(a) - rank(b));
  return [...unlisted.filter((run, index) => unlisted.findIndex(({ uid }) => uid === run.uid) === index), ...ordered];
}

/** A list may leave out the runs' configs. */
export async function runWithConfig(flow: Flow, stackId: number, run: LinkedRun): Promise<LinkedRun> {
  if (hasConfig(run) || run.status === 'queued') return run;
  const read = async (): Promise<Run['config']> => (await flow.connect().run(stackId, run.uid))?.config;
  return { ...run, config: await (hasEnded(run) ? remembered(flow, `run ${run.uid}`, read) : read()) };
}

export function wasSynced(syncs: Sync[], version: string): boolean {
  const commit = buildCommit(version);
  return commit !== undefined && syncs.some(({ sha }) => sha.startsWith(commit));
}

/** Whether a version is a build of code that the branch does not have. */
export async function isForeignBuild(session: Session, branch: string, version: string): Promise<boolean> {
  if (!isBuild(version)) return false;
  const commit = buildCommit(version);
  if (!commit) return true;
  const head = await shared(session, `head of ${branch}`, () => session.history.branchHead(branch));
  return head === undefined || !(await session.history.contains(head, commit));
}

export async function observeRegistry(flow: Flow, modules: Iterable<string>): Promise<Registry> {
  const read = [...new Set(modules)].map(async (source) => [source, await flow.connect().module(source)] as const);
  return new Map((await Promise.all(read)).map(([source, entry]) => [source, entry?.versions ?? []]));
}

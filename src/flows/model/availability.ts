// Whether a workspace can be planned now, for a review or a drift check.
import { EXIT, Failure } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, type IntentWorkflow, type WorkspaceConfig } from '../../nullstone/model.js';
import { shared, type Session } from '../session.js';
import { constraintOf, versionOf, workspaceLabel, type FoundWorkspace } from '../workspace/find.js';
import { Unavailable } from '../workspace/lock.js';
import { patience } from '../workspace/patience.js';
import { NO_CONFIG } from './decide-workspace.js';
import type { Progress } from './facts.js';
import { isForeignBuild, observeWorkspace } from './observe.js';
import { waitingRun, type Observed } from './observed.js';

export interface Use {
  observed: Observed;
  /** A sync is still to start a run on it. */
  syncing: boolean;
  /** The branch whose code it lacks, when it is set to a build from elsewhere. */
  notFrom?: string;
}

export interface UseDecision {
  state: 'free' | 'waiting' | 'busy' | 'borrowed' | 'hotfix';
  reason?: string;
  wait?: boolean;
}

export function decideUse({ observed, syncing, notFrom }: Use, waited: Progress['waited']): UseDecision {
  const waiting = waitingRun(observed);
  if (waiting) {
    const reason = `An earlier run waits for approval and blocks the workspace: ${waiting.url} Approve or reject it in Nullstone, then try again.`;
    return { state: 'waiting', reason };
  }
  const [active] = observed.open;
  if (active || syncing) {
    const reason = `The workspace has an active run${active ? `: ${active.url}` : '.'} Try again when it has ended.`;
    return { state: 'busy', reason, wait: waited !== 'too-long' };
  }
  if (!notFrom || !observed.set) return { state: 'free' };
  const version = constraintOf(observed.set);
  const reason = `The workspace is on ${version}, a build that is not from ${notFrom}.`;
  if (observed.applied && versionOf(observed.applied) === version) {
    const undo = `nullstone-gitops sync --env ${observed.ref.env} --force`;
    return { state: 'hotfix', reason: `${reason} Merge its code, or undo it with \`${undo}\`.` };
  }
  return { state: 'borrowed', reason: `${reason} Deliver ${notFrom} to it, then try again.`, wait: waited === 'no' };
}

export function newestSync(workflows: IntentWorkflow[] = []): IntentWorkflow | undefined {
  return workflows.find(({ intent }) => intent === 'repo-sync');
}

/** Waits, within the settings' bound, for as long as waiting can help. */
export async function waitForUse(
  session: Session,
  nullstone: Nullstone,
  found: FoundWorkspace,
  look: { branch: string; brief?: boolean },
): Promise<UseDecision & { observed: Observed & { set: WorkspaceConfig } }> {
  const { wait, waited } = patience(session, workspaceLabel(found.ref));
  for (;;) {
    const observed = await observeWorkspace(session, nullstone, found, look);
    const { set } = observed;
    if (!set) throw new Failure(NO_CONFIG, EXIT.planFailed);
    const notFrom = (await isForeignBuild(session, look.branch, constraintOf(set))) ? look.branch : undefined;
    const decision = decideUse({ observed, notFrom, syncing: await isSyncing(session, nullstone, observed) }, waited());
    if (!decision.wait) return { ...decision, observed: { ...observed, set } };
    await wait(decision.reason);
  }
}

/** The workspace at a moment when nothing else was using it. Throws `Unavailable` when there is no such moment. */
export async function waitUntilFree(
  session: Session,
  nullstone: Nullstone,
  found: FoundWorkspace,
  branch: string,
): Promise<Observed & { set: WorkspaceConfig }> {
  const { state, reason = '', observed } = await waitForUse(session, nullstone, found, { branch, brief: true });
  if (state !== 'free') throw new Unavailable(reason);
  return observed;
}

async function isSyncing(session: Session, nullstone: Nullstone, { ref, activity }: Observed): Promise<boolean> {
  const sync = newestSync(activity.environment);
  if (sync?.status !== 'running') return sync?.status === 'calculating';
  const read = await shared(session, `sync ${sync.id}`, () => nullstone.intentWorkflow(ref.stackId, sync.id));
  return (read?.workspaceWorkflows ?? []).some((workflow) => workflow.blockId === ref.blockId && !hasEnded(workflow));
}

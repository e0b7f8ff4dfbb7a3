// Whether a workspace can be used now, for a review, a drift check, `plan` or `apply`.
import { EXIT, Failure } from '../../failure.js';
import { hasEnded, type IntentWorkflow, type WorkspaceConfig } from '../../nullstone/model.js';
import { shared, type Flow, type Session } from '../session.js';
import { patience, type Waited } from '../waiting.js';
import { workspaceLabel, type FoundWorkspace } from './find.js';
import { NO_CONFIG } from './decide-workspace.js';
import { isForeignBuild, observeWorkspace, type Reading } from './observe.js';
import { constraintOf, versionOf, waitingRun, type Observed } from './observed.js';

export interface Use {
  /** `open` has only the runs that stand in the way. */
  observed: Reading & Pick<Observed, 'applied'>;
  /** A sync, or someone who has just set a build, is still to start a run on it. */
  syncing: boolean;
  /** The branch whose code it lacks, when it is set to a build from elsewhere. */
  notFrom?: string;
  /** What to say while waiting, in place of the decision's reason. */
  message?: string;
}

export interface UseDecision {
  state: 'free' | 'waiting' | 'busy' | 'borrowed' | 'hotfix';
  reason?: string;
  wait?: boolean;
}

export function decideUse({ observed, syncing, notFrom }: Use, waited: Waited): UseDecision {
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

/** Looks again, within the settings' bound, for as long as waiting can help. Gives the last look. */
export async function waitForUse<U extends Use>(
  flow: Flow,
  look: (waited: Waited) => Promise<U>,
): Promise<U & UseDecision> {
  let use = await look('no');
  const { wait, waited } = patience(flow, workspaceLabel(use.observed.ref));
  for (let soFar = waited(); ; use = await look((soFar = waited()))) {
    const decision = decideUse(use, soFar);
    if (!decision.wait) return { ...use, ...decision };
    await wait(decision.reason, use.message);
  }
}

/** One look at a workspace that `branch` delivers to. */
export async function useOf(
  session: Session,
  found: FoundWorkspace,
  look: { branch: string; brief?: boolean },
): Promise<Use & { observed: Observed; set: WorkspaceConfig }> {
  const observed = await observeWorkspace(session, found, look);
  const { set } = observed;
  if (!set) throw new Failure(NO_CONFIG, EXIT.planFailed);
  const notFrom = (await isForeignBuild(session, look.branch, constraintOf(set))) ? look.branch : undefined;
  return { observed, set, notFrom, syncing: await isSyncing(session, observed) };
}

async function isSyncing(session: Session, { ref, activity }: Observed): Promise<boolean> {
  const sync = newestSync(activity.environment);
  if (sync?.status !== 'running') return sync?.status === 'calculating';
  const read = await shared(session, `sync ${sync.id}`, () => session.connect().intentWorkflow(ref.stackId, sync.id));
  return (read?.workspaceWorkflows ?? []).some((workflow) => workflow.blockId === ref.blockId && !hasEnded(workflow));
}

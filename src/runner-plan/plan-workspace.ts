import { copyFile, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { hasEnded, type Workspace } from '../nullstone/model.js';
import type { Address } from './directory.js';
import { blame, mayBeOwn } from './fault.js';
import { hasFailed, judge, needsBase, type BasePlan, type Outcome } from './judge.js';
import { standInUid, type Neighbours, type Outputs } from './neighbours.js';
import { NotPlanned } from './not-planned.js';
import { once } from './once.js';
import { planOnce } from './plan-once.js';
import type { Shared } from './shared.js';
import { readState } from './state.js';
import { substitutesInDoubt } from './substitutes.js';
import type { Side } from './trusted.js';
import type { WantedConfig } from './wanted-config.js';

export interface WorkspacePlan {
  address: Address;
  head: { config: WantedConfig; neighbours: Neighbours };
  /** Absent where there is nothing to compare with: for a new block, and in a check for drift. */
  base?: Side;
  /** A change is under review, as opposed to a check for drift. */
  isReview: boolean;
  scratch: string;
  /** The folder that gets the plan as JSON. */
  jsonFolder?: string;
  signal: AbortSignal;
  onLine(line: string): void;
}

export interface WorkspaceOutcome {
  outcome: Outcome;
  launched: boolean;
  /** What other workspaces would see of it after the change, and without the change. */
  outputs: { head?: Outputs; base?: Outputs };
}

const MOVED = 'A run changed the state while it was being planned. Plan it again once that run has ended.';

/** Plans a change to one workspace, and its base where that tells more. Throws `NotPlanned` where it cannot. */
export async function planWorkspace(shared: Shared, plan: WorkspacePlan): Promise<WorkspaceOutcome> {
  const { nullstone } = shared;
  const { address, signal, jsonFolder } = plan;
  const workspace = address.record && (await nullstone.workspace(address));
  if (isApplying(workspace)) throw new NotPlanned('A run is applying it now. Plan it again once that run has ended.');
  const launched = workspace?.status === 'provisioned';
  // A launch that failed half way leaves a state too.
  const state = workspace && (await readState(nullstone, workspace.uid));
  if (launched && !state) {
    throw new NotPlanned('It is launched, but Nullstone gave no state for it. Check that the key may read its state.');
  }

  const folder = await mkdtemp(join(plan.scratch, 'workspace-'));
  try {
    const common = { address, uid: workspace?.uid ?? standInUid(address), state, folder, signal };
    const jsonFile = jsonFolder && join(folder, 'plan.json');
    const head = await planOnce(shared, {
      ...common,
      ...plan.head,
      jsonFile,
      earlier: plan.base?.config,
      onLine: (line) => plan.onLine(line),
    });
    const planSide = async (side: Side | undefined, otherSubstitutes: boolean): Promise<BasePlan> => {
      if (!side) return 'none';
      try {
        const [config, neighbours] = [await side.config(), side.neighbours];
        return await planOnce(shared, { ...common, config, neighbours, otherSubstitutes });
      } catch (error) {
        if (!(error instanceof NotPlanned)) throw error;
        return 'unplanned';
      }
    };
    const base = (hasFailed(head) ? mayBeOwn(head) : needsBase(head)) ? await planSide(plan.base, false) : 'none';
    const doubts = await substitutesInDoubt(head, base, {
      head: () => planSide({ ...plan.head, config: () => Promise.resolve(plan.head.config) }, true),
      base: once(() => planSide(plan.base, true)),
    });
    if (workspace) {
      const [now, version] = await Promise.all([nullstone.workspace(address), nullstone.stateVersion(workspace.uid)]);
      if (isApplying(now) || (state && version?.id !== state.id) || now?.status !== workspace.status)
        throw new NotPlanned(MOVED);
    }
    if (jsonFolder && jsonFile && !hasFailed(head)) {
      const name = [address.stack, address.env, address.block].map(encodeURIComponent).join('.');
      await mkdir(jsonFolder, { recursive: true });
      await copyFile(jsonFile, join(jsonFolder, `${name}.json`));
    }
    const present = state && { known: state.outputs, unknown: [] };
    const outputs = { head: head.outputs, base: (typeof base === 'object' && base.outputs) || present };
    const outcome = hasFailed(head) ? blame(head, base, plan.isReview) : judge(head, base, doubts);
    return { outcome, launched, outputs };
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function isApplying(workspace: Workspace | undefined): boolean {
  const run = workspace?.activeRun;
  return run?.phase === 'apply' && !hasEnded(run) && run.status !== 'needs-approval';
}

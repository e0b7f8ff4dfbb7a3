// Everything that must hold before an orphan's resources are listed or destroyed. It only reads.
import { didYouMean } from '../../did-you-mean.js';
import { checkPolicy } from '../../plan/policy.js';
import { redactAddresses } from '../../plan/real-address.js';
import type { PlanSummary, ResourceChange } from '../../plan/summary.js';
import type { WorkspaceResult } from '../../report/results.js';
import { readSettings } from '../../settings/load.js';
import type { Target } from '../../settings/settings.js';
import { whyFrozen } from '../conditions/freeze.js';
import { quoted } from '../conditions/rule.js';
import { abilitiesOf } from '../context.js';
import { readCommit } from '../model/commit.js';
import { blocksIn } from '../model/desired.js';
import { readWorkspace, type Reading } from '../model/observe.js';
import { isIn } from '../rules.js';
import type { Session } from '../session.js';
import { observeTarget } from '../status/status.js';
import { redactorFor, workspaceResult } from '../workspace/run.js';
import { dependantsOf } from './dependants.js';
import { Refusal } from './freeze.js';
import { whyNoOrphan } from './orphans.js';

export interface Destroyable {
  /** The commit that the target has. */
  sha: string;
  reading: Reading;
  /** The orphan's resources, as a plan that destroys each. */
  list: WorkspaceResult;
}

export const notDestroyed = (why: string): Refusal => new Refusal(why, 'Nothing was destroyed.');

export async function requireUnfrozen(session: Session, target: Target): Promise<void> {
  const frozen = await whyFrozen(session, target);
  // No override passes a freeze here, so the advice to use one is left out.
  if (frozen) throw notDestroyed(frozen.replace(/ Before that, .*/, ' Ask again after that.'));
}

/** Throws a `Refusal` unless the block is an orphan that may be destroyed now. */
export async function destroyable(session: Session, target: Target, block: string): Promise<Destroyable> {
  const nullstone = session.connect();
  await requireUnfrozen(session, target);
  const tip = await session.history.branchHead(target.branch);
  if (!tip) throw notDestroyed(`There is no branch \`${target.branch}\`.`);
  const [status, head] = [await observeTarget(session, target, tip), await readCommit(session, tip)];
  const found = status.found.find(({ ref }) => ref.block === block);
  if (!found) {
    const meant = didYouMean(
      block,
      status.found.map(({ ref }) => ref.block),
    );
    throw notDestroyed(`${target.env} has no block \`${block}\`.${meant ? ` Did you mean \`${meant}\`?` : ''}`);
  }
  const why = await whyNoOrphan(session, status, tip, found);
  if (why) throw notDestroyed(why);
  const dependants = await dependantsOf(nullstone, found, (name) =>
    blocksIn(status.given ?? head, status.scope).has(name),
  );
  if (dependants.length > 0) {
    const cause = `${quoted(dependants)} ${dependants.length > 1 ? 'connect' : 'connects'} to \`${block}\`.`;
    throw notDestroyed(`${cause} Destroy what connects to it first, or remove the connection and apply that.`);
  }
  const reading = await readWorkspace(nullstone, found);
  const [open] = reading.open;
  if (open) throw notDestroyed(`\`${block}\` has a run that has not ended: ${open.url} Ask again when it has.`);
  // A terminal's settings are those of its checkout, which may be behind the branch.
  const onBranch = abilitiesOf(session).seesBranches ? [] : (await readSettings(head.root)).settings.targets;
  const protect = [target, ...onBranch.filter(isIn(target))].flatMap(({ policy }) => policy?.protect ?? []);
  return { sha: status.syncs[0]?.sha ?? tip, reading, list: await listOf(session, reading, protect) };
}

async function listOf(session: Session, { ref, set, runs }: Reading, protect: string[]): Promise<WorkspaceResult> {
  const nullstone = session.connect();
  const outline = await nullstone.stateOutline(ref);
  if (!outline)
    throw notDestroyed(
      `Nullstone gives no state for \`${ref.block}\`, so its resources cannot be listed. Check that the API key may read it.`,
    );
  const redactor = redactorFor(session, set);
  const resources = outline.addresses.map((address): ResourceChange => ({ address, action: 'delete' }));
  for (const change of resources) redactAddresses(change, (address) => redactor.text(address));
  const counts = { add: 0, change: 0, destroy: resources.length, import: 0, forget: 0 };
  const summary: PlanSummary = { outcome: 'changes', ...counts, resources, errors: [] };
  // `max_destroy` guards against a change that destroys more than was meant, and here all of it is meant.
  const violations = checkPolicy(summary, { protect });
  if (violations.length > 0)
    throw notDestroyed(
      `${violations.slice(0, 5).join(' ')} To destroy the block, first merge a change to \`protect\` in the settings.`,
    );
  // A destroy that failed may have left the state as it was, and its list is used up all the same.
  const listed = [ref.uid, outline.id, outline.addresses, runs.find(({ isDestroy }) => isDestroy)?.uid];
  const state = nullstone.sign(`state outline\n${JSON.stringify(listed)}`).slice(0, 16);
  return workspaceResult(ref, 'planned', { plan: { summary, text: '', truncated: false }, orphan: { state } });
}

// The blocks that still run although the config no longer has them. `status`, `doctor`, `drift` and `destroy` all ask here.
import { isReadable } from '../../config/model.js';
import type { Orphan } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { short } from '../conditions/rule.js';
import { abilitiesOf } from '../context.js';
import { readCommit } from '../model/commit.js';
import { blocksIn, type Declarations } from '../model/desired.js';
import { destroyCommand } from '../model/launch.js';
import { otherOwner } from '../model/observe.js';
import { commandName } from '../rules.js';
import type { Session } from '../session.js';
import { wasDeclared } from '../status/new-blocks.js';
import { observeTarget, type Status } from '../status/status.js';
import { isLaunched, placeOf, workspacesIn, type FoundWorkspace } from '../model/find.js';
import { rootsOf } from './roots.js';

/** Why a workspace is no orphan, with the next step. `tip` is the head of the target's branch. */
export async function whyNoOrphan(
  session: Session,
  status: Status,
  tip: string,
  found: FoundWorkspace,
): Promise<string | undefined> {
  const { target, place, scope, given, syncs } = status;
  const [{ env, branch }, { block }] = [target, found.ref];
  const declares = (commit: Declarations): boolean => blocksIn(commit, scope).has(block);
  const [head, owner] = [await readCommit(session, tip), otherOwner(session, place, block)];
  if (owner) return `\`${block}\` belongs to ${owner}, so only that repository can destroy it.`;
  if (declares(head))
    return `The config on \`${branch}\` declares \`${block}\`. Remove it there, and deliver that to ${env} first.`;
  if (!isLaunched(found)) return `\`${block}\` is not launched in ${env}, so there is nothing to destroy.`;
  if (!found.block.owningRepo) return `No repository owns \`${block}\`, so only Nullstone can destroy it.`;
  if (syncs[0] && !given)
    return `${env} has ${short(syncs[0].sha)}, which this repository lacks. Fetch it, or deliver \`${branch}\` there.`;
  if (given ? declares(given) : await wasDeclared(session, status, tip, block))
    return `The commit that ${env} has still declares \`${block}\`. Deliver its removal there first.`;
  // A checkout may be behind the branch, where the block may have moved to another root.
  const others = [...(await rootsOf(session)), ...(await rootsOf(session, tip))].filter(
    ([dir]) => dir !== session.root,
  );
  const [declaring] = others.find(([, commit]) => declares(commit)) ?? [];
  if (declaring !== undefined) return `The root \`${declaring || '.'}\` declares \`${block}\`. Remove it there first.`;
  const files = [head, ...others.map(([, commit]) => commit)].flatMap(({ config }) => config.files);
  const unread = files.find((file) => !isReadable(file));
  if (unread) return `\`${unread.path}\` cannot be read, so it may declare \`${block}\`. Fix it first.`;
  // Nullstone names only the repository, and each root has rules of its own.
  if (others.length > 0 && !(await wasDeclared(session, status, tip, block)))
    return `This root never delivered \`${block}\` to ${env}. Ask the root that did, with \`--root <folder>\` or in its folder.`;
  return undefined;
}

/** What to type, where the flow's result is read, to list an orphan's resources. */
export async function commandFor(session: Session, target: Target, block: string): Promise<string> {
  const name = commandName(session.settings, target);
  if (!abilitiesOf(session).reports) {
    const stack = name === target.env ? '' : ` --stack ${target.stack}`;
    return `nullstone-gitops destroy${stack} --env ${target.env} --block ${block}`;
  }
  const root = (await rootsOf(session)).size > 1 ? ` --root ${session.root || '.'}` : '';
  return destroyCommand(name, block) + root;
}

export async function orphansOf(session: Session, status: Status, tip: string): Promise<Orphan[]> {
  const { target, found } = status;
  const orphans = found.map(async (one): Promise<Orphan[]> => {
    if (await whyNoOrphan(session, status, tip, one)) return [];
    const { stack, env, block } = one.ref;
    return [{ stack, env, block, command: await commandFor(session, target, block) }];
  });
  return (await Promise.all(orphans)).flat();
}

/** For a caller that has no status. The target is observed only if it may have an orphan. */
export async function orphansIn(session: Session, target: Target, found?: FoundWorkspace[]): Promise<Orphan[]> {
  const place = await placeOf(session, target);
  const owned = (found ?? (await workspacesIn(session.connect(), place))).filter(
    (one) => isLaunched(one) && one.block.owningRepo && !otherOwner(session, place, one.ref.block),
  );
  if (owned.length === 0) return [];
  // A checkout that cannot reach its remote goes by its own commit.
  const tip = await session.history.branchHead(target.branch).catch((error: unknown) => {
    if (abilitiesOf(session).seesBranches) throw error;
  });
  const sha = tip ?? (await session.rulesSha());
  const head = await readCommit(session, sha);
  if (owned.every(({ ref }) => blocksIn(head, place.scope).has(ref.block))) return [];
  return orphansOf(session, await observeTarget(session, target, sha), sha);
}

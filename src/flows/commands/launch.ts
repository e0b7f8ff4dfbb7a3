// Launches blocks when a person asks. It is a delivery, so it meets the same conditions and the same policy.
import type { FlowResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import { quoted, short, type Asked } from '../conditions/rule.js';
import { withBranch } from '../deliver/deliver.js';
import { deliverCommit } from '../deliver/steps.js';
import { readCommit } from '../model/commit.js';
import { blocksIn } from '../model/desired.js';
import { dependenciesOf, launchCommand, needsDependency, type Launch } from '../model/launch.js';
import { otherOwner } from '../model/observe.js';
import { commandName, isIn, loadRules } from '../rules.js';
import { extend, finished, type Session } from '../session.js';
import { newBlocks, unlaunchedIn, wasDestroyed } from '../status/new-blocks.js';
import { viewTarget, type TargetView } from '../status/target.js';
import { Refusal, requireApplier } from './freeze.js';

export interface LaunchRequest {
  asked: Asked;
  block?: string;
  /** The merge that the command was given on. Without one, it means the head of the target's branch. */
  mergeSha?: string;
}

/** Gives a sentence where there is nothing to launch. */
export function launch(outer: Session, given: Target, request: LaunchRequest): Promise<FlowResult | string> {
  const { branch } = given;
  return withBranch(outer, branch, async () => {
    // The rules may have changed while this waited for the branch.
    const session = extend(outer, { settings: await loadRules(outer) });
    const target = session.settings.targets.find((one) => isIn(given)(one) && one.branch === branch);
    if (!target) throw new Refusal(`${given.env} is no longer a target.`);
    await requireApplier(session, target, request.asked.login);
    const chosen = await choose(session, target, request);
    if (typeof chosen === 'string') return chosen;
    const targets = [{ ...target, onMerge: 'apply' as const }];
    const order = { ...chosen, branch, asked: request.asked, exact: true, targets };
    const { result } = await deliverCommit(session, order);
    const [{ sha, exitCode, modules }, [row]] = [result, result.targets];
    if (!chosen.launch.alone || row?.status !== 'synced') return finished(session, result);
    // The other workspaces were not looked at, so the target is not called delivered.
    return finished(session, { flow: 'apply', sha, exitCode, modules, workspaces: row.workspaces, warnings: [] });
  });
}

/** The target keeps its commit, unless only the request's newer one has a block to launch. */
async function choose(
  session: Session,
  target: Target,
  { block, mergeSha }: LaunchRequest,
): Promise<{ sha: string; launch: Launch } | string> {
  const { history } = session;
  const { branch, env } = target;
  const name = commandName(session.settings, target);
  const tip = await history.branchHead(branch);
  const asked = mergeSha ?? tip;
  if (!tip || !asked) throw new Refusal(`There is no branch \`${branch}\`.`);
  if (!(await history.contains(tip, asked)))
    throw new Refusal(`\`${branch}\` no longer has this pull request's commit. Comment on one that it has.`);
  const view = await viewTarget(session, target, await readCommit(session, asked));
  const synced = view.syncs[0]?.sha;
  if (synced && !(await history.resolve(synced)))
    throw new Refusal(
      `${env} has ${short(synced)}, which this repository lacks. Fetch it, or deliver \`${branch}\` there.`,
    );
  // A block that the branch has removed since would be an orphan from its first moment.
  const kept = blocksIn(await readCommit(session, tip), view.scope);
  const wantedIn = async (sha: string): Promise<string[]> =>
    unlaunchedIn(session, view, await readCommit(session, sha)).filter(
      (one) => one === (block ?? one) && kept.has(one),
    );
  const here = synced ? await wantedIn(synced) : [];
  const isNewer = !synced || (synced !== asked && (await history.contains(asked, synced)));
  const sha = synced && !(isNewer && (await wantedIn(asked)).some((one) => !here.includes(one))) ? synced : asked;

  const [commit, wanted] = [await readCommit(session, sha), await wantedIn(sha)];
  const declared = blocksIn(commit, view.scope);
  if (block && declared.has(block) && !kept.has(block))
    throw new Refusal(`\`${branch}\` no longer declares \`${block}\`. Add it to the config again first.`);
  if (block && wanted.length === 0) return whyNotWanted(session, view, block, declared.get(block)?.inBase);
  const areLeft = await Promise.all(wanted.map(async (one) => !block && wasDestroyed(session, view, sha, one)));
  const [blocks, left] = [wanted.filter((_, at) => !areLeft[at]), wanted.filter((_, at) => areLeft[at])];
  const leaving = `A block that was destroyed is launched only by its name, which leaves out ${quoted(left)}. To bring one back, comment \`${launchCommand(name, left[0])}\`.`;
  if (blocks.length === 0)
    return `There is nothing to launch in ${env}. ${left.length > 0 ? leaving : 'Every block is launched.'}`;
  if (left.length > 0) session.warn(leaving);

  const alone = sha === synced;
  const launching = [...blocks, ...(alone ? [] : await newBlocks(session, view, sha, commit))];
  const lacking = unlaunchedIn(session, view, commit).filter((one) => !launching.includes(one));
  for (const one of blocks) {
    const dependency = dependenciesOf(declared.get(one)!).find((other) => lacking.includes(other));
    if (dependency) throw new Refusal(`\`${one}\` cannot be launched yet. ${needsDependency(name, dependency)}`);
  }
  return { sha, launch: { blocks, named: block, alone } };
}

function whyNotWanted(session: Session, { place, target }: TargetView, block: string, isDeclared?: boolean): string {
  const owner = otherOwner(session, place, block);
  if (owner) throw new Refusal(`\`${block}\` belongs to ${owner}, so only that repository can launch it.`);
  if (isDeclared) return `\`${block}\` is launched in ${target.env} already.`;
  throw new Refusal(
    `The config that ${target.env} has declares no block \`${block}\`. Check the name, or ask on the merged pull request that adds it.`,
  );
}

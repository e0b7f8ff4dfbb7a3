import { groupedBy } from '../../grouped.js';
import { buildVersion } from '../../modules/version.js';
import { listPhrase } from '../../report/phrases.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { PlanAnswer, PlanRequest } from '../../runner-plan/runner.js';
import { blocksIn, desiredIn, usesOf, type Desired } from '../model/desired.js';
import { otherOwner } from '../model/observe.js';
import { askRunner, runnerRow } from '../runner.js';
import { workspaceResult } from '../workspace/run.js';
import { behindNote, withDoubts, type Planner, type PlanTask } from './planner.js';

const NOT_LAUNCHED = 'It is not launched, so a merge starts no run. The plan shows what launching it would do.';
const UNAPPLIED = 'This plan is not exact if that change is to a secret, whose new value Nullstone does not reveal.';
const NAME_CHANGES =
  'This plan is not exact. Nullstone reserves the new DNS name with the merge, so the plan has the old one.';

/** Plans the result of the merge in the job, with the blocks that read an output which it changes. */
export const planOnRunner: Planner = async (session, tasks, { merged, sha, builds }) => {
  const version = buildVersion(sha);
  const commits = [merged.base, merged.head].map((commit) => {
    return { commit, embedded: { repo: commit.root, modules: commit.found.modules, version } };
  });
  const planned = [...groupedBy(tasks, ({ place }) => place)].flatMap(([place, here]) => {
    const [{ target }] = here;
    const own = new Map(here.map((task) => [task.row.block, task]));
    const reached = withDependants([...own.keys()], desiredIn(merged.head, place.scope));
    return reached.flatMap((block) => {
      const [base, head] = commits.map(({ commit, embedded }) => ({
        block: blocksIn(commit, place.scope).get(block)?.declared,
        embedded,
      }));
      const request: PlanRequest = {
        stack: target.stack,
        env: target.env,
        block,
        dependant: !own.has(block),
        head: head!,
        base,
      };
      return otherOwner(session, place, block) ? [] : { request, target, task: own.get(block) };
    });
  });
  const requests = planned.map(({ request }) => request);
  return (await askRunner(session, requests)).flatMap((answer, index) => {
    const { request, target, task } = planned[index]!;
    if (!answer) return [];
    const known = task?.row ?? dependantRow(request, answer);
    const row = { ...known, reason: explanation(task, answer), ...runnerRow(answer, target.policy) };
    if (row.notes !== known.notes) row.notes = [...known.notes, ...row.notes];
    // The base's plan undoes an edit too, but it is this merge's sync that does it, and no drift.
    if (row.undoes ?? row.lostSecrets) row.alsoWithout = undefined;
    if (row.plan) row.asItRuns = undefined;
    const isBuild = answer.module?.version === version;
    row.version = isBuild ? builds.find(({ module }) => module === row.module)?.version : answer.module?.version;
    const doubts = [
      ...(row.unapplied ? [UNAPPLIED] : []),
      ...(request.head.block?.template?.value !== request.base?.block?.template?.value ? [NAME_CHANGES] : []),
      ...(merged.conflicting ? [behindNote(target.branch, 'and does not merge cleanly')] : []),
    ];
    // An exact plan lists the resources of a lost capability itself.
    if (row.status === 'planned' && doubts.length === 0) return { ...row, lostCapabilities: undefined };
    return withDoubts(row, doubts, merged.conflicting);
  });
};

/** These blocks, then those that connect to one of them, directly or not. The runner finds out which of them it reaches. */
function withDependants(changed: string[], blocks: Desired[]): string[] {
  const links = blocks.flatMap((user) =>
    usesOf(user).flatMap(({ connections }) => [...connections.values()].map((to) => ({ to, user }))),
  );
  const users = groupedBy(links, ({ to }) => to);
  const reached = new Set(changed);
  // A set's iterator also visits what is added on the way.
  for (const name of reached) for (const { user } of users.get(name) ?? []) reached.add(user.block);
  return [...reached];
}

function dependantRow(request: PlanRequest, { changedInputs = [] }: PlanAnswer): WorkspaceResult {
  const read = `The merge changes ${listPhrase(changedInputs, 5)}, which it can read through a connection.`;
  const causes = [changedInputs.length > 0 ? read : 'It connects to a block that changes.'];
  return workspaceResult(request, 'skipped', { module: request.head.block?.module?.value, causes });
}

/** When the plan's changes would happen, where that is not simply with the merge. */
function explanation(task: PlanTask | undefined, { launched }: PlanAnswer): string | undefined {
  if (!launched)
    return task?.change && !task.change.before ? task.row.reason : task?.row.launches ? undefined : NOT_LAUNCHED;
  return task ? undefined : 'A merge may start no run here. The plan shows what its next run would do.';
}

import { effectiveConfig, type EffectiveBlock } from '../../config/effective.js';
import { buildVersion } from '../../modules/version.js';
import { listPhrase } from '../../report/phrases.js';
import type { WorkspaceResult } from '../../report/results.js';
import type { EmbeddedModules } from '../../runner-plan/packages.js';
import type { PlanAnswer, PlanRequest } from '../../runner-plan/runner.js';
import { scopeOf } from '../declared.js';
import type { Commit } from '../model/commit.js';
import { otherOwner } from '../model/observe.js';
import { askRunner, runnerRow } from '../runner.js';
import { workspaceResult } from '../workspace/run.js';
import { behindNote, type Planner, type PlanTask } from './planner.js';

const NOT_LAUNCHED = 'It is not launched, so a merge starts no run. The plan shows what launching it would do.';
const NAME_CHANGES =
  'This plan is not exact. Nullstone reserves the new DNS name with the merge, so the plan has the old one.';

/** Plans the result of the merge in the job, with the blocks that read an output which it changes. */
export const planOnRunner: Planner = async (session, nullstone, tasks, proposal) => {
  const merge = await proposal.merge();
  const version = buildVersion(proposal.sha);
  const [base, head] = [merge.base, merge.head].map(({ root, found }): EmbeddedModules => ({
    repo: root,
    modules: found.modules,
    version,
  }));

  const planned = [...new Map(tasks.map((task) => [task.place, task])).values()].flatMap(({ place, target }) => {
    const blocksOf = ({ config }: Commit): Map<string, EffectiveBlock> =>
      effectiveConfig(config, scopeOf(place)).blocks;
    const [before, after] = [blocksOf(merge.base), blocksOf(merge.head)];
    const own = new Map(tasks.filter((task) => task.place === place).map((task) => [task.change.block, task]));
    const dependants = dependantsOf(new Set(own.keys()), after).filter((block) => !otherOwner(session, place, block));
    return [...own.keys(), ...dependants].map((block) => {
      const request: PlanRequest = {
        ...{ stack: target.stack, env: target.env, block, dependant: !own.has(block) },
        head: { block: after.get(block), embedded: head },
        base: { block: before.get(block), embedded: base },
      };
      return { request, target, task: own.get(block) };
    });
  });
  const answers = await askRunner(
    session,
    nullstone,
    planned.map(({ request }) => request),
  );

  const rows = planned.flatMap(({ request, target, task }, index) => {
    const answer = answers[index];
    if (!answer) return [];
    const row = {
      ...(task?.row ?? dependantRow(request, answer)),
      ...explanation(task, answer),
      ...runnerRow(answer, target.policy),
    };
    row.version = proposal.builds.find(
      ({ module }) => module === row.module && answer.module?.version === version,
    )?.version;
    if (answer.module && answer.module.version !== version) row.version = answer.module.version;
    const renamed = request.head.block?.template?.value !== request.base?.block?.template?.value;
    const doubts = [
      ...(renamed ? [NAME_CHANGES] : []),
      ...(merge.conflicting ? [behindNote(target.branch, 'and does not merge cleanly')] : []),
    ];
    return { task, row: withDoubts(row, doubts, merge.conflicting) };
  });
  const byTask = new Map(rows.map(({ task, row }) => [task, row]));
  return [
    ...tasks.map((task) => byTask.get(task) ?? task.row),
    ...rows.filter(({ task }) => !task).map(({ row }) => row),
  ];
};

/** The other blocks that connect to one of `changed`, directly or not. The runner finds out which of them it reaches. */
function dependantsOf(changed: Set<string>, blocks: Map<string, EffectiveBlock>): string[] {
  const users = new Map<string, string[]>();
  for (const block of blocks.values()) {
    for (const { value } of [block, ...block.capabilities].flatMap(({ connections }) => [...connections.values()])) {
      if (!users.get(value.block)?.push(block.name)) users.set(value.block, [block.name]);
    }
  }
  const reached = new Set(changed);
  // A set's iterator also visits what is added on the way.
  for (const name of reached) for (const user of users.get(name) ?? []) reached.add(user);
  return [...reached].filter((name) => !changed.has(name));
}

function dependantRow(request: PlanRequest, { changedInputs = [] }: PlanAnswer): WorkspaceResult {
  const cause =
    changedInputs.length > 0
      ? `The merge changes ${listPhrase(changedInputs, 5)}, which it can read through a connection.`
      : 'It connects to a block that changes.';
  return workspaceResult(request, 'skipped', { module: request.head.block?.module?.value, causes: [cause] });
}

/** When the plan's changes would happen, where that is not simply with the merge. */
function explanation(task: PlanTask | undefined, { launched }: PlanAnswer): Pick<WorkspaceResult, 'reason'> {
  if (task && !task.change.before && !launched) return { reason: task.row.reason };
  if (!launched) return { reason: NOT_LAUNCHED };
  return { reason: task ? undefined : 'A merge may start no run here. The plan shows what its next run would do.' };
}

function withDoubts(row: WorkspaceResult, doubts: string[], behind: boolean): WorkspaceResult {
  if (!row.plan) return row;
  // An exact plan lists the resources of a lost capability itself.
  if (doubts.length === 0) return row.status === 'planned' ? { ...row, lostCapabilities: undefined } : row;
  return { ...row, notes: [...row.notes, ...doubts], inexact: true, ...(behind && { behind, violations: [] }) };
}

import pLimit from 'p-limit';
import { effectiveConfig } from '../../config/effective.js';
import { isReadable, type Config } from '../../config/model.js';
import type { Nullstone } from '../../nullstone/api.js';
import { counted } from '../../report/phrases.js';
import type { Orphan } from '../../report/results.js';
import { orphanSentence } from '../../report/sections/orphans.js';
import type { Target } from '../../settings/settings.js';
import { ownerIfNot } from '../model/observe.js';
import { targetLabel } from '../rules.js';
import { findPlace, isLaunched, WORKSPACE_CONCURRENCY, workspacesIn } from '../model/find.js';
import type { FoundWorkspace, Place } from '../model/find.js';
import { checked, fail, pass, skip, warn, type Finding, type Verdict } from './finding.js';

/** Reads a workspace's state and finds the tool that would plan it. Gives the tool's name and version. */
export type RunnerCheck = (nullstone: Nullstone, workspace: FoundWorkspace) => Promise<string>;

export interface TargetCheck {
  target: Target;
  config: Config;
  /** `owner/name`, where it is known. */
  repository?: string;
  /** Present where the target is planned on the runner. */
  runner?: RunnerCheck;
  /** Absent outside git, since an orphan is told from the commit that its target has. */
  orphans?: (target: Target, found: FoundWorkspace[]) => Promise<Orphan[]>;
}

/** Also gives the launched workspaces, those of this repository first. */
export async function checkTarget(
  nullstone: Nullstone,
  { target, config, repository, runner, orphans }: TargetCheck,
): Promise<{ findings: Finding[]; launched: FoundWorkspace[] }> {
  const label = targetLabel(target);
  const unsure = !config.files.every(isReadable);
  let found: { place: Place; ours: FoundWorkspace[]; others: FoundWorkspace[]; names: string[] } | undefined;
  const exists = await checked(label, async () => {
    const place = await findPlace(nullstone, target);
    const names = [...effectiveConfig(config, place.scope).blocks.keys()];
    const launched = (await workspacesIn(nullstone, place)).filter(isLaunched);
    const ours = launched.filter(({ block }) => names.includes(block.name));
    found = { place, names, ours, others: launched.filter((workspace) => !ours.includes(workspace)) };
    if (unsure) return skip('It exists, but its blocks were not checked. Fix the config first.');
    const missing = names.filter((name) => !ours.some(({ block }) => block.name === name));
    if (missing.length === 0)
      return pass(`It exists, with ${counted(ours.length, 'launched block')} of this repository.`);
    return warn(
      `Not launched here: ${missing.join(', ')}. Launch what you need with \`nullstone-gitops launch --stack ${target.stack} --env ${target.env} --block ${missing[0]}\`.`,
    );
  });
  if (!found) return { findings: [exists], launched: [] };

  const { place, names, ours, others } = found;
  const findings = await Promise.all([
    checked(`${label}: built-in GitOps`, () => builtInGitOps(nullstone, place, target)),
    checked(`${label}: ownership`, async () =>
      unsure
        ? skip('The blocks of this repository are unknown. Fix the config first.')
        : ownership(place, names, repository),
    ),
    ...(orphans
      ? [checked(`${label}: orphans`, async () => orphanVerdict(await orphans(target, [...ours, ...others])))]
      : []),
  ]);
  const plans = await pLimit(WORKSPACE_CONCURRENCY).map(runner ? ours : [], (workspace) =>
    checked(`${label}/${workspace.ref.block}: runner plan`, async () => pass(await runner!(nullstone, workspace))),
  );
  return { findings: [exists, ...findings, ...plans], launched: [...ours, ...others] };
}

async function builtInGitOps(nullstone: Nullstone, { stack, env }: Place, { branch }: Target): Promise<Verdict> {
  const triggers = await nullstone.builtInGitOps(stack.id, env.id);
  if (triggers.length === 0)
    return pass('Nullstone does not report it as on. An older server cannot report it at all.');
  const fix = 'If it follows this repository, its syncs undo the pinned versions: turn it off for this environment.';
  const followed = triggers.map((one) => one.branch ?? `each ${one.event.replaceAll('_', ' ')}`).join(', ');
  return (triggers.some((one) => one.branch === branch) ? fail : warn)(`It is on, for ${followed}. ${fix}`);
}

function orphanVerdict(orphans: Orphan[]): Verdict {
  if (orphans.length === 0) return pass('No block of this repository runs without being in the config.');
  return warn(orphans.map((orphan) => orphanSentence(orphan, (text) => `\`${text}\``)).join(' '));
}

function ownership({ blocks }: Place, names: string[], repository: string | undefined): Verdict {
  if (!repository) return skip("This repository's name is unknown. Pass --repository <owner/name>.");
  const foreign = blocks.flatMap(({ name, owningRepo }) => {
    const owner = names.includes(name) && ownerIfNot(repository, owningRepo);
    return owner ? `${name} belongs to ${owner}` : [];
  });
  if (foreign.length === 0) return pass('No other repository owns a block of this one.');
  return fail(`${foreign.join(', ')}. Nullstone refuses a sync that names such a block: rename it here, or remove it.`);
}

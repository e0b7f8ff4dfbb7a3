import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@jest/globals';
import type { Run } from '../../sandbox/nullstone/model.js';
import type { WorkspaceResult } from '../../src/report/results.js';
import { runAction, type StepOptions } from '../support/action.js';
import { onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { createWorld, EXAMPLE } from '../support/world.js';

export const SETTINGS = '.github/nullstone-gitops.yml';
export const CONFIG = '.nullstone/config.yml';
export const DEV = '.nullstone/dev.yml';
export const ON_RUNNER =
  'org: acme\nplan_with: runner\ntargets:\n  - { branch: main, stack: primary, env: dev, on_merge: apply }\n';

type Files = Record<string, string | null>;
const ACTIONS: Record<string, string> = {
  created: 'create',
  updated: 'update',
  destroyed: 'delete',
  replaced: 'replace',
  read: 'read',
};

/** What a run's log says that it does, as `action address`. Read apart from the product's own readers. */
export function actionsInLog({ log }: Run) {
  const headings = stripVTControlCharacters(log).matchAll(/^ {2}# (\S+) (?:will|must) be (\w+)/gm);
  return [...headings].map(([, address, word]) => `${ACTIONS[word]} ${address}`).sort();
}

export const actionsInPlan = ({ plan }: WorkspaceResult) =>
  plan?.summary.resources.map(({ action, address }) => `${action} ${address}`).sort();

/** The example with `plan_with: runner` in dev, and real Terraform on both sides. */
export async function runnerWorld(
  files: Files = {},
  options: Parameters<typeof createWorld>[0] = {},
  common: StepOptions = {},
) {
  const world = await createWorld({
    terraform: onPath('terraform'),
    files: { [SETTINGS]: ON_RUNNER, ...files },
    ...options,
  });
  const { nullstone, repo } = world;

  /** Opens a pull request and runs the Action on it. Nothing but a build may be written to Nullstone. */
  async function review(change: Files, step: StepOptions = {}, pull = repo.openPullRequest({ files: change })) {
    const before = nullstone.traffic.matching(/^(?!GET|HEAD)/).length;
    const job = await runAction(world, pull.event('opened'), {
      ...common,
      ...step,
      env: { ...common.env, ...step.env },
    });
    const writes = nullstone.traffic.matching(/^(?!GET|HEAD)/).slice(before);
    expect(
      writes.filter(({ method, path }) => !(method === 'POST' && /\/modules(\/[^/]+\/versions)?(\?|$)/.test(path))),
    ).toEqual([]);
    const rows: WorkspaceResult[] = job.report.workspaces;
    return {
      ...job,
      pull,
      rows,
      row: (block: string) => rows.find((row) => row.block === block)!,
      comment: pull.comments.at(-1)?.body ?? '',
    };
  }

  /** Merges and delivers. Gives the actions of the runs that this caused, by block, where they have any. */
  async function merge(pull: ReturnType<typeof repo.openPullRequest>) {
    const before = nullstone.runs.length;
    const push = pull.merge('squash').events.find(({ name }) => name === 'push')!;
    const { errors } = await runAction(world, push);
    await nullstone.idle();
    const failed = nullstone.runs.slice(before).flatMap(({ status, log }) => (status === 'failed' ? log : []));
    expect([...errors, ...failed]).toEqual([]);
    const runs = nullstone.runs.slice(before).map((run) => [run.workspace.block.name, actionsInLog(run)] as const);
    return Object.fromEntries(runs.filter(([, actions]) => actions.length > 0));
  }

  /** Starts a run in dev, as a person does in the dashboard. */
  async function runByHand(block: string) {
    const run = nullstone.startRun(nullstone.workspace(block, 'dev'), true);
    await nullstone.idle();
    if (run.status !== 'completed') throw new Error(`The run of ${block} ended as ${run.status}:\n${run.log}`);
    return actionsInLog(run);
  }
  return Object.assign(world, { review, merge, runByHand });
}

/** A tool that runs `script` before each plan. It is in the place of a provider or an `external` data source. */
export function withCodeInPlans(script: string, program = 'terraform') {
  const folder = tempDir({
    'script.mjs': script,
    [program]: `#!/bin/sh\n[ "$1" = plan ] && { "${process.execPath}" "$(dirname "$0")/script.mjs" || exit 1; }\nexec "${onPath(program)}" "$@"\n`,
  });
  chmodSync(join(folder, program), 0o755);
  return { folder, env: { PATH: folder + delimiter + process.env.PATH } };
}

/** Files for `runnerWorld` that leave nothing of the example but its settings. */
export const inPlaceOfExample = (files: Files): Files => ({
  ...Object.fromEntries(Object.keys(EXAMPLE).flatMap((path) => (path === SETTINGS ? [] : [[path, null]]))),
  ...files,
});

/** A folder with an embedded module of the organization. */
export function moduleFiles(name: string, category: string, main: string, more = '') {
  return {
    [`modules/${name}/.nullstone/module.yml`]: `org_name: acme\nname: ${name}\ncategory: ${category}\nprovider_types: [aws]\nplatform: ${name}\n${more}`,
    [`modules/${name}/main.tf`]: main,
  };
}

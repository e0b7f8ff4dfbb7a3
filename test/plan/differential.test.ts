// Random configurations, planned by the real tools with their built-in provider. Our reading of the text must equal
// `show -json`. PLAN_ROUNDS and PLAN_SEED make a longer run.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { cli, tempDir, writeFiles } from '../support/process.js';
import { randomChange } from './random-change.js';

const FIRST = Number(process.env.PLAN_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.PLAN_ROUNDS ?? 2) }, (_, round) => FIRST + round);
const REASONS = {
  replace_because_tainted: 'tainted',
  replace_by_request: 'as requested',
  replace_by_triggers: 'replace_triggered_by',
};

function expectedOf(plan) {
  const changes = (plan.resource_changes ?? [])
    .map(({ address, previous_address: movedFrom, deposed, action_reason: why, change: { actions, importing } }) => {
      const idle = movedFrom ? 'move' : importing && 'import';
      const action = actions.length > 1 ? 'replace' : actions[0] === 'no-op' ? idle : actions[0];
      return { address, action, movedFrom, deposed, imported: importing && true, reason: REASONS[why] };
    })
    .filter(({ action }) => action);
  const count = (...actions: string[]) => changes.filter(({ action }) => actions.includes(action)).length;
  const outputs = Object.entries<{ actions: string[] }>(plan.output_changes ?? {})
    .map(([name, { actions }]) => ({ name, action: actions[0] }))
    .filter(({ action }) => action !== 'no-op');
  return {
    outcome: changes.length + outputs.length > 0 ? 'changes' : 'no-changes',
    add: count('create', 'replace'),
    change: count('update'),
    destroy: count('delete', 'replace'),
    import: changes.filter(({ imported }) => imported).length,
    changes,
    outputs: outputs.map(({ name }) => name),
  };
}

function actualOf({ outcome, add, change, destroy, import: imported, resources, details, outputs }) {
  const changes = resources.map(({ address, action }) => {
    const { reason, ...detail } =
      details[0]?.address === address && details[0].action === action ? details.shift() : { reason: undefined };
    return { address, action, ...detail, reason: action === 'replace' ? reason : undefined };
  });
  return { outcome, add, change, destroy, import: imported, changes, outputs: outputs.map(({ name }) => name) };
}

const sorted = (summary) => ({
  ...summary,
  changes: summary.changes.toSorted((a, b) => (`${a.address} ${a.deposed}` < `${b.address} ${b.deposed}` ? -1 : 1)),
});

for (const tool of ['terraform', 'tofu']) {
  describeWithTool(tool, `plans made by ${tool}`, () => {
    test.each(seeds)('seed %i', async (seed) => {
      const { before, after, flags, damage } = randomChange(seed);
      const cwd = tempDir(before);
      const env = { PATH: process.env.PATH, HOME: cwd, CHECKPOINT_DISABLE: '1' };
      const run = (...args: string[]) =>
        execFileSync(tool, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 });
      run('get');
      run('apply', '-auto-approve');
      const state = join(cwd, 'terraform.tfstate');
      writeFileSync(state, JSON.stringify(damage(JSON.parse(readFileSync(state, 'utf8')))));
      writeFiles(cwd, after);
      const log = run('plan', '-out=plan', ...flags);
      const expected = expectedOf(JSON.parse(run('show', '-json', 'plan')));

      const { stdout } = await cli(['summarize', '-', '--format', 'json'], { input: log });
      expect(sorted(actualOf(JSON.parse(stdout)))).toEqual(sorted(expected));
      if (process.env.PLAN_TALLY)
        process.stderr.write(`${tool} ${expected.outcome} ${expected.changes.map(({ action }) => action).join(' ')}\n`);
    });
  });
}

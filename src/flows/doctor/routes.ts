// Nullstone's API is known only from its public clients, so each route that is read is tried on a real workspace.
import type { Nullstone } from '../../nullstone/api.js';
import { hasEnded, type WorkspaceRef } from '../../nullstone/model.js';
import { checked, fail, pass, skip, warn, type Finding, type Verdict } from './finding.js';

const LOG_TIMEOUT_MS = 15_000;
const REPORT = "Check the key's roles, and report this line if they are right.";
const ANSWERS = pass('It answers.');

export function checkRoutes(nullstone: Nullstone, ref: WorkspaceRef, signal: AbortSignal): Promise<Finding[]> {
  const { stackId, envId } = ref;
  const needed = (found: unknown, loss: string): Verdict =>
    found ? ANSWERS : fail(`It is absent, so ${loss}. ${REPORT}`);
  const wanted = (found: unknown, loss: string): Verdict =>
    found ? ANSWERS : warn(`It is absent, so ${loss}. ${REPORT}`);
  const withRun = async (check: (uid: string) => Promise<Verdict>): Promise<Verdict> => {
    const run = (await nullstone.runs(ref).catch(() => [])).find(hasEnded);
    return run ? check(run.uid) : skip(`${ref.block} lists no finished run to read. Run a plan, and check again.`);
  };

  const routes: Record<string, () => Promise<Verdict>> = {
    workspace: async () => needed(await nullstone.workspace(ref), 'no workspace can be found'),
    'configs/effective': async () => needed(await nullstone.config(ref, 'effective'), 'nothing can be planned'),
    'configs/latest': async () =>
      wanted(await nullstone.config(ref, 'latest'), 'drafts cannot be told from synced config'),
    'configs/current': async () =>
      wanted(await nullstone.config(ref, 'current'), 'what was last applied may be unknown'),
    changes: async () => wanted(!(await nullstone.changes(ref)).unlisted, 'unapplied changes go unnoticed'),
    runs: async () => wanted(!(await nullstone.activity(ref)).runsUnlisted, 'runs by others go unnoticed'),
    intent_workflows: async () =>
      wanted((await nullstone.activity(ref)).workflows, 'the commit that an environment has is unknown'),
    async 'intent_workflows/<id>'() {
      const [newest] = await nullstone.intentWorkflows(stackId, envId);
      if (!newest) return skip('The environment lists no workflow to read. Run a plan, and check again.');
      return needed(await nullstone.intentWorkflow(stackId, newest.id), 'no sync can be followed');
    },
    'runs/<uid>': () => withRun(async (uid) => needed(await nullstone.run(stackId, uid), 'no run can be followed')),
    'runs/<uid>/logs': () =>
      withRun(async (uid) => {
        let read = false;
        await nullstone.followRun(stackId, uid, { signal, timeoutMs: LOG_TIMEOUT_MS, onText: () => (read = true) });
        if (read) return ANSWERS;
        return warn(
          'A finished run gave no log, so plans may be shown as unknown. Check that your network lets WebSockets through.',
        );
      }),
  };
  return Promise.all(Object.entries(routes).map(([route, check]) => checked(`route ${route}`, check)));
}

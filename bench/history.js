// What a delivery asks of Nullstone where there is little to do, however large the stack or long its past.
import { actionOn } from './action.js';
import { embedding, moduleChange } from './repositories.js';

const ENVS = ['dev', 'staging', 'production'];
const PAGE = 25;

export async function run(sandbox) {
  const readme = [await readmePush(sandbox, 20), await readmePush(sandbox, 200)];
  const [few, many] = [await afterOldRuns(sandbox, 100), await afterOldRuns(sandbox, 1000)];
  return [
    {
      work: 'Nullstone requests of a README push, with 20 and with 200 blocks in each of 3 environments',
      measured: readme.join(' and '),
      target: 'at most 30',
      met: readme.every((count) => count <= 30),
    },
    {
      work: `Nullstone requests of a delivery to a workspace with 1,000 old runs against 100, in pages of ${PAGE}`,
      measured: `${many} against ${few}`,
      target: 'no more',
      met: many <= few,
    },
  ];
}

async function withStack(sandbox, { blocks, envs, behaviour }, work) {
  const targets = envs.map((env) => ({ branch: 'main', stack: 'primary', env, on_merge: 'apply' }));
  const settings = { '.github/nullstone-gitops.yml': JSON.stringify({ org: 'acme', targets }) };
  const files = { ...embedding(sandbox, blocks), ...settings };
  const standIns = await sandbox.startStandIns({ files, seed: { targets }, nullstone: { behaviour } });
  const push = async (changes) => {
    const act = await actionOn(sandbox, standIns, standIns.repo.push('main', changes));
    standIns.nullstone.traffic.reset();
    await act();
    return standIns.nullstone.traffic.requests;
  };
  return work(standIns.nullstone, push).finally(() => standIns.close());
}

function readmePush(sandbox, blocks) {
  return withStack(sandbox, { blocks, envs: ENVS }, async (nullstone, push) => {
    await push(moduleChange('queue'));
    const requests = await push({ 'README.md': 'Another edition\n' });
    if (nullstone.syncs.length !== ENVS.length)
      throw new Error('The README was synced, or the change before it was not.');
    return requests.length;
  });
}

/** It counts all but the polling of the sync and of its run, which depends on the machine's speed. */
function afterOldRuns(sandbox, count) {
  return withStack(sandbox, { blocks: 2, envs: ['dev'], behaviour: { pageSize: PAGE } }, async (nullstone, push) => {
    const workspace = nullstone.store.workspaces.find(({ effective }) => effective.source === 'acme/api-service');
    for (let done = 0; done < count; done++) {
      nullstone.startRun(workspace, true);
      await nullstone.idle();
    }
    await push(moduleChange('first'));
    const requests = await push(moduleChange('second'));
    if (!nullstone.runs.at(-1).applied) throw new Error('The change was not applied.');
    return requests.filter(({ path }) => !/\/(runs|intent_workflows|workspace_workflows)\/[^/]+$/.test(path)).length;
  });
}

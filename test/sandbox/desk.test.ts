import { expect, test } from '@jest/globals';
import { startDesk } from '../../sandbox/desk.js';
import { startStandIns } from '../../sandbox/stand-ins.js';
import { EXAMPLE } from '../support/world.js';

test('a person can launch a block, edit it and reject a run at the desk', async () => {
  const standIns = await startStandIns({ files: EXAMPLE });
  const { nullstone } = standIns;
  const desk = await startDesk(standIns, () => {});
  const post = (path: string, body: Record<string, string> = {}) =>
    fetch(desk.url + path, { method: 'POST', body: new URLSearchParams(body) });
  try {
    nullstone.addBlock('worker', { module: 'acme/api-service', provisioned: false });
    const worker = nullstone.workspace('worker', 'dev');
    expect(await (await post('/runs', { workspace: 'primary/dev/worker' })).text()).toMatch(/^Started run /);
    await nullstone.until(() => nullstone.runs[0].ended);
    expect(worker.applied).toBeDefined();
    expect((await post('/runs', { workspace: 'worker' })).ok).toBe(false);
    expect((await post('/runs', { workspace: 'primary/dev/absent' })).status).toBe(404);

    const edit = (path: string, fields: object) => post(path, { workspace: 'primary/dev/worker', ...fields });
    await edit('/variables', { name: 'cpu', value: '1024' });
    await edit('/secrets', { name: 'STRIPE_KEY', value: 'sk_1' });
    await edit('/environment', { name: 'MODE', value: 'live' });
    await edit('/environment', { name: 'MODE' });
    expect((await edit('/variables', { name: 'absent', value: '1' })).status).toBe(404);
    expect(worker.effective.variables.cpu.value).toBe(1024);
    expect(worker.effective.envVariables).toEqual({ STRIPE_KEY: { value: 'sk_1', sensitive: true } });

    const run = nullstone.startRun(worker, null);
    await nullstone.until(() => run.status === 'needs-approval');
    expect((await post(`/runs/${run.uid}/reject`)).ok).toBe(true);
    await nullstone.until(() => run.ended);
    expect(run.status).toBe('disapproved');
  } finally {
    await desk.close();
    await standIns.close();
  }
});

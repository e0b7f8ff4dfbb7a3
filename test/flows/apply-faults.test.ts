import { expect, test } from '@jest/globals';
import type { Fault, SeenRequest } from '../../sandbox/traffic.js';
import { addResource, MODULE } from '../support/world.js';
import { applyWorld, type Options } from './apply-world.js';

const FAULTS: Record<string, Fault> = {
  reset: 'reset',
  '429': { status: 429, headers: { 'retry-after': '0' } },
  '502': 'bad-gateway',
  hang: 'hang',
  'lost answer': 'lost-answer',
  '502 after acting': 'bad-gateway-after',
  'hang after acting': 'hang-after',
};
const FLOWS: Record<string, Options> = {
  'a yes': { variables: [{ key: 'cpu', value: '512' }] },
  'a no': { variables: [{ key: 'cpu', value: '512' }], confirm: async () => false },
  '--auto-approve': { autoApprove: true },
};
/** Without this, each flow leaves out what an earlier one has covered, and a read gets only one of the faults. */
const FULL = Boolean(process.env.FULL_FAULT_MATRIX);
const WORLDS = 6;
const covered = new Set<string>();

const routeOf = ({ method, path }: SeenRequest) => `${method} ${path.replace(/[\da-f-]{36}|(?<=\/)\d+(?=\/|$)/g, '*')}`;

test.each(Object.keys(FLOWS))(
  'a fault at any request of %s: no second version or apply, and no false success',
  async (flow) => {
    const request = FLOWS[flow];
    const clean = await applyWorld();
    const { exitCode: expected } = await clean.run(request);
    const routes = clean.nullstone.traffic.requests.map(routeOf);
    const faults = Object.keys(FAULTS);
    const cases = routes.flatMap((route, index) => {
      const skip = routes.slice(0, index).filter((earlier) => earlier === route).length;
      const isNew = !covered.has(`${route} ${skip}`) || (route.endsWith('/runs') && route.startsWith('POST'));
      covered.add(`${route} ${skip}`);
      const chosen =
        FULL || (isNew && !route.startsWith('GET')) ? faults : isNew ? [faults[index % faults.length]] : [];
      return chosen.map((fault) => ({ route, skip, fault }));
    });
    const aimedAt = new Set(cases.map(({ route }) => route));
    const struck = new Set<string>();
    const gaveUp: string[] = [];

    const work = async () => {
      const { nullstone, dev, run, original, value } = await applyWorld();
      for (let next, count = 1; (next = cases.pop()); count++) {
        const { route, skip, fault } = next;
        const version = `0.0.1-case.${count}`;
        const [runs, versions] = [nullstone.runs.length, nullstone.versions(MODULE).length];
        nullstone.traffic.reset();
        nullstone.traffic.fail((seen) => routeOf(seen) === route, FAULTS[fault], { skip });
        const result = await run({
          ...request,
          files: addResource(`r${count}`),
          moduleVersion: version,
          requestTimeout: fault.startsWith('hang') ? 2 : 4,
        });
        await nullstone.idle();

        const applies = nullstone.runs.slice(runs).filter(({ isApproved }) => isApproved !== false);
        const unsure = /may have been created/.test(result.error ?? '');
        if (nullstone.traffic.requests.some((seen) => seen.fault)) struck.add(route);
        if (unsure) gaveUp.push(`${fault} at ${route}`);
        const applied = result.exitCode === 0;
        expect({
          ...next,
          exitCode: result.exitCode,
          error: result.exitCode === expected ? '' : result.error,
          versions: nullstone.versions(MODULE).length - versions,
          applies: applies.map((one) => [one.status, one.config?.sourceVersion]),
          left: unsure || applied || [dev.effective.sourceConstraint, value('cpu') ?? 256],
        }).toEqual({
          ...next,
          exitCode: unsure ? 69 : expected,
          error: unsure ? result.error : '',
          versions: 1,
          applies: applied ? [['completed', version]] : [],
          left: unsure || applied || [original, 256],
        });
        nullstone.setVersion(dev, original);
        nullstone.setVariables(dev, { cpu: 256 });
        nullstone.provision(dev);
      }
    };
    await Promise.all(Array.from({ length: WORLDS }, work));

    expect(struck).toEqual(aimedAt);
    // An approving request that got no answer in time may still arrive, so that one alone is not sent again.
    expect(gaveUp).toEqual(expected === 0 ? ['hang at POST /orgs/acme/stacks/*/workspaces/*/runs'] : []);
  },
);

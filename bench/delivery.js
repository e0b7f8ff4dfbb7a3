// What a review and a delivery ask of Nullstone, and how that grows.
import { actionOn } from './action.js';
import { embedding, moduleChange } from './repositories.js';

const LONG_RUN_MS = 40_000;

export async function run(sandbox) {
  const withApps = async (workspaces, work) => {
    const standIns = await sandbox.startStandIns({ files: embedding(sandbox, workspaces + 1) });
    const act = async (event) => (await actionOn(sandbox, standIns, event))();
    return work(standIns, act).finally(() => standIns.close());
  };
  const review = await withApps(20, reviewRequests);
  const gap = await withApps(1, shortestPollingGap);
  const [few, many] = [await withApps(20, delivery), await withApps(200, delivery)];
  const growth = (part) => many[part] / few[part];
  return [
    {
      work: 'Nullstone requests of a review that plans 20 workspaces',
      measured: `${review.all}, which also compares ${review.compared} workspaces with what runs`,
      target: 'at most 240, and 2 for each comparison',
      met: review.all <= 240 + 2 * review.compared,
    },
    {
      work: 'of those, for each workspace of production, which is only compared',
      measured: review.each.toFixed(2),
      target: 'at most 2',
      met: review.each <= 2,
    },
    {
      work: 'shortest time between two polls of one thing, from 15 s into a run',
      measured: `${(gap / 1000).toFixed(1)} s`,
      target: 'at least 5 s',
      met: gap >= 4950,
    },
    ...['requests', 'seconds'].map((part) => ({
      work: `delivering 200 workspaces against 20, in ${part}`,
      measured: `${growth(part).toFixed(1)} x (${many[part]} against ${few[part]})`,
      target: 'at most 12 x',
      met: growth(part) <= 12,
    })),
  ];
}

async function reviewRequests({ nullstone, repo }, act) {
  nullstone.script({ durationMs: 2000 }, { times: Infinity });
  await act(repo.openPullRequest({ files: moduleChange('queue') }).event());
  if (nullstone.runs.filter(({ ended }) => ended).length !== 20)
    throw new Error('Not every workspace was planned once.');
  const { workspaces } = nullstone.store;
  const compared = workspaces.filter(({ effective }) => effective.source);
  const production = compared.filter(({ env }) => env.name === 'production');
  const there = nullstone.traffic.matching(new RegExp(`/blocks/\\d+/envs/${production[0].env.id}/`)).length;
  return { all: nullstone.traffic.requests.length, compared: compared.length, each: there / production.length };
}

/** Of a delivery, which polls both its sync and its run. */
async function shortestPollingGap({ nullstone, repo }, act) {
  const applying = nullstone.pause('applying');
  const delivering = act(repo.push('main', moduleChange('queue')));
  await applying.reached;
  const [start, last, gaps] = [performance.now(), new Map(), []];
  nullstone.traffic.before = ({ path }) => {
    const now = performance.now();
    if (now - start > 15_000 && last.has(path)) gaps.push(now - last.get(path));
    last.set(path, now);
  };
  await new Promise((resolve) => setTimeout(resolve, LONG_RUN_MS));
  nullstone.traffic.before = undefined;
  applying.release();
  await delivering;
  if (gaps.length === 0) throw new Error('The run was not polled at all.');
  return Math.min(...gaps);
}

async function delivery({ nullstone, repo }, act) {
  const start = performance.now();
  await act(repo.push('main', moduleChange('queue')));
  const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
  const apps = nullstone.store.blocks.length - 1;
  if (nullstone.runs.filter(({ applied }) => applied).length !== apps)
    throw new Error('Not every workspace was applied once.');
  return { requests: nullstone.traffic.requests.length, seconds };
}

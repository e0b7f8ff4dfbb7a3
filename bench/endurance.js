// One service process through 10,000 webhooks, in rounds of 100. Each round reviews and merges a change to a module,
// and every other one applies it to production by a comment. The rest are pushes to other branches, repeats of earlier
// webhooks and events that ask for nothing. GitHub and Nullstone fail in turn, in mid-work and for longer than a job retries.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { example, moduleChange } from './repositories.js';
import { served } from './served.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 100);
const PER_ROUND = 100;
const OUTAGE_EVERY = 5;
const QUICK = {
  POLL_SECONDS: 0.05,
  BACKOFF_SECONDS: 0.05,
  MAX_ATTEMPTS: 2,
  CATCH_UP_SECONDS: 1,
  NULLSTONE_REQUEST_TIMEOUT: 5,
};

export async function run(sandbox) {
  const standIns = await sandbox.startStandIns({ files: example(sandbox) });
  const service = await served(standIns, QUICK);
  try {
    const rounds = [];
    const megabytes = () => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', String(service.pid)]) / 1024);
    let early;
    for (let round = 1; round <= ROUNDS; round++) {
      rounds.push(await playRound(standIns, service, round));
      if (round === 10) early = megabytes();
    }
    const late = megabytes();
    const total = (field) => rounds.reduce((sum, round) => sum + round[field], 0);
    const { lost, twice } = audit(standIns, rounds);
    const work = `${total('sent').toLocaleString('en')} webhooks with ${total('outages')} outages`;
    return [
      {
        work,
        measured: `${lost + total('refused')} lost, ${twice} applied twice; ${total('stranded')} outages outlasted a job's attempts`,
        target: 'none lost or applied twice',
        met: lost + total('refused') + twice === 0,
      },
      {
        work: 'memory after those, against that after the first 1,000',
        measured: `${(late / early).toFixed(2)} times (${late} MB, ${early} MB)`,
        target: 'at most 1.5 times',
        met: late / early <= 1.5,
      },
    ];
  } finally {
    await service.stop();
    await standIns.close();
  }
}

async function playRound({ repo, github, nullstone }, service, round) {
  const tally = { sent: 0, refused: 0, outages: 0, stranded: 0 };
  const sent = [];
  const send = async (event) => {
    sent.push(event);
    tally.sent++;
    if ((await service.send(event)) !== 202) tally.refused++;
  };
  const quiet = (also = () => true) =>
    service.until(async () => {
      const status = await service.status();
      return status.counts.waiting + status.counts.running === 0 && also(status);
    });
  const isStranded = ({ failures }) => failures.some(({ cause }) => cause === 'outage');

  // The outage strikes one of the round's three steps, after a number of requests that differs each time.
  const turn = round / OUTAGE_EVERY;
  const step = async (index, events) => {
    const { traffic } = turn % 2 === 0 ? github : nullstone;
    const skip = (turn * 7) % 23;
    const mend = turn % 3 === index && traffic.fail(/./, { status: 503 }, { times: Infinity, skip });
    for (const event of events) await send(event);
    if (mend) {
      const busy = ({ task }) => 'repository' in task && task.kind !== 'catch-up';
      await service.until(async () => !(await service.status()).jobs.some((job) => job.state !== 'done' && busy(job)));
      tally.outages += Number(traffic.requests.some(({ fault }) => fault));
      tally.stranded += Number(isStranded(await service.status()));
      mend();
    }
    await quiet((status) => !isStranded(status));
  };

  const pull = repo.openPullRequest({ files: moduleChange(`round_${round}`) });
  await step(0, [pull.event()]);
  const { sha, push, closed } = pull.merge('squash');
  await step(1, [push, closed]);
  const command = round % 2 === 0 || turn % 3 === 2 ? pull.comment('/nullstone apply production') : undefined;
  if (command) await step(2, [command]);

  const [real, feature, labeled] = [[...sent], repo.push('feature', { 'notes.md': `${round}` }), pull.event('labeled')];
  while (tally.sent < PER_ROUND) {
    const repeat = real[tally.sent % real.length];
    const elsewhere = { ...feature, payload: { ...feature.payload, ref: `refs/heads/gone-${round}-${tally.sent}` } };
    const event = [repeat, elsewhere, feature, labeled, repeat][tally.sent % 5];
    await send(tally.sent % 5 === 0 ? event : { ...event, id: randomUUID() });
  }
  await quiet();
  for (const { traffic } of [github, nullstone]) traffic.reset();
  return { ...tally, pull, sha, command };
}

/** A round is lost unless its review, its delivery and its command each have their run, one comment and a green check. */
function audit({ repo, nullstone }, rounds) {
  let [lost, twice] = [0, 0];
  for (const { pull, sha, command } of rounds) {
    const applies = (env) =>
      nullstone.runs.filter(({ workspace, config, isApproved, status }) => {
        const ours = workspace.env.name === env && config?.sourceVersion.startsWith(`0.0.0-${sha.slice(0, 7)}`);
        return ours && isApproved && status === 'completed';
      }).length;
    const counts = [applies('dev'), ...(command ? [applies('production')] : [])];
    const comments = pull.comments.filter(({ author }) => author.endsWith('[bot]')).length;
    const checks = [pull.headSha, sha].map((commit) => repo.checks(commit)[0]?.state);
    const wanted = command ? 3 : 2;
    const isLost = counts.includes(0) || comments < wanted || checks.some((state) => state !== 'success');
    const isTwice = counts.some((count) => count > 1) || comments > wanted;
    if (isLost || isTwice) console.error(`#${pull.number}: applies ${counts}; comments ${comments}; checks ${checks}`);
    lost += Number(isLost);
    twice += Number(isTwice);
  }
  return { lost, twice };
}

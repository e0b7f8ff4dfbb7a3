import type { Job } from '../../store/store.js';
import { describeTask } from '../../task.js';
import { markup, Markup, type Content } from '../markup.js';
import type { NextStep, Status } from '../status.js';
import { environmentCard } from './environment.js';
import { commit, link, pullRequest, sentence, state, table, time, type Columns, type Tone } from './parts.js';
import { STYLE } from './style.js';

const NEXT_STEPS: Record<Exclude<NextStep, 'retry'>, string> = {
  automatic: 'It is taken up again when the outage is over.',
  fix: 'Merge a fix.',
  comment: 'Comment again.',
  superseded: 'None. A later job took its place.',
};

/** `site` is the address of GitHub's pages. `proofFor` gives what a job's retry button must send. */
export function renderStatus(status: Status, site: string, proofFor: (jobId: string) => string): string {
  const { counts, problems, repositories } = status;
  const repositoryLink = (name: string): Content => name && link(`${site}/${name}`, name);
  const homeOf = ({ task }: Job): string => ('repository' in task ? `${site}/${task.repository}` : site);
  const jobColumns: Columns<Job> = {
    When: (job) => time(job.updatedAt),
    Repository: ({ task }) => 'repository' in task && repositoryLink(task.repository),
    Work: (job) => workOf(homeOf(job), job),
    Attempts: (job) => job.attempts,
  };
  const note = (job: Job): Content => noteOf(homeOf(job), job);
  const retry = ({ id }: Job): Markup =>
    markup`<form method="post" action="jobs/${id}/retry"><button name="proof" value="${proofFor(id)}">Retry</button></form>`;

  const targets = repositories
    .filter(({ environments }) => environments.length > 0)
    .map(({ repository, environments }) => {
      const cards = environments.map((environment) => environmentCard(`${site}/${repository}`, environment));
      return markup`<h2>${repositoryLink(repository)}</h2><div class="environments">${cards}</div>`;
    });
  const sections = [
    markup`<section aria-label="Targets">${targets.length > 0 ? targets : markup`<p>No repository has a target yet.</p>`}</section>`,
    table('Failures', status.failures, {
      ...jobColumns,
      Cause: note,
      'Next step': (job) => (job.next === 'retry' ? retry(job) : NEXT_STEPS[job.next]),
    }),
    table('Jobs', status.jobs, { ...jobColumns, State: (job) => state(stateOf(job)), Note: note }),
    table('Webhook deliveries', status.deliveries, {
      When: ({ receivedAt }) => time(receivedAt),
      Repository: (delivery) => repositoryLink(delivery.repository),
      Event: (delivery) => delivery.event,
      Work: (delivery) => delivery.note,
      Id: ({ id }) => markup`<code>${id}</code>`,
    }),
    table('Repositories', repositories, {
      Repository: (row) => repositoryLink(row.repository),
      'Last catch-up': ({ lookedAt }) => time(lookedAt),
    }),
  ];
  return markup`<!doctype html>
    <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <title>nullstone-gitops</title>
      <style>${new Markup(STYLE)}</style>
      <h1>nullstone-gitops</h1>
      <p class="quiet">Jobs: ${counts.running} running, ${counts.waiting} waiting, ${counts.failed} failed. Times are UTC.</p>
      ${problems.length > 0 && markup`<ul class="bad">${problems.map((problem) => markup`<li>${problem}</li>`)}</ul>`}
      ${sections}
    </html>`.source;
}

function stateOf({ state: name, cause, task }: Job): [string, Tone] {
  if (name !== 'done') return [name, 'waits'];
  if (cause !== 'repository') return [name, 'good'];
  return [task.kind === 'drift' ? 'found drift' : task.kind === 'command' ? 'did not succeed' : 'found errors', 'bad'];
}

function workOf(home: string, { task }: Job): Content {
  if (task.kind === 'command') return markup`<code>${task.command}</code> on ${pullRequest(home, task.pullRequest)}`;
  const work = describeTask(task);
  return 'pullRequest' in task ? [work.replace(/#\d+$/, ''), pullRequest(home, task.pullRequest)] : work;
}

/** A flow's note starts with its commit. */
function noteOf(home: string, { note }: Job): Content {
  const [, sha, rest = note] = /^([0-9a-f]{7})(: .*)/s.exec(note) ?? [];
  return [sha && commit(home, sha), sentence(rest)];
}

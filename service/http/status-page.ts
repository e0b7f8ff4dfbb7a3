import { createHash } from 'node:crypto';
import type { Job } from '../store/store.js';
import { describeTask } from '../task.js';
import { markup, Markup, type Content } from './markup.js';
import type { Status } from './status.js';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 78rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; margin: 0 }
h2 { font-size: 1.1rem; margin: 2rem 0 .4rem }
section { overflow-x: auto }
table { width: 100%; border-collapse: collapse }
th, td { padding: .35rem 1rem .35rem 0; text-align: left; vertical-align: baseline; border-top: 1px solid #8884 }
th { font-size: .8rem; border: 0; opacity: .7 }
td { white-space: pre-line; overflow-wrap: break-word; max-width: 28rem }
time { white-space: nowrap; font-variant-numeric: tabular-nums }
code { font-size: .85rem }
p { margin: .3rem 0; opacity: .7 }
button { font: inherit; padding: .1rem .7rem }
.bad { color: light-dark(#b3261e, #ff8a80) }
.good { color: light-dark(#1a7336, #7bd88f) }
`;

/** No script runs on the page, and no other site may frame it. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  `style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
  "form-action 'self'",
  "frame-ancestors 'none'",
  "base-uri 'none'",
].join('; ');

const TONES: Record<string, string> = { failed: 'bad', held: 'bad', done: 'good', synced: 'good' };

export function renderStatus(status: Status, proofFor: (jobId: string) => string): string {
  const { counts, problems } = status;
  const retry = ({ id }: Job): Markup =>
    markup`<form method="post" action="jobs/${id}/retry"><button name="proof" value="${proofFor(id)}">Retry</button></form>`;
  const sections = [
    table('Failures', status.failures, { ...JOB_COLUMNS, Cause: (job) => job.note, '': retry }),
    table('Targets', status.targets, {
      Repository: (target) => target.repository,
      Branch: (target) => target.branch,
      Target: ({ stack, env }) => `${stack}/${env}`,
      'Is on': ({ sha, versions }) =>
        sha ? [commit(sha), Object.entries(versions).map((entry) => `\n${entry.join(' ')}`)] : 'nothing from here yet',
      'Last delivery': ({ status, attempted, url }) => [commit(attempted), ' ', state(status), syncLink(url)],
      When: ({ at }) => time(Date.parse(at)),
    }),
    table('Jobs', status.jobs, { ...JOB_COLUMNS, State: (job) => state(job.state), Note: (job) => job.note }),
    table('Webhook deliveries', status.deliveries, {
      When: ({ receivedAt }) => time(receivedAt),
      Repository: (delivery) => delivery.repository,
      Event: (delivery) => delivery.event,
      Work: (delivery) => delivery.note,
      Id: ({ id }) => markup`<code>${id}</code>`,
    }),
    table('Repositories', status.repositories, {
      Repository: (row) => row.repository,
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
      <p>Jobs: ${counts.running} running, ${counts.waiting} waiting, ${counts.failed} failed. Times are UTC.</p>
      ${problems.length > 0 && markup`<ul class="bad">${problems.map((problem) => markup`<li>${problem}</li>`)}</ul>`}
      ${sections}
    </html>`.source;
}

type Columns<Row> = Record<string, (row: Row) => Content>;

const JOB_COLUMNS: Columns<Job> = {
  When: (job) => time(job.updatedAt),
  Repository: ({ task }) => 'repository' in task && task.repository,
  Work: ({ task }) => describeTask(task),
  Attempts: (job) => job.attempts,
};

function table<Row>(title: string, rows: Row[], columns: Columns<Row>): Markup {
  const head = Object.keys(columns).map((name) => markup`<th scope="col">${name}</th>`);
  const cells = (row: Row): Markup[] => Object.values(columns).map((cell) => markup`<td>${cell(row)}</td>`);
  const lines = [head, ...rows.map(cells)].map((line) => markup`<tr>${line}</tr>`);
  const body = rows.length > 0 ? markup`<table>${lines}</table>` : markup`<p>None.</p>`;
  return markup`<section aria-label="${title}"><h2>${title}</h2>${body}</section>`;
}

function time(ms: number): Markup {
  return markup`<time>${new Date(ms).toISOString().slice(0, 19).replace('T', ' ')}</time>`;
}

function commit(sha: string): Markup {
  return markup`<code title="${sha}">${sha.slice(0, 7)}</code>`;
}

function state(name: string): Markup {
  return markup`<span class="${TONES[name]}">${name}</span>`;
}

function syncLink(url = ''): Content {
  return /^https?:\/\//.test(url) && markup` (<a href="${url}" rel="noreferrer">newest sync</a>)`;
}

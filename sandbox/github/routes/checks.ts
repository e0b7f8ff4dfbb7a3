import {
  apiUrl,
  appShape,
  identity,
  pageUrl,
  repositoryShape,
  TIME,
  TIMES,
  userShape,
  type Json,
} from '../account-shapes.js';
import { newestBy, type Annotation, type CheckRun, type RepositoryState, type Status } from '../model.js';
import { only } from './accounts.js';
import { namedCommit } from './git.js';
import {
  choice,
  found,
  invalid,
  list,
  optionalText,
  Refusal,
  text,
  type RepositoryCall,
  type Routes,
} from './route.js';

const CONCLUSIONS = ['action_required', 'cancelled', 'failure', 'neutral', 'success', 'skipped', 'timed_out'];
const SUMMARY_LIMIT = 65_535;

export const checkRoutes: Routes = {
  'POST /repos/{owner}/{repo}/check-runs': ({ repo, site, caller, body }) => {
    only('installation', caller);
    const [name, sha] = [text(body, 'name'), namedCommit(repo, text(body, 'head_sha'))];
    const run = { id: site.nextId(), author: caller.login, sha, name, status: 'queued', annotations: [] };
    repo.checkRuns.push(updateRun(run, body));
    return runShape(repo, run);
  },

  'PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}': (call) => {
    only('installation', call.caller);
    const run = findRun(call);
    if (run.author !== call.caller.login) throw new Refusal(403, 'This check run belongs to another app');
    return runShape(call.repo, updateRun(run, call.body));
  },

  'GET /repos/{owner}/{repo}/check-runs/{check_run_id}/annotations': (call) =>
    call.page(findRun(call).annotations).map((annotation) => ({
      ...{ start_column: null, end_column: null, title: null, raw_details: null },
      ...annotation,
      blob_href: pageUrl(call.repo, `/blob/${findRun(call).sha}/${annotation.path}`),
    })),

  'GET /repos/{owner}/{repo}/commits/{ref}/check-runs': (call) => {
    const { repo, query } = call;
    const sha = namedCommit(repo, call.params.ref);
    const all = repo.checkRuns.filter((run) => run.sha === sha && run.name === (query.check_name ?? run.name));
    const runs = (query.filter === 'all' ? all : newestBy(all, (run) => `${run.author} ${run.name}`)).reverse();
    return { total_count: runs.length, check_runs: call.page(runs).map((run) => runShape(repo, run)) };
  },

  'POST /repos/{owner}/{repo}/statuses/{sha}': ({ repo, site, caller, params, body }) => {
    const description = optionalText(body, 'description', 140);
    if (/[\u{10000}-\u{10ffff}]/u.test(description ?? ''))
      throw invalid('description', "doesn't accept 4-byte Unicode");
    const status = {
      ...{ id: site.nextId(), author: caller.login, sha: namedCommit(repo, params.sha), description },
      context: optionalText(body, 'context', 255) ?? 'default',
      state: choice(body, 'state', ['error', 'failure', 'pending', 'success']),
      url: optionalText(body, 'target_url'),
    };
    repo.statuses.push(status);
    return { ...statusShape(repo, status), creator: userShape(site, caller.login) };
  },

  'GET /repos/{owner}/{repo}/commits/{ref}/status': (call) => {
    const { repo } = call;
    const sha = namedCommit(repo, call.params.ref);
    const all = repo.statuses.filter((status) => status.sha === sha);
    const statuses = newestBy(all, (status) => status.context);
    const states = new Set(statuses.map(({ state }) => (state === 'error' ? 'failure' : state)));
    return {
      sha,
      state: ['failure', 'pending', 'success'].find((state) => states.has(state)) ?? 'pending',
      total_count: statuses.length,
      statuses: call.page(statuses).map((status) => statusShape(repo, status)),
      repository: repositoryShape(repo),
      commit_url: apiUrl(repo, `/commits/${sha}`),
      url: apiUrl(repo, `/commits/${sha}/status`),
    };
  },
};

function findRun({ repo, params }: RepositoryCall): CheckRun {
  return found(repo.checkRuns.find(({ id }) => `${id}` === params.check_run_id));
}

/** Annotations are appended, and a completed run stays completed. */
function updateRun(run: CheckRun, body: Json): CheckRun {
  const status = choice(body, 'status', ['queued', 'in_progress', 'completed'], run.status);
  const concluding = body.conclusion !== undefined || body.status === 'completed';
  const conclusion = concluding ? choice(body, 'conclusion', CONCLUSIONS) : run.conclusion;
  const output = body.output as Json | undefined;
  const shown = output && {
    title: text(output, 'title'),
    summary: text(output, 'summary', SUMMARY_LIMIT),
    annotations: [...run.annotations, ...list(output, 'annotations', 50).map(toAnnotation)],
  };
  const url = optionalText(body, 'details_url') ?? run.url;
  return Object.assign(run, { status: conclusion ? 'completed' : status, conclusion, url }, shown);
}

function toAnnotation(fields: Json): Annotation {
  text(fields, 'path');
  text(fields, 'message', 65_536);
  optionalText(fields, 'title', 255);
  choice(fields, 'annotation_level', ['notice', 'warning', 'failure']);
  const annotation = fields as unknown as Annotation;
  const { start_line: start, end_line: end } = annotation;
  if (!(start >= 1 && end >= start)) throw invalid('start_line', 'and end_line are not a range of lines');
  if (start !== end && (annotation.start_column ?? annotation.end_column) !== undefined) {
    throw invalid('start_column', 'and end_column are allowed on a single line only');
  }
  return annotation;
}

function runShape(repo: RepositoryState, run: CheckRun): Json {
  const url = apiUrl(repo, `/check-runs/${run.id}`);
  return {
    ...identity(run.id),
    name: run.name,
    head_sha: run.sha,
    status: run.status,
    conclusion: run.conclusion ?? null,
    url,
    html_url: pageUrl(repo, `/runs/${run.id}`),
    details_url: run.url ?? null,
    external_id: '',
    started_at: TIME,
    completed_at: run.conclusion ? TIME : null,
    check_suite: { id: 1 },
    app: appShape(repo.site, run.author),
    pull_requests: [],
    output: {
      ...{ title: run.title ?? null, summary: run.summary ?? null, text: null },
      ...{ annotations_count: run.annotations.length, annotations_url: `${url}/annotations` },
    },
  };
}

function statusShape(repo: RepositoryState, { id, sha, context, state, description, url }: Status): Json {
  return {
    ...identity(id),
    ...{ context, state, description: description ?? null, target_url: url ?? null, avatar_url: null },
    url: apiUrl(repo, `/statuses/${sha}`),
    ...TIMES,
  };
}

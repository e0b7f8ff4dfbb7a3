import { apiUrl, appShape, identity, userShape, type Json } from '../account-shapes.js';
import type { Deployment, RepositoryState } from '../model.js';
import { namedCommit } from './git.js';
import { choice, found, optionalText, Refusal, text, type Routes } from './route.js';

const STATES = ['error', 'failure', 'inactive', 'in_progress', 'queued', 'pending', 'success'];

export const deploymentRoutes: Routes = {
  'GET /repos/{owner}/{repo}/deployments': (call) => {
    const { task, environment } = call.query;
    const matching = call.repo.deployments.filter(
      (one) => (task ?? one.task) === one.task && (environment ?? one.environment) === one.environment,
    );
    return call.page(matching.reverse()).map((deployment) => deploymentShape(call.repo, deployment));
  },

  'POST /repos/{owner}/{repo}/deployments': ({ repo, site, body, caller }) => {
    const sha = namedCommit(repo, text(body, 'ref'));
    if (body.auto_merge !== false) throw new Refusal(409, 'The sandbox does not merge the default branch into a ref.');
    const unfinished = repo.checkRuns.some((run) => run.sha === sha && run.conclusion !== 'success');
    if (body.required_contexts === undefined && unfinished)
      throw new Refusal(409, 'Conflict: Commit status checks failed');
    const deployment: Deployment = {
      ...{
        id: site.nextId(),
        sha,
        creator: caller.login,
        createdAt: Date.now(),
        payload: body.payload ?? {},
        statuses: [],
      },
      task: optionalText(body, 'task') ?? 'deploy',
      environment: optionalText(body, 'environment', 255) ?? 'production',
      description: optionalText(body, 'description') ?? '',
    };
    repo.deployments.push(deployment);
    return deploymentShape(repo, deployment);
  },

  'POST /repos/{owner}/{repo}/deployments/{deployment_id}/statuses': ({ repo, site, body, caller, params }) => {
    const deployment = found(repo.deployments.find(({ id }) => `${id}` === params.deployment_id));
    const status = {
      state: choice(body, 'state', STATES),
      description: optionalText(body, 'description', 140) ?? '',
      url: optionalText(body, 'log_url'),
    };
    deployment.statuses.push(status);
    const url = apiUrl(repo, `/deployments/${deployment.id}`);
    return {
      ...common(repo, site.nextId(), caller.login, Date.now()),
      ...{ url: `${url}/statuses`, deployment_url: url, target_url: status.url ?? url },
      ...{ state: status.state, description: status.description },
    };
  },
};

function common(repo: RepositoryState, id: number, creator: string, at: number): Json {
  const time = new Date(at).toISOString().replace(/\.\d+/, '');
  return {
    ...identity(id),
    creator: userShape(repo.site, creator),
    performed_via_github_app: appShape(repo.site, creator),
    repository_url: apiUrl(repo),
    ...{ created_at: time, updated_at: time },
  };
}

function deploymentShape(repo: RepositoryState, deployment: Deployment): Json {
  const { id, sha, task, environment, description, payload, creator, createdAt } = deployment;
  const url = apiUrl(repo, `/deployments/${id}`);
  return {
    ...common(repo, id, creator, createdAt),
    url,
    statuses_url: `${url}/statuses`,
    sha,
    ref: sha,
    task,
    environment,
    description,
    payload,
  };
}

import type { Deployment, GitHub } from './api.js';
import type { Connection, Item } from './connection.js';
import { fit } from './limits.js';

const LIST = 'GET /repos/{owner}/{repo}/deployments';
const DESCRIPTION_BYTES = 140;

export function deployments(api: Connection): Pick<GitHub, 'deployments' | 'createDeployment'> {
  const list: GitHub['deployments'] = async (filter, enough) => {
    const found: Deployment[] = [];
    for await (const page of api.pages(LIST, filter)) {
      found.push(...page.map(toDeployment));
      if (enough(found)) break;
    }
    return found;
  };
  return {
    deployments: list,
    async createDeployment({ sha, task, environment, payload, state, url, ...given }) {
      const description = fit(given.description.replace(/[\u{10000}-\u{10ffff}]/gu, ''), DESCRIPTION_BYTES);
      const sent = async (): Promise<Deployment | undefined> =>
        (await list({ task, environment }, () => true)).find(
          (one) => (one.payload as typeof payload | undefined)?.id === payload.id,
        );
      const created = await api.sendOnce(
        'POST /repos/{owner}/{repo}/deployments',
        // By default GitHub would merge the default branch into the ref, and wait for every check on it.
        { ref: sha, task, environment, description, payload: { ...payload }, auto_merge: false, required_contexts: [] },
        sent,
      );
      if (!('id' in created)) return;
      await api.send('POST /repos/{owner}/{repo}/deployments/{deployment_id}/statuses', {
        ...{ deployment_id: Number(created.id), state, description },
        ...(url && { log_url: url }),
      });
    },
  };
}

function toDeployment({ id, sha, payload, creator, created_at }: Item<typeof LIST>): Deployment {
  return { id: Number(id), sha, payload, creator: creator?.login ?? 'ghost', createdAt: Date.parse(created_at) };
}

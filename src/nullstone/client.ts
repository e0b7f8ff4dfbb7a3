import pLimit from 'p-limit';
import { RemoteError, UsageError } from '../failure.js';
import { createNetwork, type Network } from '../network.js';
import { changesOf, configOf, intentOf, newestFirst, runOf, workflowOf, workspaceOf } from './answers.js';
import type { Enough, Nullstone } from './api.js';
import { downloads } from './downloads.js';
import { followRun } from './follow.js';
import { createHttp, json, route, type Http } from './http.js';
import type * as Model from './model.js';
import { isCompletedApply } from './model.js';
import { postOnce } from './post-once.js';
import { registry } from './registry.js';
import { awaitRun, createRun } from './start-run.js';
import { readOutline } from './state-outline.js';
import { readTogether } from './together.js';

export const DEFAULT_ADDRESS = 'https://api.nullstone.io';
const WORKFLOW_TIMEOUT_MS = 3_600_000;
const CONCURRENT_READS = 16;

export interface NullstoneOptions {
  /** Absent or empty for the hosted service. */
  address?: string;
  apiKey: string;
  org: string;
  /** From `createNetwork(env)`. Absent: no proxy, and the default time-out. */
  network?: Network;
}

/** Makes no request. Throws `UsageError` for an address or key that cannot be one. */
export function createNullstone({ address, apiKey, org, network = createNetwork() }: NullstoneOptions): Nullstone {
  const given = address?.trim() || DEFAULT_ADDRESS;
  const url = /^https?:\/\//i.test(given) && URL.canParse(given) ? new URL(given) : undefined;
  if (!url || url.username || url.password || url.search) {
    throw new UsageError(`Nullstone's address must be a plain http or https URL, such as ${DEFAULT_ADDRESS}.`);
  }
  const key = cleanKey(apiKey);
  if (!/^[\x21-\x7e]+$/.test(key)) {
    throw new UsageError('The Nullstone API key is empty or holds characters that no key has. Copy it again.');
  }
  const base = url.origin + url.pathname.replace(/\/+$/, '');
  return client(createHttp(base, key, network), base, org);
}

/** The key as it is sent: without the line ends that pasting adds. */
export function cleanKey(apiKey: string): string {
  return apiKey.replace(/[\r\n]/g, '').trim();
}

const hasSync: Enough<Model.IntentWorkflow> = (workflows) => workflows.some(({ intent }) => intent === 'repo-sync');
const hasApply: Enough<Model.Run> = (runs) => runs.some(isCompletedApply);

function client(http: Http, address: string, org: string, signal?: AbortSignal): Nullstone {
  const top = route`/orgs/${org}`;
  const stack = (id: number): string => top + route`/stacks/${id}`;
  const env = (stackId: number, envId: number): string => stack(stackId) + route`/envs/${envId}`;
  const space = (ids: Model.WorkspaceIds): string =>
    stack(ids.stackId) + route`/blocks/${ids.blockId}/envs/${ids.envId}`;
  const byUid = (ref: Model.WorkspaceRef): string => stack(ref.stackId) + route`/workspaces/${ref.uid}`;
  const list = async <T>(path: string): Promise<T[]> => (await http.list<T>(path, signal)) ?? [];
  const get = async <T extends object>(path: string, read: (found: T) => T, until = signal): Promise<T | undefined> => {
    const found = await http.get<T>(path, until);
    return found && read(found);
  };
  const together = readTogether<Model.IntentWorkflow[] | undefined>();
  const readIntents = async (
    path: string,
    enough: Enough<Model.IntentWorkflow>,
    until: AbortSignal | undefined,
  ): Promise<Model.IntentWorkflow[] | undefined> => {
    const found = await http.list<Model.IntentWorkflow>(`${path}/intent_workflows`, until, (newest) =>
      enough(newest.map(intentOf)),
    );
    return found && newestFirst(found.map(intentOf));
  };
  // Every workspace of an environment asks for this one list.
  const intents = (stackId: number, envId: number): Promise<Model.IntentWorkflow[] | undefined> =>
    together(`${stackId}/${envId}`, () => readIntents(env(stackId, envId), hasSync, signal));
  const runs = async (ref: Model.WorkspaceRef, enough = hasApply): Promise<Model.Run[] | undefined> => {
    const found = await http.list(`${byUid(ref)}/runs`, signal, enough);
    return found && newestFirst(found.map(runOf));
  };
  const uninterrupted = (): Nullstone => client(http, address, org);
  const dashboard = dashboardOf(address);

  const self: Nullstone = {
    org,
    address,
    withSignal: (until) => client(http, address, org, until),
    ...registry(http, new URL(address).host, org, signal),
    ...downloads(http, address, org, signal),
    stateOutline: ({ uid }) => readOutline(self, uid),

    stacks: () => list(`${top}/stacks`),
    environments: (stackId) => list(`${stack(stackId)}/envs`),
    blocks: (stackId) => list(`${stack(stackId)}/blocks`),
    async workspaces(stackId) {
      const listed = await http.list<Model.Workspace>(`${stack(stackId)}/workspaces`, signal);
      if (listed) return listed.map(workspaceOf);
      // Taking a missing list for an empty one would pass every check that is made of all workspaces.
      const [blocks, envs] = await Promise.all([self.blocks(stackId), self.environments(stackId)]);
      const all = blocks.flatMap((block) => envs.map(({ id }) => ({ stackId, blockId: block.id, envId: id })));
      return (await pLimit(CONCURRENT_READS).map(all, (ids) => self.workspace(ids))).flatMap((found) => found ?? []);
    },
    workspace: (ids) => get(space(ids), workspaceOf),
    config: (ref, which) => get(`${space(ref)}/configs/${which}`, configOf),
    changes: async (ref) => changesOf(await http.get(`${space(ref)}/changes`, signal)),
    deleteChange: async (ref, id) => void (await http.repeat('DELETE', space(ref) + route`/changes/${id}`)),
    setModuleVersion: async (ref, moduleVersion) =>
      void (await http.repeat('PUT', `${space(ref)}/module`, json({ moduleVersion }))),
    setVariables: async (ref, variables) => void (await http.repeat('PUT', `${space(ref)}/variables`, json(variables))),

    async activity(ref) {
      let runsCut = false;
      const [listed, workflows] = await Promise.all([
        runs(ref, (newest) => (runsCut = hasApply(newest))),
        intents(ref.stackId, ref.envId),
      ]);
      const own = workflows?.filter((each) => (each.blockId ?? each.primaryWorkflow?.blockId) === ref.blockId);
      return { runs: listed ?? [], runsUnlisted: !listed, runsCut, workflows: own, environment: workflows };
    },
    async queueRun(workspace, request, until, known) {
      const before = known ?? (await self.withSignal(until).activity(workspace));
      const path = `${byUid(workspace)}/runs`;
      return createRun(http, uninterrupted(), { workspace, request, path, before, signal: until });
    },
    awaitRun: (workspace, queued, options) => awaitRun(self, workspace, queued, options),
    async startRun(workspace, request, until) {
      const queued = await self.queueRun(workspace, request, until);
      const started = await self.awaitRun(workspace, queued, { signal: until, timeoutMs: WORKFLOW_TIMEOUT_MS });
      if (started) return started;
      throw new RemoteError(`The run did not start within an hour. See ${self.queuedUrl(workspace, queued)}`, 408);
    },
    runs: async (ref, enough) => (await runs(ref, enough)) ?? [],
    run: (stackId, uid) => get(stack(stackId) + route`/runs/${uid}`, runOf),
    followRun(stackId, uid, options) {
      const path = stack(stackId) + route`/runs/${uid}`;
      return followRun(http, { logPath: `${path}/logs`, read: (until) => get(path, runOf, until) }, options);
    },

    async sync(stackId, envId, request) {
      const before = await intents(stackId, envId);
      return postOnce<Model.IntentWorkflow>(http, {
        what: 'the sync',
        path: `${env(stackId, envId)}/iac_syncs`,
        body: json(request),
        read: (answer) =>
          (answer as { id?: number } | null)?.id ? intentOf(answer as Model.IntentWorkflow) : undefined,
        async look() {
          const known = new Set(before?.map(({ id }) => id));
          const reachesKnown: Enough<Model.IntentWorkflow> = (newest) => newest.some(({ id }) => known.has(id));
          const now = await readIntents(env(stackId, envId), reachesKnown, undefined);
          if (!before || !now) return 'unsure';
          // `before` may end at any page, so only what is newer than all of it has been added.
          const added = now.filter((each) => each.id > (before[0]?.id ?? 0) && each.intent === 'repo-sync');
          const [ours, another] = added.filter((each) => each.commitInfo?.commitSha === request.commitInfo.commitSha);
          return another || (!ours && added.some((each) => !each.commitInfo?.commitSha)) ? 'unsure' : ours;
        },
        applies: request.autoApply || request.autoPlan,
        signal,
      });
    },
    intentWorkflows: async (stackId, envId, enough) =>
      (await (enough ? readIntents(env(stackId, envId), enough, signal) : intents(stackId, envId))) ?? [],
    intentWorkflow: (stackId, id) => get(stack(stackId) + route`/intent_workflows/${id}`, intentOf),
    workspaceWorkflow: (workflow) => get(space(workflow) + route`/workspace_workflows/${workflow.id}`, workflowOf),
    async builtInGitOps(stackId, envId) {
      const configs = await list<Model.GitOpsConfig>(`${env(stackId, envId)}/gitops_configs`);
      return configs
        .filter(({ isEnabled }) => isEnabled)
        .flatMap(({ triggerType, gitBranch }): Model.GitOpsTrigger[] => {
          if (triggerType && triggerType !== 'branch') return [{ event: triggerType }];
          return gitBranch ? [{ branch: gitBranch }] : [];
        });
    },
    events: (stackId, envId) => list(`${env(stackId, envId)}/events`),
    slackChannels: async () => (await self.slackChannelsWithIds())?.map(({ name }) => name),
    async slackChannelsWithIds() {
      const integrations = await http.list<Model.Integration>(`${top}/integrations`, signal);
      if (!integrations) return undefined;
      const slack = integrations.filter(({ tool }) => tool === 'slack');
      const statuses = await Promise.all(
        slack.map(({ id }) => http.get<Model.IntegrationStatus>(top + route`/integrations/${id}/status`, signal)),
      );
      if (statuses.includes(undefined)) return undefined;
      return statuses.flatMap((status) => (status?.isConnected && status.slackChannels) || []);
    },

    sign: (text) => http.sign(text),
    runUrl: (ref, uid) => dashboard + env(ref.stackId, ref.envId) + route`/blocks/${ref.blockId}/activity/runs/${uid}`,
    syncUrl: (stackId, envId, id) => dashboard + env(stackId, envId) + route`/activity/workflows/${id}`,
    queuedUrl(ref, queued) {
      if (queued.kind !== 'workflow') return queued.kind === 'run' ? self.runUrl(ref, queued.run.uid) : undefined;
      const run = queued.workflow.primaryWorkflow?.run;
      return run ? self.runUrl(ref, run.uid) : self.syncUrl(ref.stackId, ref.envId, queued.workflow.id);
    },
  };
  return self;
}

/** As in the official CLI, the host's first `api` becomes `app`, and a path in the address is dropped. */
function dashboardOf(address: string): string {
  const { protocol, host } = new URL(address);
  return `${protocol}//${host.replace('api', 'app')}`;
}

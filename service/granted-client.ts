// The one place where grants are checked. Every method of the client is listed, so a new one does not compile until
// someone has decided what it may reach.
import { UsageError } from '../src/failure.js';
import type { Manifest } from '../src/modules/module.js';
import type { Nullstone } from '../src/nullstone/api.js';
import type { WorkspaceConfig } from '../src/nullstone/model.js';
import type { Grants } from './grants.js';

type Place = { stackId: number; envId: number };
type Method<Args extends unknown[], Result> = (...args: Args) => Promise<Result>;

/** `nullstone` as far as the grants let `repository` use it. Throws where they give it nothing in that organization. */
export function grantedClient(nullstone: Nullstone, grants: Grants, repository: string): Nullstone {
  const refusal = (what: string): UsageError =>
    new UsageError(
      `The service's grants do not give ${repository} ${what}. Ask its operator to add that to GRANTS_FILE.`,
    );
  const grant = grants(repository, nullstone.org);
  if (!grant) throw refusal(`the organization ${nullstone.org}`);

  const names = new Map<string, string>();
  /** A request is sent with ids, so the names are those that Nullstone gives for them. */
  async function nameOf({ stackId, envId }: Place): Promise<string> {
    if (!names.has(`${stackId}/${envId}`)) {
      const [stacks, envs] = await Promise.all([nullstone.stacks(), nullstone.environments(stackId)]);
      const stack = stacks.find(({ id }) => id === stackId);
      if (stack) for (const env of envs) names.set(`${stackId}/${env.id}`, `${stack.name}/${env.name}`);
    }
    const name = names.get(`${stackId}/${envId}`);
    if (name) return name;
    throw refusal(`environment ${envId} of stack ${stackId}`);
  }
  const requireTarget = async (place: Place): Promise<void> => {
    const name = await nameOf(place);
    if (!grant.hasTarget(name)) throw refusal(`the target ${name}`);
  };
  const inTarget =
    <Args extends [Place, ...unknown[]], Result>(method: Method<Args, Result>): Method<Args, Result> =>
    async (...args) => {
      await requireTarget(args[0]);
      return method(...args);
    };
  const never = (): Promise<never> => Promise.reject(refusal('the state of any workspace'));
  const ofModule =
    <Args extends [Manifest, ...unknown[]], Result>(method: Method<Args, Result>): Method<Args, Result> =>
    async (...args) => {
      const name = `${args[0].orgName}/${args[0].name}`;
      if (!grant.hasModule(name)) throw refusal(`the module ${name}`);
      return method(...args);
    };

  /* eslint-disable @typescript-eslint/unbound-method -- The client's methods are closures. */
  const { org, address, stacks, environments, blocks, workspaces, workspace, builtInGitOps, slackChannels } = nullstone;
  const { module, listModules, moduleVersion, downloadVersion, sign, runUrl, syncUrl, queuedUrl } = nullstone;
  const { run, followRun, awaitRun, intentWorkflow, workspaceWorkflow } = nullstone;
  return {
    // Names and the registry can be read, since a block connects to others and uses their modules.
    ...{ org, address, stacks, environments, blocks, workspaces, workspace, builtInGitOps, slackChannels },
    ...{ module, listModules, moduleVersion, downloadVersion, sign, runUrl, syncUrl, queuedUrl },
    // These follow a run or a workflow that one of the checked methods gave.
    ...{ run, followRun, awaitRun, intentWorkflow, workspaceWorkflow },
    withSignal: (signal) => grantedClient(nullstone.withSignal(signal), grants, repository),

    async config(ids, which) {
      const [config, name] = await Promise.all([nullstone.config(ids, which), nameOf(ids)]);
      return config && !grant.hasTarget(name) ? versionsOnly(config) : config;
    },
    changes: inTarget(nullstone.changes),
    activity: inTarget(nullstone.activity),
    runs: inTarget(nullstone.runs),
    stateOutline: inTarget(nullstone.stateOutline),
    deleteChange: inTarget(nullstone.deleteChange),
    setModuleVersion: inTarget(nullstone.setModuleVersion),
    setVariables: inTarget(nullstone.setVariables),
    startRun: inTarget(nullstone.startRun),
    queueRun: inTarget(nullstone.queueRun),
    async intentWorkflows(stackId, envId, enough) {
      await requireTarget({ stackId, envId });
      return nullstone.intentWorkflows(stackId, envId, enough);
    },
    async sync(stackId, envId, request) {
      await requireTarget({ stackId, envId });
      return nullstone.sync(stackId, envId, request);
    },
    slackChannelsWithIds: nullstone.slackChannelsWithIds,
    async events(stackId, envId) {
      await requireTarget({ stackId, envId });
      return nullstone.events(stackId, envId);
    },
    // Only a plan on the runner reads the values in a state, and the service makes none.
    ...{ stateVersion: never, downloadState: never, readForProvider: never },
    registerModule: ofModule(nullstone.registerModule),
    uploadVersion: ofModule(nullstone.uploadVersion),
  };
}

/**
 * Before a build is published, every workspace of the stack is asked whether it follows `latest`. Before a destroy, every
 * workspace is asked where its connections lead. Neither needs values.
 */
function versionsOnly(config: WorkspaceConfig): WorkspaceConfig {
  const { source, sourceConstraint, sourceVersion, capabilities } = config;
  return {
    ...{ source, sourceConstraint, sourceVersion, variables: {}, envVariables: {}, connections: targetsOnly(config) },
    capabilities: capabilities.map((used) => ({
      source: used.source,
      sourceConstraint: used.sourceConstraint,
      sourceVersion: used.sourceVersion,
      connections: targetsOnly(used),
    })),
  };
}

function targetsOnly({ connections }: WorkspaceConfig['capabilities'][number]): WorkspaceConfig['connections'] {
  const entries = Object.entries(connections ?? {});
  return Object.fromEntries(
    entries.map(([name, { desiredTarget, effectiveTarget }]) => [name, { desiredTarget, effectiveTarget }]),
  );
}

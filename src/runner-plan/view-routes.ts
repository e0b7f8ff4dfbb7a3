import type { Nullstone } from '../nullstone/api.js';
import { keyOf, type Address } from './directory.js';
import { standInUid, type Neighbour, type Outputs } from './neighbours.js';
import type { Link } from './stored-config.js';
import type { WantedConfig } from './wanted-config.js';

/** All that the module's code may learn from Nullstone. */
export interface Visible {
  nullstone: Nullstone;
  address: Address;
  uid: string;
  config: WantedConfig;
  neighbours: Map<string, Neighbour>;
  /** Called when the outputs of a connection are asked for. */
  onOutputs?(neighbour: Neighbour, outputs: Outputs | undefined): void;
}

/** Gives the answer to a `GET`, or undefined for what does not exist. */
export type Answer = () => Promise<object | undefined> | object | undefined;

const STATE_API = '/terraform/v2';

/** Every path that the view answers. It is a closed list, so no request can name anything else in Nullstone. */
export function viewRoutes(visible: Visible, origin: string): Map<string, Answer> {
  const { nullstone, address: self, config } = visible;
  const routes = new Map<string, Answer>();
  const org = `/orgs/${nullstone.org}`;
  const passOn = (path: string): void => void routes.set(path, () => nullstone.readForProvider(path));

  const describe = (address: Address, uid: string, runConfig: Answer): void => {
    const { stackId, blockId, envId, record } = address;
    const stack = `${org}/stacks/${stackId}`;
    const workspace = `${stack}/blocks/${blockId}/envs/${envId}`;
    routes.set(workspace, () => ({ uid, orgName: nullstone.org, stackId, blockId, envId }));
    routes.set(`${stack}/workspaces/${uid}/run-configs/latest`, runConfig);
    for (const which of ['latest', 'current', 'effective']) routes.set(`${workspace}/configs/${which}`, runConfig);
    routes.set(`${stack}/envs/${envId}`, async () => {
      const env = await nullstone.readForProvider(`${stack}/envs/${envId}`);
      return env && only(env, ['id', 'name', 'type', 'orgName', 'stackId', 'reference', 'isProd', 'pipelineOrder']);
    });
    if (record?.type === 'Domain') passOn(`${stack}/domains/${blockId}`);
    if (record?.type === 'Subdomain') {
      passOn(`${stack}/subdomains/${blockId}/envs/${envId}`);
      // Early versions of the provider ask for the block itself.
      passOn(`${org}/subdomains/${blockId}`);
    }
  };

  for (const neighbour of visible.neighbours.values()) {
    if (keyOf(neighbour.address) === keyOf(self)) continue;
    const uid = standInUid(neighbour.address);
    describe(neighbour.address, uid, async () => {
      const links = [...(await neighbour.links())].filter(([, { to }]) => visible.neighbours.has(keyOf(to)));
      return { connections: connectionsOf(new Map(links)) };
    });
    const state = `${STATE_API}/workspaces/ws-${uid}`;
    routes.set(`${STATE_API}/organizations/${nullstone.org}/workspaces/${uid}`, () => ({
      data: { id: `ws-${uid}`, type: 'workspaces', attributes: { name: uid } },
    }));
    routes.set(`${state}/current-state-version`, () => ({
      data: {
        id: `sv-${uid}`,
        type: 'state-versions',
        attributes: { 'hosted-state-download-url': `${origin}${state}/state` },
      },
    }));
    routes.set(`${state}/state`, async () => {
      const outputs = await neighbour.outputs();
      visible.onOutputs?.(neighbour, outputs);
      return outputs && { version: 4, outputs: outputs.known };
    });
  }

  describe(self, visible.uid, () => ({
    connections: connectionsOf(config.links),
    capabilities: [...config.capabilities, ...config.leaving].map(({ id, name, tfId, links }) => ({
      id,
      name,
      tfId,
      connections: connectionsOf(links),
    })),
  }));
  const { stackId, blockId, envId, record } = self;
  const app = {
    id: blockId,
    name: self.block,
    type: 'Application',
    orgName: nullstone.org,
    stackId,
    reference: record?.reference,
  };
  const appPath = `${org}/stacks/${stackId}/apps/${blockId}`;
  routes.set(`${org}/apps`, () => [app]);
  routes.set(appPath, () => app);
  routes.set(`${appPath}/envs/${self.env}`, async () => {
    const deployed = record ? await nullstone.readForProvider(`${appPath}/envs/${encodeURIComponent(self.env)}`) : {};
    return deployed && { appId: blockId, envId, ...only(deployed, ['version', 'commitSha']) };
  });
  passOn('/nullstone_agent');
  if (record?.type === 'Subdomain') {
    for (const end of ['', '/delegation']) passOn(`${org}/subdomains/${blockId}/envs/${envId}/autogen_subdomain${end}`);
  }
  return routes;
}

function connectionsOf(links: Map<string, Link>): object {
  return Object.fromEntries(
    [...links].map(([name, { to, contract, type }]) => {
      const { stackId, blockId, envId } = to;
      const effectiveTarget = { stackId, stackName: to.stack, blockId, blockName: to.block, envId, envName: to.env };
      // The provider reads `reference` up to 0.7.0.
      return [name, { contract, type, effectiveTarget, reference: effectiveTarget }];
    }),
  );
}

function only(record: object, keys: string[]): object {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keys.includes(key)));
}

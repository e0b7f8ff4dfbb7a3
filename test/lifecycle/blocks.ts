import { settings } from '../delivery/team.js';
import { EXAMPLE } from '../support/world.js';

export const CONFIG = '.nullstone/config.yml';

const BLOCKS = {
  store: ['datastores', '  store:\n    module: nullstone/aws-rds-postgres\n    connections:\n      network: network\n'],
  worker: [
    'apps',
    '  worker:\n    module: acme/api-service\n    capabilities:\n      postgres:\n        module: nullstone/aws-postgres-access\n        connections:\n          postgres: store\n',
  ],
  spare: ['networks', '  spare:\n    module: nullstone/aws-network\n'],
};

/** The example's config with more blocks. `worker` connects to `store`. */
export const configWith = (...names: (keyof typeof BLOCKS)[]) => ({
  [CONFIG]: names.reduce(
    (text, name) => text.replace(`\n${BLOCKS[name][0]}:\n`, `$&${BLOCKS[name][1]}`),
    EXAMPLE[CONFIG],
  ),
});

export const LAUNCHES = { on_merge: 'apply', launch: true };
export const inDev = (target: string | object, rest = {}) => settings({ dev: target }, rest);

export const isLaunched = ({ nullstone }, block: string, env = 'dev') =>
  Boolean(nullstone.workspace(block, env).applied);

/** The runs that could change something, oldest first. */
export const realRuns = ({ nullstone }, env = 'dev') =>
  nullstone.runs
    .filter(({ isApproved, workspace }) => isApproved !== false && workspace.env.name === env)
    .map(({ workspace, isDestroy }) => `${isDestroy ? 'destroy ' : ''}${workspace.block.name}`);

export const writesTo = ({ traffic }) => traffic.matching(({ method }) => method !== 'GET');

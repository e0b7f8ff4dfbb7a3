// The repository of the random histories, as a few facts from which its files are written.
import { EXAMPLE } from '../support/world.js';

export const ENVS = ['dev', 'staging', 'production'] as const;
export type Env = (typeof ENVS)[number];
export const SETTINGS = '.github/nullstone-gitops.yml';
export const PROTECTED = 'payments';

export interface Rule {
  mode: 'apply' | 'plan' | 'publish';
  policy: boolean;
  /** The target's `require`, as the settings spell it. */
  require?: Record<string, unknown>;
  /** Whether the history's freeze window is in its settings. */
  window?: boolean;
  launch?: boolean;
}

export interface Facts {
  resources: string[];
  /** Undefined once the module is deleted. */
  folder?: string;
  cpu: number;
  /** A value with a default, which the config may leave out. */
  replicas?: number;
  size: string;
  capability: boolean;
  spare: boolean;
  /** Those of `EXTRAS` that the config has. */
  extras?: string[];
  readme: number;
  rules: Record<Env, Rule>;
  /** With `roots`, a second root has the block `cache`. With `branches`, production follows a branch of its own. */
  layout: 'plain' | 'roots' | 'branches';
  cache: string;
  window: { from: string; to: string };
}

/** Blocks that come and go. They are not launched at first. */
export const EXTRAS = {
  queue: { module: 'nullstone/aws-queue' },
  reader: { module: 'nullstone/aws-queue', connections: { source: 'queue' } },
};

export const SECOND_ROOT = 'data';
export const branchOf = ({ layout }: Facts, env: Env) =>
  layout === 'branches' && env === 'production' ? 'release' : 'main';

/** A target can wait only for an earlier one of its branch. */
export function requireOf(facts: Facts, env: Env): Record<string, unknown> {
  const { require = {} } = facts.rules[env];
  return require.after && (env === 'dev' || branchOf(facts, env) !== 'main') ? {} : require;
}

export const firstFacts = (given: Pick<Facts, 'rules' | 'layout' | 'window'>): Facts => ({
  ...{ resources: ['base', PROTECTED], folder: 'modules/api', cpu: 256, size: 'small' },
  ...{ capability: true, spare: true, readme: 0, cache: 'small', ...given },
});

export function moduleFiles(resources: string[]) {
  const blocks = resources.map((name) => `resource "terraform_data" "${name}" {\n  input = var.cpu\n}\n`);
  return {
    '.nullstone/module.yml': EXAMPLE['modules/api/.nullstone/module.yml'],
    'capabilities.tf.tmpl': EXAMPLE['modules/api/capabilities.tf.tmpl'],
    'main.tf': `variable "cpu" {\n  type = number\n}\nvariable "replicas" {\n  type = number\n  default = 1\n}\n${blocks.join('')}`,
  };
}

export function filesOf(facts: Facts): Record<string, string> {
  const capabilities = { postgres: { module: 'nullstone/aws-postgres-access', connections: { postgres: 'db' } } };
  const config = {
    version: '0.1',
    apps: {
      api: {
        module: 'acme/api-service',
        vars: { cpu: facts.cpu, replicas: facts.replicas },
        ...(facts.capability && { capabilities }),
      },
    },
    datastores: { db: { module: 'nullstone/aws-rds-postgres', vars: { size: facts.size } } },
    ...(facts.spare && { networks: { spare: { module: 'nullstone/aws-network' } } }),
  };
  for (const name of facts.extras ?? []) config.datastores[name] = EXTRAS[name];
  const targets = ENVS.map((env) => {
    const { mode, policy, window, launch } = facts.rules[env];
    return {
      ...{ branch: branchOf(facts, env), stack: 'primary', env, on_merge: mode, require: requireOf(facts, env) },
      ...(policy && { policy: { protect: [`terraform_data.${PROTECTED}`] } }),
      ...(launch && { launch }),
      ...(window && { freeze: [facts.window] }),
    };
  });
  const module = facts.folder ? Object.entries(moduleFiles(facts.resources)) : [];
  return {
    'README.md': `Edition ${facts.readme}\n`,
    '.nullstone/config.yml': JSON.stringify(config, null, 2),
    [SETTINGS]: JSON.stringify({ org: 'acme', targets, timeouts: { workspace: 1, run: 60 } }, null, 2),
    ...(facts.layout === 'roots' && {
      [`${SECOND_ROOT}/.nullstone/config.yml`]: JSON.stringify({
        version: '0.1',
        datastores: { cache: { module: 'nullstone/aws-rds-postgres', vars: { size: facts.cache } } },
      }),
    }),
    ...Object.fromEntries(module.map(([path, text]) => [`${facts.folder}/${path}`, text])),
  };
}

/** The edits that lead from one set of facts to another. */
export function editsBetween(before: Facts, after: Facts) {
  const [old, now] = [filesOf(before), filesOf(after)];
  const paths = Object.keys({ ...old, ...now }).filter((path) => old[path] !== now[path]);
  return Object.fromEntries(paths.map((path) => [path, now[path] ?? null]));
}

export const BLOCKS = ['api', 'db', 'spare'];

/** What a commit asks of a block. Undefined for a block that it lacks, and `resources` for a module that it lacks. */
export function asked(facts: Facts, block: string): Record<string, unknown> | undefined {
  if (block === 'db') return { size: facts.size };
  if (block === 'spare') return facts.spare ? {} : undefined;
  return {
    cpu: facts.cpu,
    replicas: facts.replicas,
    capability: facts.capability,
    resources: facts.folder && facts.resources.join(),
  };
}

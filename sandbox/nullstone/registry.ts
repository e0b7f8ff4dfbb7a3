import compare from 'semver/functions/compare.js';
import { messageOf } from '../../src/failure.js';
import { readInterface } from '../../src/modules/interface.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { contentChecksum } from './archive.js';
import type { Files, Module, Version } from './model.js';
import { badRequest, field, invalid, Refusal } from './refusal.js';
import type { Store } from './store.js';

/** Each section of a config file, with the category of its modules and the type of its blocks. */
export const SECTIONS = {
  apps: { category: 'app', type: 'Application' },
  datastores: { category: 'datastore', type: 'Datastore' },
  networks: { category: 'network', type: 'Network' },
  domains: { category: 'domain', type: 'Domain' },
  subdomains: { category: 'subdomain', type: 'Subdomain' },
  ingresses: { category: 'ingress', type: 'Ingress' },
  clusters: { category: 'cluster', type: 'Cluster' },
  cluster_namespaces: { category: 'cluster-namespace', type: 'ClusterNamespace' },
  blocks: { category: 'block', type: 'Block' },
};

const CATEGORIES = [...Object.values(SECTIONS).map(({ category }) => category), 'capability'];
const NUMBER = '(0|[1-9]\\d*)';
const PRERELEASE = `(${NUMBER}|\\d*[a-z-][\\da-z-]*)`;
const SEMVER = new RegExp(
  `^${NUMBER}(\\.${NUMBER}){2}(-${PRERELEASE}(\\.${PRERELEASE})*)?(\\+[\\da-z-]+(\\.[\\da-z-]+)*)?$`,
  'i',
);

/** A source may start with a registry's host. */
export function findModule(store: Store, source: string): Module | undefined {
  const module = store.modules.get(source.split('/').slice(-2).join('/'));
  return module?.isPublic || store.orgs.has(module?.orgName ?? '') ? module : undefined;
}

/** `constraint` is `latest` or an exact version. */
export function findVersion(store: Store, source: string, constraint: string): Version | undefined {
  const versions = findModule(store, source)?.versions ?? [];
  if (constraint !== 'latest') return versions.find(({ version }) => version === constraint.replace(/^v/, ''));
  const excluded = store.behaviour.buildsAreLatest ? /\+/ : /[+-]/;
  return versions
    .filter(({ version }) => !excluded.test(version))
    .sort((a, b) => compare(a.version, b.version))
    .at(-1);
}

export type ModuleSeed = Pick<Module, 'orgName' | 'name' | 'category'> &
  Partial<Omit<Module, 'versions'>> & { versions?: (Pick<Version, 'version'> & Partial<Version>)[] | null };

/** Adds or replaces a module given in the registry's own JSON shape. */
export function addModule(store: Store, seed: ModuleSeed): Module {
  const versions = (seed.versions ?? []).map((version) => ({ toolName: '', checksum: '', manifest: {}, ...version }));
  const module = { subcategory: '', providerTypes: ['aws'], platform: '', isPublic: true, ...seed, versions };
  store.modules.set(`${module.orgName}/${module.name}`, module);
  return module;
}

export function registerModule(store: Store, orgName: string, body: unknown): Module {
  const name = field(body, 'name', 'string') ?? '';
  const category = field(body, 'category', 'string') ?? '';
  if (!/^[\w-]+$/.test(name)) throw invalid('name', 'must be letters, digits, dashes and underscores');
  if (!CATEGORIES.includes(category)) throw invalid('category', `must be one of ${CATEGORIES.join(', ')}`);
  if (field(body, 'status', 'string') !== 'published') throw invalid('status', 'must be published');
  if (store.modules.has(`${orgName}/${name}`)) throw invalid('name', 'has already been taken');
  const providerTypes = (field(body, 'providerTypes', 'list') ?? []).map(String);
  const isPublic = field(body, 'isPublic', 'boolean') ?? false;
  return addModule(store, { ...(body as object), orgName, name, category, providerTypes, isPublic, versions: [] });
}

export async function addVersion(
  store: Store,
  module: Module,
  { version, toolName, files }: { version: string; toolName: string; files: Files },
): Promise<Version> {
  if (!SEMVER.test(version)) throw badRequest('version', `"${version}" is not a valid semantic version`);
  if (!['', 'terraform', 'opentofu'].includes(toolName)) throw badRequest('toolName', 'must be terraform or opentofu');
  if (![...files.keys()].some((path) => /^[^/]+\.tf$/.test(path))) throw invalid('file', 'has no .tf file in its root');
  const {
    variables,
    connections,
    outputs = {},
  } = await readInterface(memoryRepo(Object.fromEntries(files)), '').catch((error: unknown) => {
    throw invalid('file', `cannot be read: ${messageOf(error)}`);
  });
  // The registry does not tell a required variable from one that defaults to null.
  const schemas = Object.entries(variables).map(
    ([name, { type, sensitive, default: value = null }]) => [name, { type, sensitive, default: value }] as const,
  );
  const given = Object.entries(outputs).map(
    ([name, { type = 'unknown', sensitive }]) => [name, { type, sensitive }] as const,
  );
  const manifest = { variables: Object.fromEntries(schemas), connections, outputs: Object.fromEntries(given) };
  const added = { version, toolName, checksum: contentChecksum(files), manifest, files, createdAt: store.now() };

  const others = module.versions.filter((other) => other.version !== version);
  const { duplicateVersion } = store.behaviour;
  if (others.length < module.versions.length && duplicateVersion !== 'overwrites') {
    throw new Refusal(duplicateVersion, `version ${version} already exists`);
  }
  module.versions = [...others, added];
  return added;
}

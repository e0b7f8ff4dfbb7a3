import { UsageError } from '../failure.js';
import type { ModuleKind } from './contract.js';

export const LOCK_FILE = '.github/nullstone-gitops.lock.json';
const LOCK_VERSION = 1;

export interface Variable {
  type: string;
  sensitive: boolean;
  /** It has no default, or in the registry perhaps a null one. */
  required: boolean;
  description: string;
  /** Absent in a lock file. It may be a secret. */
  default?: unknown;
}

export interface Interface {
  variables: Map<string, Variable>;
  connections: Map<string, { contract: string; optional: boolean }>;
  /** The environment variables that a capability gives its app, where the registry says so. */
  environment: string[];
}

export interface CatalogModule extends ModuleKind {
  orgName: string;
  name: string;
  description: string;
  appCategories: string[];
  versions: Map<string, Interface>;
  /** What `latest` means, where the source says so. */
  latest?: string;
}

/** Modules by `org/name`. One that is absent is unchecked, not missing. */
export type Catalog = ReadonlyMap<string, CatalogModule>;

/** Reads a lock file, one module in the API's shape, or a list of those. Throws `UsageError` naming `file`. */
export function parseCatalog(text: string, file: string): Catalog {
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new UsageError(`${file} is not valid JSON. Write it again with \`nullstone-gitops lock\`.`);
  }
  const { lockVersion = LOCK_VERSION, modules = document } = fields(document);
  if (lockVersion !== LOCK_VERSION) {
    throw new UsageError(`${file} is not of lockVersion ${LOCK_VERSION}. Upgrade, or run \`nullstone-gitops lock\`.`);
  }
  const catalog = new Map<string, CatalogModule>();
  for (const module of (Array.isArray(modules) ? modules : [modules]).map(toCatalogModule)) {
    if (!module.orgName || !module.name || !module.category) {
      throw new UsageError(
        `${file} is not a catalog: each module needs orgName, name and category, as in a lock file.`,
      );
    }
    catalog.set(`${module.orgName}/${module.name}`, module);
  }
  return catalog;
}

/** The same modules always give the same bytes. It holds only what is checked, and no default, which may be a secret. */
export function renderLock(catalog: Catalog): string {
  const modules = sorted(catalog).map(([, { versions, latest, ...module }]) => ({
    ...module,
    description: undefined,
    latestVersion: latest === undefined ? undefined : { version: latest },
    versions: sorted(versions).map(([version, { variables, connections }]) => ({
      version,
      manifest: {
        variables: Object.fromEntries(
          sorted(variables).map(([name, { type, sensitive, required }]) => [name, { type, sensitive, required }]),
        ),
        connections: Object.fromEntries(sorted(connections)),
      },
    })),
  }));
  return `${JSON.stringify({ lockVersion: LOCK_VERSION, modules }, null, 2)}\n`;
}

/** From the API's shape, in which any field may be absent or null. */
export function toCatalogModule(json: unknown): CatalogModule {
  const module = fields(json);
  const latest = fields(module.latestVersion);
  const versions = [latest, ...items(module.versions).map(fields)].filter((version) => version.manifest);
  return {
    orgName: text(module.orgName),
    name: text(module.name),
    description: text(module.description),
    category: text(module.category),
    subcategory: text(module.subcategory),
    providerTypes: items(module.providerTypes).map(text),
    platform: text(module.platform),
    subplatform: text(module.subplatform),
    appCategories: items(module.appCategories).map(text),
    versions: new Map(versions.map(({ version, manifest }) => [text(version), toInterface(manifest)])),
    latest: text(latest.version) || undefined,
  };
}

export function toInterface(manifest: unknown): Interface {
  const each = <T>(json: unknown, read: (item: Record<string, unknown>) => T): Map<string, T> =>
    new Map(Object.entries(fields(json)).map(([name, item]) => [name, read(fields(item))]));
  return {
    variables: each(fields(manifest).variables, (variable) => ({
      type: text(variable.type),
      sensitive: variable.sensitive === true,
      required: typeof variable.required === 'boolean' ? variable.required : variable.default == null,
      description: text(variable.description),
      default: variable.default,
    })),
    connections: each(fields(manifest).connections, (connection) => ({
      contract: text(connection.contract),
      optional: connection.optional === true,
    })),
    environment: Object.keys(fields(fields(manifest).env_variables)),
  };
}

function fields(json: unknown): Record<string, unknown> {
  return typeof json === 'object' && json !== null ? (json as Record<string, unknown>) : {};
}

function items(json: unknown): unknown[] {
  return Array.isArray(json) ? json : [];
}

function text(json: unknown): string {
  return typeof json === 'string' ? json : '';
}

function sorted<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

import type { Connection as StoredTargets, Variable, WorkspaceConfig } from '../nullstone/model.js';
import type { Address, Directory } from './directory.js';

/** Stands for a sensitive value, which Nullstone does not reveal. It does not say whether there is one either. */
export const HIDDEN = Symbol('hidden');

export interface Link {
  to: Address;
  /** Whether the environment was spelt out, which is part of an unnamed capability's identity. */
  namesEnv: boolean;
  contract?: string;
  type?: string;
}

/** What a block and a capability have in common: a module, with the values and connections that are set. */
export interface Use {
  source: string;
  constraint: string;
  /** Whether a file named the module. Only then does a delivery put an embedded module in the place of `latest`. */
  declared: boolean;
  values: Map<string, unknown>;
  links: Map<string, Link>;
}

export interface CapabilityUse extends Use {
  id: number;
  name: string;
  tfId: string;
  namespace: string;
}

export interface BlockUse extends Use {
  /** A value is text, or `HIDDEN`. */
  environment: Map<string, { value: unknown; sensitive: boolean }>;
  capabilities: CapabilityUse[];
  /** The capabilities that the state may hold, at their exact versions: also those that wait to be destroyed. */
  attached: CapabilityUse[];
  classification?: string;
}

// The fields of a stored config that only a plan outside Nullstone reads.
type Connection = StoredTargets & Pick<Link, 'contract' | 'type'>;
type StoredCapability = StoredUse &
  Partial<Pick<CapabilityUse, 'id' | 'name' | 'tfId' | 'namespace'>> & { needsDestroyed?: boolean };
type EnvVariable = WorkspaceConfig['envVariables'][string] & { redacted?: boolean };

type StoredUse = Pick<WorkspaceConfig, 'source' | 'sourceConstraint' | 'sourceVersion'> & {
  variables?: Record<string, Variable> | null;
  connections?: Record<string, Connection> | null;
};

export const emptyUse = (): Use => ({
  source: '',
  constraint: 'latest',
  declared: false,
  values: new Map(),
  links: new Map(),
});

/** What a workspace is set to. With `exact`, `latest` is the version that it last stood for. */
export async function storedUse(
  config: WorkspaceConfig | undefined,
  { directory, address, exact = false }: { directory: Directory; address: Address; exact?: boolean },
): Promise<BlockUse> {
  if (!config) return { ...emptyUse(), environment: new Map(), capabilities: [], attached: [] };
  const use = async (stored: StoredUse): Promise<Use> => ({
    source: stored.source,
    constraint: (exact && stored.sourceVersion) || stored.sourceConstraint || stored.sourceVersion || 'latest',
    declared: false,
    values: new Map(
      Object.entries(stored.variables ?? {})
        .map(([name, { value, redacted }]) => [name, redacted ? HIDDEN : value] as const)
        .filter(([, value]) => value != null),
    ),
    links: await storedLinks(stored.connections, directory, address),
  });
  const capability = async (stored: StoredCapability): Promise<CapabilityUse> => {
    const { id = 0, name = '', tfId, namespace = '' } = stored;
    return { ...(await use(stored)), id, name, tfId: tfId || name || String(id), namespace };
  };
  const all = config.capabilities as StoredCapability[];
  const capabilities = all.filter(({ needsDestroyed }) => !needsDestroyed).map(capability);
  const attached = all.map((stored) =>
    capability({ ...stored, sourceConstraint: stored.sourceVersion || stored.sourceConstraint }),
  );
  const environment = Object.entries<EnvVariable>(config.envVariables).map(
    ([name, { value = '', sensitive = false, redacted }]) => {
      const hidden = sensitive && (redacted || !value);
      return [name, { value: hidden ? HIDDEN : value, sensitive }] as const;
    },
  );
  return {
    ...(await use(config)),
    environment: new Map(environment),
    capabilities: await Promise.all(capabilities),
    attached: await Promise.all(attached),
    classification: config.metadata?.dataClassification || undefined,
  };
}

export async function storedLinks(
  connections: StoredUse['connections'],
  directory: Directory,
  from: Address,
): Promise<Map<string, Link>> {
  const links = new Map<string, Link>();
  for (const [name, { desiredTarget, effectiveTarget, contract, type }] of Object.entries(connections ?? {})) {
    const target = effectiveTarget ?? desiredTarget;
    const to = target && (await directory.stored(target, from));
    if (to) links.set(name, { to, namesEnv: Boolean(desiredTarget?.envId), contract, type });
  }
  return links;
}

import { parseExact } from '../exact-json.js';
import type { Nullstone } from '../nullstone/api.js';
import { NotPlanned } from './not-planned.js';

export interface Output {
  value: unknown;
  type: unknown;
  sensitive?: boolean;
}

export interface StoredResource {
  /** Without the key of an instance. */
  address: string;
  /** False for a data source. */
  managed: boolean;
  /** The address of the provider configuration that it was made with. */
  provider: string;
}

/** A copy of a workspace's state, with what a plan needs to know of it. All of it is secret. */
export interface State {
  /** Changes with each apply. */
  id: string;
  bytes: Buffer;
  /** Of the tool that wrote it. */
  toolVersion: string;
  outputs: Record<string, Output>;
  resources: StoredResource[];
  /** The app's secrets by name, where Nullstone's provider recorded them. */
  appSecrets: Map<string, string>;
  /** Every value that the state marks as sensitive. */
  sensitive: unknown[];
}

interface StateFile {
  version?: number;
  terraform_version?: string;
  outputs?: Record<string, Output>;
  resources?: {
    module?: string;
    mode?: string;
    type?: string;
    name?: string;
    provider?: string;
    instances?: Instance[];
  }[];
}

interface Instance {
  /** OpenTofu names it here where a resource's instances may have different ones. */
  provider?: string;
  attributes?: Record<string, unknown>;
  sensitive_attributes?: { value?: unknown }[][];
}

/** The attribute in which each data source keeps an app's secrets as they were given. */
const SECRETS_IN = new Map([
  ['ns_env_variables', 'input_secrets'],
  ['ns_env_values', 'user_secrets'],
]);

/** Undefined for a workspace that has never been applied. */
export async function readState(nullstone: Nullstone, uid: string): Promise<State | undefined> {
  const version = await nullstone.stateVersion(uid);
  const bytes = version && (await nullstone.downloadState(version));
  if (!version || !bytes?.length) return undefined;
  const { terraform_version: toolVersion = '', outputs = {}, resources = [] } = parsed(bytes);
  const given = resources.flatMap(({ module, mode, type = '', instances = [] }) => {
    const attribute = !module && mode === 'data' && SECRETS_IN.get(type);
    return attribute ? instances.flatMap(({ attributes }) => Object.entries(attributes?.[attribute] ?? {})) : [];
  });
  const appSecrets = new Map(given.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
  const marked = resources.flatMap(({ instances = [] }) => instances.flatMap(markedValues));
  return {
    id: version.id,
    bytes,
    toolVersion,
    outputs,
    resources: resources.map(({ module, mode, type, name, provider, instances }) => ({
      address: [module, mode === 'data' && mode, type, name].filter(Boolean).join('.'),
      managed: mode === 'managed',
      provider: provider ?? instances?.[0]?.provider ?? '',
    })),
    appSecrets,
    sensitive: [marked, sensitiveOutputs(outputs), [...appSecrets.values()]],
  };
}

export function sensitiveOutputs(outputs: Record<string, Output>): unknown[] {
  return Object.values(outputs).flatMap(({ sensitive, value }) => (sensitive ? [value] : []));
}

function parsed(bytes: Buffer): StateFile {
  try {
    const state = parseExact(bytes.toString()) as StateFile;
    if (typeof state.version === 'number') return state;
  } catch {
    // The parser's message would quote the state.
  }
  throw new NotPlanned(
    "The workspace's state is not one that Terraform wrote in clear. Plan it with `plan_with: nullstone`.",
  );
}

function markedValues({ attributes, sensitive_attributes: paths }: Instance): unknown[] {
  // A value of no fixed type is stored as `{value, type}`, and so is a key in a path.
  const bare = (value: unknown): unknown =>
    typeof value === 'object' && value !== null && Object.keys(value).sort().join() === 'type,value'
      ? (value as Output).value
      : value;
  return (paths ?? []).map((path) =>
    path.reduce<unknown>(
      (value, step) => bare((value as Record<string, unknown> | null)?.[String(bare(step.value))]),
      attributes,
    ),
  );
}

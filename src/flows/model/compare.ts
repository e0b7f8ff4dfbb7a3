// Comparisons of workspace configs, with each other and with what a commit wants. The API shows no secret's value, so
// none of them can see that a secret differs.
import { isDeepStrictEqual } from 'node:util';
import { moduleOf } from '../../modules/module.js';
import type { Connection, RegistryVersion, WorkspaceConfig } from '../../nullstone/model.js';
import { constraintOf, versionOf } from '../workspace/find.js';
import type { Desired, DesiredUse } from './desired.js';

export type ConfigUse = WorkspaceConfig['capabilities'][number];

type Inputs = Pick<DesiredUse, 'variables' | 'connections'>;

/** The versions that the registry has of each embedded module. */
export type Registry = Map<string, RegistryVersion[]>;

export const usesIn = (config: WorkspaceConfig | undefined): ConfigUse[] =>
  config ? [config, ...config.capabilities] : [];

const targetOf = ({ desiredTarget, effectiveTarget }: Connection): unknown => {
  const { stackId, blockId, blockName, envId } = desiredTarget ?? effectiveTarget ?? {};
  return [stackId, blockId ?? blockName, envId ?? undefined];
};

/** `only` leaves out the variables and connections that the files do not set. */
function inputsOf(use: ConfigUse, only?: Inputs): unknown {
  const variables = Object.entries(use.variables ?? {})
    .filter(([name, { unused }]) => !unused && (only?.variables.has(name) ?? true))
    .map(([name, { value, default: fallback, sensitive }]) => [name, sensitive ? null : (value ?? fallback ?? null)]);
  const connections = Object.entries(use.connections ?? {})
    .filter(([name]) => only?.connections.has(name) ?? true)
    .map(([name, connection]) => [name, targetOf(connection)]);
  return [moduleOf(use.source), use.namespace || '', Object.fromEntries(variables), Object.fromEntries(connections)];
}

function same(a: WorkspaceConfig, b: WorkspaceConfig, desired?: Desired): boolean {
  const ordered = (config: WorkspaceConfig): ConfigUse[] =>
    config.capabilities.toSorted((x, y) => `${x.name} ${x.source}`.localeCompare(`${y.name} ${y.source}`));
  const environment = ({ envVariables }: WorkspaceConfig): unknown =>
    new Map(
      Object.entries(envVariables)
        .filter(([name]) => !desired || desired.inBase || desired.environment.has(name))
        .map(([name, { value, sensitive }]) => [name, sensitive ? null : value]),
    );
  const sameUse = (x: ConfigUse, y: ConfigUse | undefined, only?: Inputs): boolean => {
    // A newer release behind `latest` is no change by a commit. A drift check shows it.
    const followsLatest = desired && y && [x, y].every((use) => constraintOf(use) === 'latest');
    return (
      !!y && (followsLatest || versionOf(x) === versionOf(y)) && isDeepStrictEqual(inputsOf(x, only), inputsOf(y, only))
    );
  };
  // A capability in a list has no name, so it is known by its module, which several may share.
  const declared = ({ name, source }: ConfigUse): Inputs | undefined => {
    const found = desired?.capabilities.filter((wanted) =>
      name && wanted.name ? name === wanted.name : moduleOf(source) === wanted.module,
    );
    if (!found?.length) return undefined;
    return {
      variables: new Map(found.flatMap(({ variables }) => [...variables])),
      connections: new Map(found.flatMap(({ connections }) => [...connections])),
    };
  };
  const theirs = ordered(b);
  return (
    sameUse(a, b, desired?.own) &&
    isDeepStrictEqual(environment(a), environment(b)) &&
    a.capabilities.length === theirs.length &&
    ordered(a).every((use, index) => sameUse(use, theirs[index], declared(use)))
  );
}

/** Whether two configs give the same plan. */
export const sameInputs = (a: WorkspaceConfig, b: WorkspaceConfig): boolean => same(a, b);

/** Whether two configs agree in all that the files decide. A value that only the dashboard sets may differ. */
export const sameDeclared = (desired: Desired, a: WorkspaceConfig, b: WorkspaceConfig): boolean => same(a, b, desired);

/** The parts in which a config is not what the commit wants, such as `variable cpu`. It names no value. */
export function departures(desired: Desired, config: WorkspaceConfig, registry?: Registry): string[] {
  const unmatched = new Set(config.capabilities);
  const capabilities = desired.capabilities.flatMap((wanted) => {
    const found = [...unmatched].filter(({ name, source }) =>
      name && wanted.name ? name === wanted.name : moduleOf(source) === wanted.module,
    );
    const use = found.find((one) => departuresOfUse(wanted, one, registry).length === 0) ?? found[0];
    if (use) unmatched.delete(use);
    return use && departuresOfUse(wanted, use, registry).length === 0 ? [] : [wanted.name ?? wanted.module];
  });
  const environment = new Set([
    ...desired.environment.keys(),
    ...(desired.inBase ? Object.keys(config.envVariables) : []),
  ]);
  return [
    ...departuresOfUse(desired.own, config, registry),
    ...[...environment]
      .filter((name) => {
        const entry = new Map(Object.entries(config.envVariables)).get(name);
        return !entry?.sensitive && entry?.value !== desired.environment.get(name);
      })
      .map((name) => `environment variable ${name}`),
    ...[...capabilities, ...(desired.inBase ? [...unmatched].map(({ name, source }) => name || source) : [])].map(
      (name) => `capability ${name}`,
    ),
  ];
}

function departuresOfUse(wanted: DesiredUse, use: ConfigUse, registry?: Registry): string[] {
  if (wanted.module && moduleOf(use.source) !== wanted.module) return [`module ${moduleOf(use.source)}`];
  const version = versionOf(use);
  const checksum = checksumOf(registry, use);
  const offVersion = wanted.pin
    ? version !== wanted.pin.replace(/^v/, '') && version !== wanted.pin
    : wanted.content && checksum && checksum !== wanted.content.checksum;
  const variables = new Map(Object.entries(use.variables ?? {}));
  const connections = new Map(Object.entries(use.connections ?? {}));
  return [
    ...(offVersion ? [`module version ${version}`] : []),
    ...[...wanted.variables].flatMap(([name, value]) => {
      const found = variables.get(name);
      const agrees = !found || found.sensitive || value === null || sameValue(value, found.value ?? found.default);
      return agrees ? [] : `variable ${name}`;
    }),
    ...[...wanted.connections].flatMap(([name, block]) => {
      const found = connections.get(name);
      const target = found?.desiredTarget ?? found?.effectiveTarget;
      return !found || (target && (target.blockName ?? block) === block) ? [] : `connection ${name}`;
    }),
  ];
}

export function checksumOf(registry: Registry | undefined, use: ConfigUse): string | undefined {
  return registry?.get(moduleOf(use.source))?.find(({ version }) => version === versionOf(use))?.checksum || undefined;
}

/** As JSON sees them, with a number and its text as one. */
export function sameValue(a: unknown, b: unknown): boolean {
  const plain = (value: unknown): unknown =>
    JSON.parse(JSON.stringify(value ?? null), (_, part: unknown) =>
      typeof part === 'number' || typeof part === 'boolean' ? String(part) : part,
    );
  return isDeepStrictEqual(plain(a), plain(b));
}

// Comparisons of workspace configs, with each other and with what a commit wants. The API shows no secret's value, so
// none of them can see that a secret differs.
import { isDeepStrictEqual } from 'node:util';
import { moduleOf } from '../../modules/module.js';
import type { Connection, RegistryVersion, WorkspaceConfig } from '../../nullstone/model.js';
import type { Desired, DesiredUse } from './desired.js';
import { constraintOf, versionOf } from './observed.js';

export type ConfigUse = WorkspaceConfig['capabilities'][number];

type Inputs = Pick<DesiredUse, 'variables' | 'connections'>;

/** The versions that the registry has of each embedded module. */
export type Registry = Map<string, RegistryVersion[]>;

export const usesIn = (config: WorkspaceConfig | undefined): ConfigUse[] =>
  config ? [config, ...config.capabilities] : [];

/** A capability in a list has no name, so it is known by its module, which several may share. */
export const isSameUse = (wanted: DesiredUse, { name, source }: ConfigUse): boolean =>
  name && wanted.name ? name === wanted.name : moduleOf(source) === wanted.module;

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
    const sameVersion = y && (followsLatest || versionOf(x) === versionOf(y));
    return Boolean(sameVersion && isDeepStrictEqual(inputsOf(x, only), inputsOf(y, only)));
  };
  const declared = (use: ConfigUse): Inputs | undefined => {
    const found = desired?.capabilities.filter((wanted) => isSameUse(wanted, use));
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
    const found = [...unmatched].filter((use) => isSameUse(wanted, use));
    const fitting = found.find((use) => departuresOfUse(wanted, use, registry).length === 0);
    unmatched.delete(fitting ?? found[0]!);
    return fitting ? [] : [wanted.name ?? wanted.module];
  });
  if (desired.inBase) capabilities.push(...[...unmatched].map(({ name, source }) => name || source));
  const stored = new Map(Object.entries(config.envVariables));
  const environment = [...new Set([...desired.environment.keys(), ...(desired.inBase ? stored.keys() : [])])].filter(
    (name) => !stored.get(name)?.sensitive && stored.get(name)?.value !== desired.environment.get(name),
  );
  return [
    ...departuresOfUse(desired.own, config, registry),
    ...environment.map((name) => `environment variable ${name}`),
    ...capabilities.map((name) => `capability ${name}`),
  ];
}

function departuresOfUse(wanted: DesiredUse, use: ConfigUse, registry?: Registry): string[] {
  if (wanted.module && moduleOf(use.source) !== wanted.module) return [`module ${moduleOf(use.source)}`];
  const version = versionOf(use);
  const checksum = registry?.get(moduleOf(use.source))?.find((one) => one.version === version)?.checksum;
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

/** As JSON sees them, with a number and its text as one. */
export function sameValue(a: unknown, b: unknown): boolean {
  const plain = (value: unknown): unknown =>
    JSON.parse(JSON.stringify(value ?? null), (_, part: unknown) =>
      typeof part === 'number' || typeof part === 'boolean' ? String(part) : part,
    );
  return isDeepStrictEqual(plain(a), plain(b));
}

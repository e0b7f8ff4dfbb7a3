// Which stored values a workspace loses on another version. Nullstone resolves `latest` again for every run, a plan
// included, and whenever it is set. So a workspace can lose a value although nobody gave it another version.
import { isDeepStrictEqual } from 'node:util';
import { NO_INTERFACE } from '../../modules/compare.js';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { WorkspaceConfig } from '../../nullstone/model.js';
import { NotPlanned } from '../../runner-plan/not-planned.js';
import type { Package, Packages } from '../../runner-plan/packages.js';
import type { ConfigUse } from './compare.js';
import { constraintOf } from './observed.js';

type Stored = Pick<ConfigUse, 'variables' | 'connections'>;

/** By module, what `latest` stands for now. It is undefined for a module that the registry does not list. */
export type Latest = Map<string, Pick<Package, 'version' | 'interface'> | undefined>;

function droppedVariables({ variables }: Stored, next: { variables: object }): string[] {
  return Object.entries(variables ?? {})
    .filter(([name]) => !Object.hasOwn(next.variables, name))
    .filter(([, v]) => v.redacted || (v.value != null && !isDeepStrictEqual(v.value, v.default)))
    .map(([name]) => name);
}

/** The variables and connections that have a value in the workspace and no place in a module's interface. */
export function droppedValues(use: Stored, next: Pick<ModuleInterface, 'variables' | 'connections'>): string[] {
  const connections = Object.entries(use.connections ?? {})
    .filter(([name]) => !Object.hasOwn(next.connections, name))
    .filter(([, connection]) => connection.desiredTarget ?? connection.effectiveTarget)
    .map(([name]) => `connection ${name}`);
  return [...droppedVariables(use, next).map((name) => `variable ${name}`), ...connections];
}

/** The names of the sensitive variables among them. */
export function droppedSecrets(use: Stored, next: { variables: object }): string[] {
  return droppedVariables(use, next).filter((name) => use.variables?.[name]?.sensitive);
}

export const holdsValue = (use: Stored): boolean => droppedValues(use, NO_INTERFACE).length > 0;

export const holdsSecret = (use: Stored): boolean => droppedSecrets(use, NO_INTERFACE).length > 0;

export const followsLatest = (use: ConfigUse | WorkspaceConfig): boolean => constraintOf(use) === 'latest';

export const sourcesOnLatest = (uses: ConfigUse[]): string[] => uses.filter(followsLatest).map(({ source }) => source);

export async function readLatest(packages: Packages, sources: string[]): Promise<Latest> {
  const latest: Latest = new Map();
  const read = async (source: string): Promise<void> => {
    try {
      latest.set(moduleOf(source), await packages(source, 'latest'));
    } catch (error) {
      if (!(error instanceof NotPlanned)) throw error;
      latest.set(moduleOf(source), undefined);
    }
  };
  await Promise.all(sources.map(read));
  return latest;
}

/** The release that a use moves to with its next run, if it moves. */
export function movesTo(use: ConfigUse, latest: Latest): ReturnType<Latest['get']> {
  const next = followsLatest(use) ? latest.get(moduleOf(use.source)) : undefined;
  return next?.version === use.sourceVersion ? undefined : next;
}

import { ModuleError } from '../modules/error.js';
import { findModules } from '../modules/find.js';
import { diffInterface, readInterface } from '../modules/interface.js';
import type { InterfaceChange, ModuleInterface } from '../modules/module.js';
import type { Repo } from '../repo/repo.js';
import { NO_INTERFACE } from '../modules/compare.js';
import type { IsSensitive } from './secrets.js';

/** A tree's embedded modules by `org/name`. One whose files cannot be read has no `interface`. */
export type Interfaces = Map<string, { dir: string; interface?: ModuleInterface }>;

export interface ModuleChange {
  module: string;
  dir: string;
  /** `unknown`: its files cannot be read on one side. */
  change: 'added' | 'removed' | 'changed' | 'unknown';
  interface: InterfaceChange[];
  /** Where it removes or changes an output: the blocks that connect to a block of this module. */
  connected?: string[];
}

export async function interfacesIn(repo: Repo): Promise<Interfaces> {
  const found: Interfaces = new Map();
  for (const { source, dir } of (await findModules(repo)).modules) {
    try {
      found.set(source, { dir, interface: await readInterface(repo, dir) });
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      found.set(source, { dir });
    }
  }
  return found;
}

/** A variable is sensitive if it is on any side. Of a module that cannot be read, every variable may be. */
export function sensitiveIn(...sides: Interfaces[]): IsSensitive {
  return (module, variable) =>
    sides.some((side) => {
      const known = side.get(module);
      return known && (!known.interface || known.interface.variables[variable]?.sensitive);
    });
}

export function diffModules(before: Interfaces, after: Interfaces): ModuleChange[] {
  return [...new Map([...before, ...after])].flatMap(([module, { dir }]): ModuleChange[] => {
    const [old, now] = [before.get(module), after.get(module)];
    if (!now) return [{ module, dir, change: 'removed', interface: [] }];
    const was = old ? old.interface : NO_INTERFACE;
    if (!was || !now.interface) return [{ module, dir, change: 'unknown', interface: [] }];
    const changes = diffInterface(was, now.interface);
    return old && changes.length === 0 ? [] : [{ module, dir, change: old ? 'changed' : 'added', interface: changes }];
  });
}

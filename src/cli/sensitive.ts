import { sensitiveIn, type Interfaces } from '../config/module-interfaces.js';
import type { IsSensitive } from '../config/secrets.js';
import { readLock } from '../lint/lock-file.js';
import type { Repo } from '../repo/repo.js';

/** What is known to be sensitive without a key: from the embedded modules and the lock files of these trees. */
export async function sensitiveOffline(repos: Repo[], interfaces: Interfaces[]): Promise<IsSensitive> {
  const locks = await Promise.all(repos.map(readLock));
  const embedded = sensitiveIn(...interfaces);
  return (module, variable) =>
    embedded(module, variable) ||
    locks
      .flatMap(({ catalog }) => [...(catalog.get(module)?.versions.values() ?? [])])
      .some(({ variables }) => variables.get(variable)?.sensitive);
}

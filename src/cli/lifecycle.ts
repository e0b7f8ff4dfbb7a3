import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { destroy, type DestroyRequest } from '../flows/commands/destroy.js';
import { launch } from '../flows/commands/launch.js';
import { show } from './delivery.js';
import { cacheFolder } from './lint-cache.js';
import { onlyTarget, say, sessionFor, type PromotionFlags } from './promotion.js';

export interface LifecycleFlags extends PromotionFlags {
  block?: string;
  confirm?: boolean;
}

export async function launchCommand(dir: string, flags: LifecycleFlags): Promise<void> {
  const session = await sessionFor(dir, flags, 'launch');
  const result = await launch(session, onlyTarget(session), {
    asked: { override: flags.override },
    block: flags.block,
  });
  if (typeof result === 'string') say(result, flags);
  else show(result, flags);
}

export async function destroyCommand(dir: string, flags: LifecycleFlags & { block: string }): Promise<void> {
  const session = await sessionFor(dir, flags, 'destroy');
  const { block, confirm } = flags;
  show(await destroy(session, onlyTarget(session), { asked: {}, block, confirm, notes: cachedNotes() }), flags);
}

/** Without GitHub, only the user's cache folder can remember a list until the next command. */
function cachedNotes(): DestroyRequest['notes'] {
  const cache = cacheFolder();
  if (cache === undefined) return undefined;
  const folder = join(cache, 'nullstone-gitops', 'shown');
  const fileOf = (key: string): string => join(folder, createHash('sha256').update(key).digest('hex'));
  return {
    get: <T>(key: string) =>
      readFile(fileOf(key), 'utf8')
        .then((text) => JSON.parse(text) as T)
        .catch(() => undefined),
    async set(key, value) {
      await mkdir(folder, { recursive: true });
      await writeFile(fileOf(key), JSON.stringify(value));
    },
  };
}

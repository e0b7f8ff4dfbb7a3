import { rmSync } from 'node:fs';
import { mkdtemp, readdir, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';

const PREFIX = 'nullstone-gitops-plan-';
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

/** Lends `work` a folder that only this user can read. It holds states and plans, so it goes however the work ends. */
export async function withPrivateFolder<T>(parent: string, work: (folder: string) => Promise<T>): Promise<T> {
  await removeAbandonedFolders(parent);
  const folder = await realpath(await mkdtemp(join(parent, `${PREFIX}${process.pid}-`)));
  const onExit = (): void => rmSync(folder, REMOVAL);
  process.once('exit', onExit);
  try {
    return await work(folder);
  } finally {
    await rm(folder, REMOVAL);
    process.off('exit', onExit);
  }
}

/** A process that is killed cannot remove its folder, so the Action's post step and the next plan do. */
export async function removeAbandonedFolders(parent: string): Promise<void> {
  for (const name of await readdir(parent).catch(() => [])) {
    const pid = name.startsWith(PREFIX) ? parseInt(name.slice(PREFIX.length)) : 0;
    // Another user's folder cannot be removed, and is theirs to remove.
    if (pid > 0 && hasEnded(pid)) await rm(join(parent, name), REMOVAL).catch(() => {});
  }
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

import { rmSync } from 'node:fs';
import { mkdtemp, readdir, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';

/** The number is the id of the process that made the folder. */
const OURS = /^nullstone-gitops-(?:plan|providers)-(\d+)-/;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

/** Lends `work` a folder that only this user can read. It holds states and plans, so it goes however the work ends. */
export async function withPrivateFolder<T>(parent: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await newFolder(parent, 'plan');
  const onExit = (): void => rmSync(folder, REMOVAL);
  process.once('exit', onExit);
  try {
    return await work(folder);
  } finally {
    await rm(folder, REMOVAL);
    process.off('exit', onExit);
  }
}

/** A private folder for the providers, which lasts as long as this process. */
export async function processFolder(parent: string): Promise<string> {
  const folder = await newFolder(parent, 'providers');
  process.once('exit', () => rmSync(folder, REMOVAL));
  return folder;
}

async function newFolder(parent: string, use: 'plan' | 'providers'): Promise<string> {
  await removeAbandonedFolders(parent);
  return realpath(await mkdtemp(join(parent, `nullstone-gitops-${use}-${process.pid}-`)));
}

/** A process that is killed cannot remove its folder, so the Action's post step and the next plan do. */
export async function removeAbandonedFolders(parent: string): Promise<void> {
  for (const name of await readdir(parent).catch(() => [])) {
    const pid = Number(OURS.exec(name)?.[1]);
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

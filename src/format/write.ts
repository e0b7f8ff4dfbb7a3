import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { decode } from '../yaml/decode.js';
import type { FileEdit } from '../diagnostic.js';
import { EXIT, Failure, messageOf } from '../failure.js';

/** Makes the edits under the folder `root`. It writes none if a file is read-only or has changed since it was read. */
export async function writeEdits(root: string, edits: readonly FileEdit[]): Promise<void> {
  const each = async (step: (path: string, edit: FileEdit) => Promise<void>): Promise<void> => {
    for (const edit of edits) {
      await step(join(root, edit.file), edit).catch((error: unknown) => {
        throw new Failure(
          `Cannot write ${edit.file}: ${messageOf(error)}. Fix that, then run this again.`,
          EXIT.findings,
        );
      });
    }
  };
  await each(async (path, { before }) => {
    await access(path, constants.W_OK);
    if (decode(await readFile(path)).text !== before) throw new Error('it has changed since it was read');
  });
  await each((path, { bytes }) => writeAtomically(path, bytes));
}

/** Fails where the file has come to exist meanwhile. */
export async function createFile(root: string, file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(join(root, file)), { recursive: true });
    await writeFile(join(root, file), text, { flag: 'wx' });
  } catch (error) {
    throw new Failure(`Cannot create ${file}: ${messageOf(error)}. Fix that, then run this again.`, EXIT.findings);
  }
}

/** Replaces or creates a file in one step, keeping its mode and owner. A symbolic link stays, and its target is written. */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.tmp`);
  const handle = await open(temporary, 'wx', old?.mode);
  try {
    try {
      await handle.writeFile(content);
      if (old) {
        // Only root may give a file away; anyone else becomes its owner, as with any editor.
        await handle.chown(old.uid, old.gid).catch(() => undefined);
        await handle.chmod(old.mode);
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

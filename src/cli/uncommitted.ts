import { loadConfig } from '../config/load.js';
import { checksumIn } from '../flows/changed-modules.js';
import { findModules } from '../modules/find.js';
import { moduleChecksum } from '../modules/package.js';
import { subfolder, type Repo } from '../repo/repo.js';

/** A config file or module folder in which the working tree differs from the commit, if there is one. */
export async function uncommittedFile(working: Repo, commit: Repo): Promise<string | undefined> {
  const committed = subfolder(commit, working.outer?.path ?? '');
  const [now, then] = await Promise.all([loadConfig(working), loadConfig(committed)]);
  const texts = new Map(then.files.map(({ path, text }) => [path, text]));
  const edited = now.files.find(({ path, text }) => texts.get(path) !== text);
  if (edited) return edited.path;
  for (const module of (await findModules(working)).modules) {
    if ((await moduleChecksum(working, module)) !== (await checksumIn(committed, module))) return module.dir || '.';
  }
  return undefined;
}

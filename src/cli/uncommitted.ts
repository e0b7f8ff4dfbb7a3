import { readRoot } from '../flows/model/commit.js';
import { sameContent } from '../flows/model/desired.js';
import { subfolder, type Repo } from '../repo/repo.js';

/** A config file or module folder in which the working tree differs from the commit, if there is one. */
export async function uncommittedFile(working: Repo, commit: Repo): Promise<string | undefined> {
  const [now, then] = await Promise.all([readRoot(working), readRoot(subfolder(commit, working.outer?.path ?? ''))]);
  const texts = new Map(then.config.files.map(({ path, text }) => [path, text]));
  const edited = now.config.files.find(({ path, text }) => texts.get(path) !== text);
  const module = now.found.modules.find(
    ({ source }) => !sameContent(now.contents.get(source), then.contents.get(source)),
  );
  return edited?.path ?? (module && (module.dir || '.'));
}

import { CONFIG_DIR } from '../config/load.js';
import { whyUnreadable, type Config, type ConfigFolder } from '../config/model.js';
import { EXIT, Failure, UsageError } from '../failure.js';
import { listed } from '../lint/wording.js';
import type { Target } from '../settings/settings.js';

/**
 * The folder that gets a stack's blocks. Every stack without a folder of its own reads the root folder, so a block written
 * there would be created in each of them.
 */
export function folderToWrite(config: Config, stack: string, targets: Target[]): ConfigFolder {
  const folderOf = (name: string | undefined): ConfigFolder | undefined =>
    config.folders.find((it) => it.stack === name);
  const [own, root] = [folderOf(stack), folderOf(undefined)];
  const readers = new Set(targets.map((target) => target.stack).filter((name) => !folderOf(name)));
  const others = [...readers].filter((name) => name !== stack);
  const dir = `${CONFIG_DIR}/stacks/${stack}`;
  if (!own && root && others.length > 0 && readers.has(stack)) {
    throw new UsageError(
      `${listed([stack, ...others])} read the same files, so a block from ${stack} would be created in each. Copy the config files of ${CONFIG_DIR}/ to ${dir}/, and import again.`,
    );
  }
  const needsOwn = others.length > 0 || (!root && config.folders.length > 0);
  if (!own && needsOwn && !/^\w[\w. -]*$/.test(stack))
    throw new UsageError(`No folder can be named ${stack}. Rename the stack.`);
  const folder =
    own ?? (needsOwn ? { dir, stack, overrides: new Map() } : (root ?? { dir: CONFIG_DIR, overrides: new Map() }));
  for (const file of config.files.filter((each) => each.stack === folder.stack)) {
    const why = file.diagnostics[0]?.rule === 'empty-file' ? undefined : whyUnreadable(file);
    if (why) throw new Failure(`${why} Correct that first.`, EXIT.findings);
  }
  return folder;
}

import { folderFor } from '../config/effective.js';
import type { Config, ConfigFolder } from '../config/model.js';
import { UsageError } from '../failure.js';
import { printable } from '../report/printable.js';

/** The folder that `--stack` means. Without the flag it is the root folder, or else the only one. */
export function chooseFolder(config: Config, stack: string | undefined): ConfigFolder {
  const [only, another] = config.folders;
  if (!only)
    throw new UsageError('There are no config files in .nullstone/. Name a folder of a repository that has some.');
  const folder = folderFor(config, stack) ?? (stack === undefined && !another ? only : undefined);
  if (folder) return folder;
  const cause = stack === undefined ? 'Each stack has its own config' : `There is no config for the stack ${stack}`;
  throw new UsageError(printable(`${cause}. Pass --stack with one of: ${stacksOf(config).join(', ')}.`));
}

export function stacksOf({ folders }: Config): string[] {
  return folders.flatMap(({ stack }) => stack ?? []);
}

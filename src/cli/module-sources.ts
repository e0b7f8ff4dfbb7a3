import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf, UsageError } from '../failure.js';
import { parseCatalog, type Catalog } from '../lint/catalog.js';
import type { Nullstone } from '../nullstone/api.js';
import { printable } from '../report/printable.js';
import type { CredentialFlags } from './credentials.js';

/** Where the interfaces of modules come from, besides the repository. */
export interface SourceFlags extends CredentialFlags {
  catalog?: string;
  offline?: boolean;
}

/** Undefined without a key, and with `--offline`. `org` is the settings'. */
export async function connect(flags: SourceFlags, org: string | undefined): Promise<Nullstone | undefined> {
  const { NULLSTONE_API_KEY, NULLSTONE_PROFILE } = process.env;
  if (flags.offline) return undefined;
  // Most runs have no key, and loading the client to learn that would only slow them.
  if (!(NULLSTONE_API_KEY || NULLSTONE_PROFILE || flags.profile || existsSync(join(homedir(), '.nullstone'))))
    return undefined;
  const { nullstone } = (await import('./credentials.js')).nullstoneFrom(flags);
  try {
    return nullstone?.(org);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // A key that happens to be in the environment should not keep the offline checks from running.
    process.stderr.write(`warning: Checking without Nullstone. ${printable(error.message)}\n`);
    return undefined;
  }
}

export function readCatalog({ catalog: path }: SourceFlags): Catalog | undefined {
  if (path === undefined) return undefined;
  let texts: [file: string, text: string][];
  try {
    const files = statSync(path).isDirectory()
      ? readdirSync(path)
          .filter((name) => name.endsWith('.json'))
          .sort()
          .map((name) => join(path, name))
      : [path];
    texts = files.map((file) => [file, readFileSync(file, 'utf8')]);
  } catch (error) {
    throw new UsageError(
      `Cannot read the catalog: ${messageOf(error)}. Give --catalog a JSON file or a folder of them.`,
    );
  }
  if (texts.length === 0)
    throw new UsageError(`${path} has no .json file. Give --catalog a JSON file or a folder of them.`);
  return new Map(texts.flatMap(([file, text]) => [...parseCatalog(text, file)]));
}

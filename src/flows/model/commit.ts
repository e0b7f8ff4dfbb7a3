import { loadConfig } from '../../config/load.js';
import { findModules, type FoundModules } from '../../modules/find.js';
import { moduleChecksum } from '../../modules/package.js';
import type { Repo } from '../../repo/repo.js';
import { rootAt } from '../rules.js';
import { remembered, type Session } from '../session.js';
import type { Declarations } from './desired.js';

/** Everything of one commit that decides what its workspaces should be. */
export interface Commit extends Declarations {
  root: Repo;
  found: FoundModules;
}

export async function readRoot(root: Repo): Promise<Commit> {
  const [config, found] = await Promise.all([loadConfig(root), findModules(root)]);
  const contents = await Promise.all(
    found.modules.map(async (module) => {
      const content = { checksum: await moduleChecksum(root, module), toolName: module.manifest.toolName };
      return [module.source, content] as const;
    }),
  );
  return { root, config, found, contents: new Map(contents) };
}

export function readCommit(session: Session, sha: string): Promise<Commit> {
  return remembered(session, `commit ${sha}`, async () => readRoot(await rootAt(session, sha)));
}

/** Undefined for a commit that the repository no longer has, as after a forced push. */
export async function readKnownCommit(session: Session, sha: string | undefined): Promise<Commit | undefined> {
  const known = sha && (await session.history.resolve(sha));
  return known ? readCommit(session, known) : undefined;
}

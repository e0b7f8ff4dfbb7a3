import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { UsageError } from '../failure.js';
import type { Repo } from '../repo/repo.js';
import { LOCK_FILE, parseCatalog, type Catalog } from './catalog.js';

/** The lock file's modules: none where there is no file, or where it has a finding. */
export async function readLock(repo: Repo): Promise<{ catalog: Catalog; diagnostics: Diagnostic[] }> {
  const own = await repo.read(LOCK_FILE);
  // Like the settings, it may be at the top of a repository whose root is a subfolder.
  const bytes = own ?? (await repo.outer?.repo.read(LOCK_FILE));
  const file = own ? LOCK_FILE : posix.relative(`/${repo.outer?.path}`, `/${LOCK_FILE}`);
  try {
    return { catalog: bytes ? parseCatalog(bytes.toString(), 'The lock file') : new Map(), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const place = { file, line: 1, column: 1 };
    return {
      catalog: new Map(),
      diagnostics: [{ rule: 'lock-file', severity: 'warning', ...place, message: error.message }],
    };
  }
}

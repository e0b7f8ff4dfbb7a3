import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { emptyNullstone } from '../support/world.js';

/** A home folder whose default profile points at a server of its own, which must hear nothing. */
export async function userWithProfile() {
  const real = await emptyNullstone();
  const profile = { config: JSON.stringify({ address: real.url }), key: real.apiKey };
  const HOME = tempDir({ '.nullstone/default/config': profile.config, '.nullstone/default/key': profile.key });
  return { real, env: { ...real.variables, HOME, GITHUB_API_URL: real.url, GITHUB_TOKEN: 'real', TMPDIR: tempDir() } };
}

/** A PATH with git and nothing else. */
export function onlyGit() {
  const folder = tempDir();
  symlinkSync(onPath('git')!, join(folder, 'git'));
  return folder;
}

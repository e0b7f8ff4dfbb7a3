import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, tempDir } from './process.js';

/** What actionlint finds. Our Action is swapped for a local copy of action.yml, so its inputs are checked too. */
export function actionlint(workflows: Record<string, string>) {
  const files = Object.entries(workflows).map(([name, text]) => [
    // Our own keep their names, by which they call each other.
    name.startsWith('.github/') ? name : `.github/workflows/${name.replace(/\W+/g, '-')}.yml`,
    text.replace(/\S+\/nullstone-gitops@\S+/g, './'),
  ]);
  const action = { 'action.yml': readFileSync(join(PROJECT, 'action.yml')), 'dist/action.js': '', 'dist/post.js': '' };
  const cwd = tempDir({ ...Object.fromEntries(files), ...action, '.git/HEAD': '' });
  const { stdout, stderr } = spawnSync('actionlint', ['-oneline', '-no-color'], { cwd, encoding: 'utf8' });
  return stdout + stderr;
}

// What a root must know of the other roots of its repository.
import { loadConfig } from '../../config/load.js';
import type { PullRequest } from '../../github/api.js';
import { nullstoneFolders } from '../../modules/find.js';
import { subfolder } from '../../repo/repo.js';
import type { Command } from '../command-syntax.js';
import { quoted } from '../conditions/rule.js';
import type { Declarations } from '../model/desired.js';
import { relevantPaths } from '../relevance.js';
import { remembered, type Session } from '../session.js';
import { Refusal } from './freeze.js';

/** By folder, the config of each root of a commit, by default the rules' own. The top of the repository is `''`. */
export function rootsOf(session: Session, sha?: string): Promise<Map<string, Declarations>> {
  return remembered(session, `roots ${sha ?? ''}`, async () => {
    const top = await session.history.at(sha ?? (await session.rulesSha()));
    const folders = await nullstoneFolders(top, '');
    const roots = new Map<string, Declarations>();
    for (const dir of folders) {
      const config = await loadConfig(subfolder(top, dir));
      if (dir === session.root || config.files.length > 0) roots.set(dir, { config, contents: new Map() });
    }
    return roots;
  });
}

/** Whether a command that changes a target is for this root. Without `--root`, it is for those that its pull request touched. */
export async function isForThisRoot(session: Session, pullRequest: PullRequest, command: Command): Promise<boolean> {
  const { history, root } = session;
  const roots = [...new Set([root, ...(await rootsOf(session)).keys()])].sort();
  const list = quoted(roots.map((dir) => dir || '.'));
  const named = command.root?.replace(/^\.(\/|$)|\/+$/g, '');
  if (named !== undefined && !roots.includes(named))
    throw new Refusal(`\`--root\` names no root. The roots: ${list}.`, 'Nothing was done:');
  if (named !== undefined || roots.length === 1) return (named ?? root) === root;
  const { baseSha, headSha } = pullRequest;
  const before = await history.at((await history.mergeBase(baseSha, headSha)) ?? baseSha);
  const after = await history.at(headSha);
  const isTouched = async (dir: string): Promise<boolean> => {
    const below = roots.filter((other) => other !== dir && (dir === '' || other.startsWith(`${dir}/`)));
    const paths = await relevantPaths(subfolder(before, dir), subfolder(after, dir));
    return paths.some((path) => !below.some((other) => `${dir}/${path}`.replace(/^\//, '').startsWith(`${other}/.`)));
  };
  const touched = await Promise.all(roots.map(isTouched));
  if (touched.includes(true)) return touched[roots.indexOf(root)]!;
  // A freeze can only stop things, so every root may take it.
  if (command.name === 'freeze') return true;
  const why = `this pull request touches none of the roots ${list}. Name one with \`--root <folder>\`.`;
  throw new Refusal(why, 'Nothing was done:');
}

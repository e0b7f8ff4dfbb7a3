// What a root must know of the other roots of its repository.
import { loadConfig } from '../../config/load.js';
import type { PullRequest } from '../../github/api.js';
import { nullstoneFolders } from '../../modules/find.js';
import { subfolder } from '../../repo/repo.js';
import { quoted } from '../conditions/rule.js';
import { desiredIn, type Declarations } from '../model/desired.js';
import { otherOwner } from '../model/observe.js';
import { relevantPaths } from '../relevance.js';
import { remembered, type Session } from '../session.js';
import type { Status } from '../status/status.js';

/** By folder, the config of each root of the default branch. The top of the repository is `''`. */
function rootsOf(session: Session): Promise<Map<string, Declarations>> {
  return remembered(session, 'roots', async () => {
    const top = await session.history.at(await session.rulesSha());
    const folders = await nullstoneFolders(top, '');
    const read = await Promise.all(
      folders.map(
        async (dir) => [dir, { config: await loadConfig(subfolder(top, dir)), contents: new Map() }] as const,
      ),
    );
    return new Map(read.filter(([dir, { config }]) => dir === session.root || config.files.length > 0));
  });
}

/**
 * Whether a command that changes a target is meant for this root, or else the answer that says why it is for none.
 * Without `named`, it is for the roots that its pull request touched. `stops` is for one that can only stop things.
 */
export async function isForThisRoot(
  session: Session,
  pullRequest: PullRequest,
  named: string | undefined,
  stops: boolean,
): Promise<boolean | string> {
  const { history, root } = session;
  const roots = [...new Set([root, ...(await rootsOf(session)).keys()])].sort();
  const list = quoted(roots.map((dir) => dir || '.'));
  if (named !== undefined) {
    const dir = named.replace(/^\.(\/|$)|\/+$/g, '');
    return roots.includes(dir) ? dir === root : `Nothing was done: \`--root\` names no root. The roots: ${list}.`;
  }
  if (roots.length === 1) return true;
  const { baseSha, headSha } = pullRequest;
  const [before, after] = await Promise.all([
    history.at((await history.mergeBase(baseSha, headSha)) ?? baseSha),
    history.at(headSha),
  ]);
  const touched = await Promise.all(
    roots.map(
      async (dir) => ownPaths(dir, roots, await relevantPaths(subfolder(before, dir), subfolder(after, dir))) > 0,
    ),
  );
  if (touched.includes(true)) return touched[roots.indexOf(root)]!;
  return (
    stops || `Nothing was done: this pull request touches none of the roots ${list}. Name one with \`--root <folder>\`.`
  );
}

/** How many of a root's changed paths lie in no root below it. */
function ownPaths(dir: string, roots: string[], paths: string[]): number {
  const below = roots.filter((other) => other !== dir && (dir === '' || other.startsWith(`${dir}/`)));
  return paths.filter((path) => !below.some((other) => `${dir}/${path}`.replace(/^\//, '').startsWith(`${other}/.`)))
    .length;
}

/** The launched blocks that this repository owns, and that neither the target's commit nor another root declares. */
export async function orphansOf(
  session: Session,
  { found, given, place, scope }: Status,
  fallback: Declarations,
): Promise<string[]> {
  const blocksOf = (commit: Declarations): string[] => desiredIn(commit, scope).map(({ block }) => block);
  const declared = new Set(blocksOf(given ?? fallback));
  const left = found
    .filter(
      ({ workspace, block }) =>
        workspace.status === 'provisioned' && block.owningRepo && !otherOwner(session, place, block.name),
    )
    .flatMap(({ block: { name } }) => (declared.has(name) ? [] : name));
  const others =
    left.length > 0
      ? [...(await rootsOf(session))].flatMap(([dir, commit]) => (dir === session.root ? [] : blocksOf(commit)))
      : [];
  return left.filter((block) => !others.includes(block));
}

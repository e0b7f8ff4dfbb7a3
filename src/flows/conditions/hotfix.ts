import { buildCommit, isBuild } from '../../modules/version.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import { changeOf } from '../model/changes.js';
import { readCommit } from '../model/commit.js';
import { desiredIn, sameContent, type Desired } from '../model/desired.js';
import { wasSynced } from '../model/observe.js';
import { timeOf, versionOf, type Observed, type Sync } from '../model/observed.js';
import { surveyOf } from '../model/versions.js';
import type { Session } from '../session.js';
import type { Question, Rule } from './rule.js';

/** An applied version that no delivery gave the workspace, and whose code a commit lacks. */
export interface Hotfix {
  version: string;
  /** Its code was written on top of that commit. */
  later: boolean;
}

interface Fact extends Hotfix {
  desired: Desired;
  /** The version that the commit would put in its place. Absent where that has no name yet. */
  next?: string;
  /** The module's versions, before this delivery published any. */
  published: RegistryVersion[];
}

/** What `apply --publish` or a person left on a workspace, if the commit `sha` lacks its code. */
export async function observeHotfix(
  { history }: Session,
  { set, applied, appliedBy }: Observed,
  syncs: Sync[],
  sha: string,
): Promise<Hotfix | undefined> {
  if (!set || !applied || versionOf(set) !== versionOf(applied)) return undefined;
  const version = versionOf(applied);
  if (isBuild(version) && !buildCommit(version)) return { version, later: false };
  const origin = buildCommit(version) ?? appliedBy?.commitSha;
  if (!origin || wasSynced(syncs, version) || syncs.some((sync) => sync.sha === appliedBy?.commitSha)) return undefined;
  if ((await history.contains(sha, origin)) || (syncs[0] && (await history.contains(syncs[0].sha, origin))))
    return undefined;
  const known = await history.resolve(origin);
  // A run of a release may name a commit of another repository, such as that of the app's own code.
  if (!known) return isBuild(version) ? { version, later: false } : undefined;
  return { version, later: await history.contains(known, sha) };
}

async function read(session: Session, { status, commit, sha, target, changes }: Question): Promise<Fact[]> {
  const facts = desiredIn(commit, status.scope).map(async (desired) => {
    const observed = status.workspaces.get(desired.block);
    const found = observed && (await observeHotfix(session, observed, status.syncs, sha));
    if (!found) return [];
    const { module = '', pin, content } = desired.own;
    const since = status.syncs[0]?.sha ?? (await session.history.parents(sha))[0];
    const { versions, registry } = await surveyOf(session, { branch: target.branch, sha, since });
    const isMerged = sameContent(content, (await readCommit(session, sha)).contents.get(module));
    // A delivery leaves the pin of a module that is not embedded, unless it is someone else's and the block changes.
    const isKept =
      isBuild(found.version) || module.startsWith(`${session.connect().org}/`) || !changeOf(changes, desired.block);
    const embedded = isMerged ? versions.get(module)?.[0] : undefined;
    const next = pin ?? (content ? embedded : isKept ? found.version : undefined);
    return [{ ...found, desired, next, published: registry.get(module) ?? [] }];
  });
  return (await Promise.all(facts)).flat();
}

/** A hotfix gives way only to a version that came after it, whose review therefore named the workspace. */
function wouldGoBack({ desired, version, later, next, published }: Fact, question: Question): boolean {
  const { own } = desired;
  const entryOf = (name?: string): RegistryVersion | undefined => published.find((one) => one.version === name);
  if (next === version || (own.content && entryOf(version)?.checksum === own.content.checksum)) return false;
  if (later && !question.proposal) return true;
  const before = changeOf(question.changes, desired.block)?.before?.own;
  if (!own.content) return !before || (before.pin === own.pin && before.module === own.module);
  // A version that the registry lacks is published with this commit. That says nothing of an old commit that a person chose.
  if (!entryOf(next)) return Boolean(question.request.exact && question.request.asked?.comment);
  return !(timeOf(entryOf(next)) > timeOf(entryOf(version)));
}

export const hotfix: Rule<Fact[]> = {
  type: 'hotfix',
  passedBy: ['force', 'rollback'],
  read,
  judge(facts, question) {
    const ahead = facts.find((fact) => wouldGoBack(fact, question));
    if (!ahead) return undefined;
    const message =
      `\`${ahead.desired.block}\` runs ${ahead.version}, which was applied outside a delivery and has code that this commit lacks. ` +
      `Merge that code, or undo it with \`nullstone-gitops sync --env ${question.target.env} --force\`.`;
    return { reason: 'would-be-undone', message };
  },
};

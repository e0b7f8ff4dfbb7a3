// The content of a module that may be released before that of a pull request. It sends only GET requests.
import { readInterface } from '../../modules/interface.js';
import type { ModuleInterface } from '../../modules/module.js';
import type { RegistryVersion } from '../../nullstone/model.js';
import type { Target } from '../../settings/settings.js';
import { hasContent, type Content } from '../../versions/number.js';
import { releaseWith } from '../../versions/release.js';
import { readCommit, readKnownCommit, type Commit } from '../model/commit.js';
import { syncsAmong } from '../model/observe.js';
import type { Sync } from '../model/observed.js';
import { remembered, type Session } from '../session.js';
import { placeOf } from '../model/find.js';
import { unreleasedBuilds, whyWithheld } from './due.js';

/** The search for merges that wait reads back this many syncs. */
const MOST_SYNCS = 10;

export interface Queued {
  content: Content;
  interface: ModuleInterface;
  /** The target has applied it, so its release is certain. Otherwise it gets one only if the target does. */
  isDue: boolean;
}

/** Oldest first. It is empty where the content at `tip`, the head of the target's branch, has a release. */
export async function releaseQueue(
  session: Session,
  target: Target,
  tip: string,
  { source, versions }: { source: string; versions: RegistryVersion[] },
): Promise<Queued[]> {
  const head = await readCommit(session, tip);
  const newest = head.contents.get(source);
  if (!newest?.checksum || releaseWith(versions, newest)) return [];
  const queued = async ({ root, found, contents }: Commit, isDue: boolean): Promise<Queued> => {
    const { dir } = found.modules.find((module) => module.source === source)!;
    return { content: contents.get(source)!, interface: await readInterface(root, dir), isDue };
  };
  const all = await remembered(session, `unreleased builds ${tip}`, () => unreleasedBuilds(session, target, tip));
  const applied = all.filter(({ module }) => module.source === source);
  const due: Queued[] = [];
  for (const one of applied) if (!(await whyWithheld(session, versions, one))) due.push(await queued(one.commit, true));

  const waiting: Queued[] = [];
  for (const sha of [tip, ...(await syncedCommits(session, target))]) {
    const commit = await readKnownCommit(session, sha);
    const content = commit?.contents.get(source);
    if (!commit || !content?.checksum || releaseWith(versions, content)) break;
    if (applied.some(({ build }) => hasContent(build, content))) break;
    if (!waiting.some((later) => hasContent(later.content, content))) waiting.unshift(await queued(commit, false));
  }
  return [...due, ...waiting];
}

/** The commits of the target's newest syncs that have not failed, newest first, back to a rollback. */
async function syncedCommits(session: Session, target: Target): Promise<string[]> {
  const { stack, env } = await placeOf(session, target);
  const enough = (read: Sync['workflow'][]): boolean => syncsAmong(session, read).length >= MOST_SYNCS;
  const syncs = syncsAmong(session, await session.connect().intentWorkflows(stack.id, env.id, enough));
  const rollback = syncs.findIndex(({ wentBack }) => wentBack);
  return syncs.slice(0, rollback < 0 ? MOST_SYNCS : rollback).flatMap(({ sha, failed }) => (failed ? [] : sha));
}

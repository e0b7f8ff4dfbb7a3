// What a delivery notes in the journal. These are stored formats, so fields may only be added.
import type { DeliveryResult, TargetResult } from '../../report/results.js';
import type { RepositoryContext } from '../context.js';
import type { Watched } from '../model/watch.js';
import { repositoryKey } from '../session.js';

/** A branch's last finished delivery. */
export interface DeliveryRecord {
  /** Without the text of its plans. */
  result: DeliveryResult;
  /** The last commit whose delivery left nothing open. */
  delivered?: string;
  /** GitHub was away, so the pull requests after this commit may lack their comments. */
  unreportedSince?: string;
  /** The workspaces on which a person can move this delivery on. */
  watched?: Watched[];
}

/** What a target is on, for the service's status page. */
export interface TargetRecord {
  repository: string;
  branch: string;
  stack: string;
  env: string;
  /** The last commit that was synced to it, with its versions. */
  sha?: string;
  versions: Record<string, string>;
  /** How its last delivery ended, and of which commit. */
  status: TargetResult['status'];
  attempted: string;
  url?: string;
  at: string;
}

export const deliveryKey = (context: RepositoryContext, branch: string): string =>
  `delivery/${repositoryKey(context)}/${branch}`;

export function withoutPlans(result: DeliveryResult): DeliveryResult {
  const targets = result.targets.map((target) => ({
    ...target,
    workspaces: target.workspaces.map((workspace) => ({ ...workspace, plan: undefined })),
  }));
  return { ...result, tests: undefined, diagnostics: [], targets };
}

export async function recordTargets(
  context: RepositoryContext,
  { branch, sha, targets }: DeliveryResult,
): Promise<void> {
  const repository = repositoryKey(context);
  for (const { stack, env, status, url, versions } of targets) {
    if (status === 'superseded') return;
    const key = `target/${repository}/${stack}/${env}`;
    const before = await context.journal.get<TargetRecord>(key);
    const synced = status === 'synced' || (status === 'needs-approval' && url !== undefined);
    const on = synced ? { sha, versions } : { sha: before?.sha, versions: before?.versions ?? {} };
    const last = { status, attempted: sha, url: url ?? before?.url, at: new Date().toISOString() };
    await context.journal.set(key, { repository, branch, stack, env, ...on, ...last } satisfies TargetRecord);
  }
}

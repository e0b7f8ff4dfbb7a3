// Reads our delivery checks back from GitHub. Only their names and states count, never their words.
import type { GitHub } from '../github/api.js';
import type { Target } from '../settings/settings.js';
import { CHECKS } from './command-syntax.js';
import type { RepositoryContext } from './context.js';
import { targetLabel } from './rules.js';
import { shared, type Session } from './session.js';

export type SeenCheck = Awaited<ReturnType<GitHub['checks']>>[number];

type DeliveryChecks = { shared?: SeenCheck; ofTargets: SeenCheck[] };

/** Each costs three requests. */
const MOST_LOOKED_AT = 20;

export function checkName({ root }: RepositoryContext, flow: keyof typeof CHECKS): string {
  return root === '' ? CHECKS[flow] : `${CHECKS[flow]} (${root})`;
}

/** Where jobs or branches share out the targets, each target has a check of its own beside the commit's shared one. */
export function targetCheckName(context: RepositoryContext, target: Target): string {
  return `${checkName(context, 'deliver')}: ${targetLabel(target)}`;
}

/** `ref` is a commit or a branch. */
export async function readDeliveryChecks(context: RepositoryContext, ref: string): Promise<DeliveryChecks> {
  const name = checkName(context, 'deliver');
  const checks = (await context.github?.checks(ref)) ?? [];
  return {
    shared: checks.find((check) => check.name === name),
    ofTargets: checks.filter((check) => check.name.startsWith(`${name}: `)),
  };
}

/** The check of each delivery from a commit back, for one target or for all. A commit that started no job has none. */
export async function* deliveryChecksFrom(
  context: RepositoryContext & Partial<Pick<Session, 'answers'>>,
  from: string | undefined,
  { target, most = MOST_LOOKED_AT }: { target?: Target; most?: number } = {},
): AsyncIterable<{ sha: string; check: SeenCheck }> {
  const answers = context.answers ?? new Map<string, Promise<unknown>>();
  let sha = context.github && from;
  for (let looked = 0; sha && looked < most; looked++) {
    const read = readDeliveryChecks.bind(undefined, context, sha);
    const seen = await shared({ answers }, `checks of ${sha}`, read).catch(() => undefined);
    if (!seen) return;
    const name = target && seen.ofTargets.length > 0 && targetCheckName(context, target);
    const check = name ? seen.ofTargets.find((one) => one.name === name) : seen.shared;
    if (check) yield { sha, check };
    [sha] = await context.history.parents(sha);
  }
}

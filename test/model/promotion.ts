// The promotion commands as steps of a random history, and the check that nothing is applied past an unmet requirement.
// Like the oracle, it keeps its own account and uses none of the product's code.
import { stripVTControlCharacters } from 'node:util';
import type { Doing, Oracle } from './oracle.js';
import { asked, BLOCKS, requireOf, type Env } from './repository.js';

export const APPLIER = 'alice';
export const APPROVER = 'bob';
export const CHECK = 'integration';

/** The forms of `require` that a target can have. */
export const REQUIRES = [
  { appliers: [APPLIER] },
  { approvals: 1 },
  { checks: [CHECK] },
  { after: { env: 'dev' } },
  { after: { env: 'dev', soak: '30m' } },
  { after: { env: 'dev', soak: '30m' } },
  { reviewed_plan: 'destroys' },
];

export function watchPromotion(oracle: Oracle, repo) {
  const isFrozen = (env: Env) =>
    repo.deployments.findLast(({ environment }) => environment === `primary/${env} (freeze)`)?.payload.frozen;
  const known = { isFrozen, approved: new Set<number>(), checked: new Set<string>() };
  const furthest = new Map<Env, number>();
  /** Every comment as it stood after any step, since a later report replaces an earlier one. */
  const said = new Set<string>();
  const essence = (index: number) => JSON.stringify(BLOCKS.map((block) => asked(oracle.commits[index].facts, block)));
  const demand = (holds: unknown, problem: string) => {
    oracle.count('requirements checked');
    oracle.require(holds, 'of promotion', problem);
  };

  oracle.onDelivery = (env, sha) => {
    const { flow, back, override, author } = oracle.doing;
    const [index, reached] = [oracle.indexOf(sha), furthest.get(env)];
    const require = requireOf(oracle.head.facts, env);
    furthest.set(env, Math.max(index, reached ?? 0));
    if (flow === 'command' && require.appliers && !oracle.doing.retries)
      demand(author === APPLIER, `${author} delivered to ${env}`);
    if (back) return;
    if (isFrozen(env)) demand(override, `${env} got a delivery while it was frozen`);
    const { window, rules } = oracle.head.facts;
    const now = Date.now() + oracle.nullstone.store.skewMs;
    const isInWindow = now >= Date.parse(`${window.from}Z`) + 5000 && now < Date.parse(`${window.to}Z`);
    if (rules[env].window && isInWindow) demand(override, `${env} got a delivery in its freeze window`);
    // A commit that changes nothing of what the target has applied needs no requirement.
    if (
      index === (reached ?? index) &&
      BLOCKS.every(
        (block) =>
          !asked(oracle.commits[index].facts, block) ||
          oracle.agrees(oracle.running(env, block), oracle.commits[index].facts, block),
      )
    )
      return;
    if (require.checks) demand(known.checked.has(sha), `${env} got a commit without its check`);
    // Before its first sync, what a target has can be told only from what it runs.
    for (let at = (reached ?? index - 1) + 1; require.approvals && at <= index; at++) {
      const { pull, dropped, forced } = oracle.commits[at];
      if (dropped || forced) continue;
      const number = pull?.number;
      demand(essence(at) === essence(at - 1) || known.approved.has(number), `${env} got #${number} without approval`);
    }
    const inDev = furthest.get('dev') ?? 0;
    if (require.after && !override)
      demand(inDev >= index || essence(inDev) === essence(index), `${env} got a commit before dev`);
  };

  oracle.onApproved = (run, { flow, back }: Doing) => {
    const env = run.workspace.env.name;
    if (!oracle.head.facts.rules[env].require?.reviewed_plan || (back && flow !== 'command')) return;
    for (const [, address] of stripVTControlCharacters(run.log).matchAll(
      /# (\S+) (?:will be destroyed|must be replaced)/g,
    )) {
      demand(
        [...said].some((text) => text.includes(address)),
        `${env} lost ${address}, which no comment showed`,
      );
    }
  };
  oracle.onStep = () => {
    for (const { body } of oracle.commits.flatMap(({ pull }) => pull?.comments ?? [])) said.add(body);
  };
  for (const login of [APPLIER, APPROVER]) repo.permissions.set(login, 'write');
  return known;
}

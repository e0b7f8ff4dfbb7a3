// Finds out whether the substitutes of hidden values make a difference, by comparing plans with other substitutes.
import { realAddresses } from '../plan/real-address.js';
import type { ResourceChange } from '../plan/summary.js';
import { hasFailed, type BasePlan, type Doubts } from './judge.js';
import { SECRET } from './inputs.js';
import type { Planned } from './plan-once.js';

/** Plans a side again, with another substitute for each hidden value. */
type Replan = () => Promise<BasePlan>;

/** Clears the substitutes that are as good as the true values. Each further plan is made only if it can tell. */
export async function substitutesInDoubt(
  head: Planned,
  base: BasePlan,
  other: { head: Replan; base: Replan },
): Promise<Doubts> {
  if (typeof base !== 'object') return { head: head.substituted, base: [] };
  if (hasFailed(head) || !(await baseHolds(base, other.base)))
    return { head: head.substituted, base: base.substituted };
  return { head: (await headHolds({ head, base }, other)) ? [] : head.substituted, base: [] };
}

/** A wrong substitute would show as a change in the base, and that change would differ with another substitute. */
async function baseHolds(base: Planned, replan: Replan): Promise<boolean> {
  const { outcome, resources } = base.log.summary;
  if (outcome !== 'changes') return outcome === 'no-changes';
  if (base.substituted.length === 0) return true;
  // Every substitute may lack a key that the true value has.
  const losesInstance = ({ action, reason = '' }: ResourceChange): boolean =>
    action === 'delete' && !reason.endsWith('is not in configuration');
  const [effects, others] = [effectsOf(base), await effectsIn(replan)];
  return !resources.some(losesInstance) && [...effects].every(([name, effect]) => others?.get(name) === effect);
}

/** The base vouches for a substitute only as far as it uses it. The change may use it for the first time. */
async function headHolds(
  { head, base }: { head: Planned; base: Planned },
  other: { head: Replan; base: Replan },
): Promise<boolean> {
  const [only, ...more] = head.substituted;
  if (!only || (head.reach && head.reach === base.reach)) return true;
  const ofBase = async (): Promise<string[] | undefined> => differing(effectsOf(base), await effectsIn(other.base));
  // Where any other value would change the base, a single substitute is the true value.
  const isSingle = more.length === 0 && !SECRET.includes(only) && base.substituted.join() === only;
  if (isSingle && (await ofBase())?.length) return true;

  const otherHead = await effectsIn(other.head);
  const dependent = differing(effectsOf(head), otherHead);
  if (!dependent?.length) return dependent !== undefined;
  const touched = [differing(effectsOf(head), effectsOf(base)), differing(otherHead, await effectsIn(other.base))];
  return touched.every((names) => names && !names.some((name) => dependent.includes(name)));
}

type Effects = Map<string, string>;

/** By address, what a plan does to each resource and output that it changes. */
function effectsOf({ log, results }: Planned): Effects {
  const { resources, outputs = [] } = log.summary;
  const changes = [
    ...resources.map((change) => [realAddresses(change).address, change.action] as const),
    ...outputs.map(({ name, action }) => [`output.${name}`, action] as const),
  ];
  return new Map(changes.map(([name, action]) => [name, `${action} ${results.get(name)}`]));
}

async function effectsIn(replan: Replan): Promise<Effects | undefined> {
  const plan = await replan();
  return typeof plan === 'object' && !hasFailed(plan) ? effectsOf(plan) : undefined;
}

/** Undefined where one of the two plans could not be made. */
function differing(a: Effects | undefined, b: Effects | undefined): string[] | undefined {
  return a && b && [...a.keys(), ...b.keys()].filter((name) => a.get(name) !== b.get(name));
}

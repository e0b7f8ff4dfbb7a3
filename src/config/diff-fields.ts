import type { FieldChange } from './change.js';
import { identityOf, type EffectiveBlock, type EnvScope } from './effective.js';
import { blockFacts, capabilitiesOf, pathOf, type Fact, type Facts } from './facts.js';
import type { Concealer } from './secrets.js';

/** A fact on two sides, of which at least one has it. */
export interface Difference {
  key: string;
  before?: Fact;
  after?: Fact;
}

const LONGEST_VALUE = 500;
const KEPT = new Set(['vars', 'connections', 'dns', 'namespace']);
const NOTES = {
  kept: 'Nullstone keeps the old value when an entry is deleted. Set the value that you want instead.',
  concealed: 'The part that changes is not shown.',
  removed: 'Removing a capability destroys its resources.',
  replaced:
    'Removing a capability destroys its resources. One with no name is also replaced when its module or a target changes.',
  named: 'Nullstone destroys and recreates the capability unless the workspace already has it under this name.',
  cleared: 'An override that names a block clears its classification, unless it repeats it.',
};

export function differences(before: Facts | undefined, after: Facts | undefined): Difference[] {
  return [...new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])])]
    .map((key) => ({ key, before: before?.get(key), after: after?.get(key) }))
    .filter((pair) => pair.before?.text !== pair.after?.text);
}

/** A capability that gains or loses its name is compared with the one that has its module and targets. */
export function blockDifferences(
  before: EffectiveBlock | undefined,
  after: EffectiveBlock | undefined,
  scope: EnvScope,
): Difference[] {
  const facts = (block: EffectiveBlock | undefined, other: EffectiveBlock | undefined): Facts | undefined =>
    block && blockFacts(block, scope, other && namesFor(block, other, scope));
  return differences(facts(before, after), facts(after, before));
}

/** The names that unnamed capabilities get. The workspace knows each by a name already, which the files do not show. */
export function gainedNames(before: EffectiveBlock, after: EffectiveBlock, scope: EnvScope): FieldChange[] {
  const names = namesFor(before, after, scope);
  return capabilitiesOf(before).flatMap((it) => {
    const name = it.name === undefined ? names.get(identityOf(it, scope.stack)) : undefined;
    return name === undefined
      ? []
      : [{ path: pathOf({ capability: name, path: ['name'] }), after: name, note: NOTES.named }];
  });
}

/** The differences as a reader sees them. `block` is the new side, absent for an event. */
export function describeFields(
  found: Difference[],
  block: EffectiveBlock | undefined,
  concealer: Concealer,
): FieldChange[] {
  const isWhole = ({ path, capability }: Fact): boolean => capability !== undefined && path[0] === 'module';
  const removed = new Set(
    found.flatMap(({ before, after }) => (before && !after && isWhole(before) ? [before.capability] : [])),
  );
  return found.flatMap(({ before, after }): FieldChange[] => {
    const fact = (after ?? before) as Fact;
    if (!after && block?.base && removed.has(fact.capability)) {
      const note = fact.capability?.startsWith('(') ? NOTES.replaced : NOTES.removed;
      return isWhole(fact) ? [{ path: pathOf({ ...fact, path: [] }), before: fact.text, note }] : [];
    }
    if (fact.path[0] === 'module_version' && fact.text === 'latest' && !(before && after)) return [];
    const [was, is] = [before, after].map(
      (side) => side && shorten(concealer.text(side, before ?? side, after ?? side)),
    );
    const note = was === is ? NOTES.concealed : after ? undefined : noteOnDeletion(fact, block);
    return [{ path: pathOf(fact), before: was, after: is, note }];
  });
}

function noteOnDeletion({ path: [kind = ''] }: Fact, block: EffectiveBlock | undefined): string | undefined {
  if (kind === 'metadata') return block?.base?.classification ? NOTES.cleared : undefined;
  // Only a base file's `environment` removes what it does not list.
  return KEPT.has(kind) || (kind === 'environment' && !block?.base) ? NOTES.kept : undefined;
}

function namesFor(block: EffectiveBlock, other: EffectiveBlock, { stack }: EnvScope): Map<string, string> {
  const taken = new Set(capabilitiesOf(block).map(({ name }) => name));
  if (!taken.has(undefined)) return new Map();
  return new Map(
    capabilitiesOf(other).flatMap((it) =>
      it.name === undefined || taken.has(it.name) ? [] : [[identityOf(it, stack), it.name]],
    ),
  );
}

function shorten(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

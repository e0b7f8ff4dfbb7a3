// A diff lists each environment's changes in full, unless all of them are the same. A reader wants each change once.
import type { BlockChange, ConfigDiff, FieldChange, Scope } from '../config/change.js';
import { groupedBy } from '../grouped.js';
import { MASK } from '../plan/redaction/spans.js';
import { listPhrase, scopePhrase } from './phrases.js';

const MOST_NAMES = 20;

export interface ShownGroup {
  /** Such as `In every environment except production:`. */
  heading: string;
  blocks: BlockChange[];
}

/** One field's change, or a block that is added or removed with no field to show. */
interface Change {
  block: BlockChange;
  field?: FieldChange;
  scopes: Scope[];
}

const keyOf = ({ stack, env }: Scope): string => JSON.stringify([stack, env]);

/** Each change under the environments that it reaches, the widest first. `name` marks up a stack or an environment. */
export function shownGroups(diff: ConfigDiff, name: (text: string) => string): ShownGroup[] {
  const byReach = groupedBy(changesOf(diff), ({ scopes }) => scopes.map(keyOf).join());
  return [...byReach.values()]
    .sort(([a], [b]) => b.scopes.length - a.scopes.length)
    .map((changes) => ({
      heading: `In ${reachPhrase(changes[0].scopes, diff, name)}:`,
      blocks: [...groupedBy(changes, ({ block }) => block.block).values()].map((ofBlock) => ({
        ...ofBlock[0].block,
        fields: ofBlock.flatMap(({ field }) => field ?? []),
      })),
    }));
}

function changesOf({ groups }: ConfigDiff): Change[] {
  const all = groups.flatMap(({ scopes, blocks }, group) =>
    blocks.flatMap((block) =>
      (block.fields.length > 0 ? block.fields : [undefined]).map((field) => ({ block, field, scopes, group })),
    ),
  );
  const alike = groupedBy(all, ({ block, field, group }) => {
    const key = JSON.stringify([block.block, block.change, field]);
    // Two secrets look alike once they are hidden, and only the diff's own groups know whether they are the same.
    return key.includes(MASK) ? `${group} ${key}` : key;
  });
  return [...alike.values()].map((same) => ({ ...same[0], scopes: same.flatMap(({ scopes }) => scopes) }));
}

function reachPhrase(scopes: Scope[], { compared, unreadable }: ConfigDiff, name: (text: string) => string): string {
  const list = (some: Scope[]): string =>
    listPhrase(
      some.map((scope) => scopePhrase(scope, name)),
      MOST_NAMES,
    );
  // Nothing is known of an environment whose file cannot be read, so neither "every" nor "except" would be true.
  if (!compared || unreadable.length > 0) return list(scopes);
  const reached = new Set(scopes.map(keyOf));
  const missed = compared.filter((scope) => !reached.has(keyOf(scope)));
  const except = (some: Scope[]): string => (some.length > 0 ? ` except ${list(some)}` : '');
  if (missed.every(({ env }) => env !== undefined)) return `every environment${except(missed)}`;

  const phrases = [...groupedBy(scopes, ({ stack }) => stack)].map(([stack, ofStack]) => {
    if (ofStack.every(({ env }) => env !== undefined)) return list(ofStack);
    const which = stack === undefined ? 'the stacks without a config folder' : name(stack);
    return `every environment of ${which}${except(missed.filter((scope) => scope.stack === stack))}`;
  });
  return phrases.join(', and in ');
}

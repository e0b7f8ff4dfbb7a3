import type { BlockChange, ChangeGroup, ConfigDiff, FieldChange, Scope } from './change.js';
import { shortestTarget } from './connection.js';
import { blockDifferences, describeFields, differences, gainedNames, type Difference } from './diff-fields.js';
import { effectiveConfig, folderFor, type EffectiveBlock, type EffectiveConfig, type EnvScope } from './effective.js';
import { blockFacts, capabilitiesOf, eventFacts, ownScope, pathOf, type Fact } from './facts.js';
import type { Config } from './model.js';
import { createConcealer, type Concealer, type IsSensitive } from './secrets.js';

export type { IsSensitive };

/** A change with what it was made from, which is not safe to show. */
interface Found {
  change: BlockChange;
  differences: Difference[];
}

/**
 * What changes in effect, for every stack and environment that the files on either side tell apart. Secrets are hidden,
 * and so are matches of the regular expressions in `patterns`.
 */
export function diffConfig(before: Config, after: Config, isSensitive?: IsSensitive, patterns?: string[]): ConfigDiff {
  const concealer = createConcealer(isSensitive, patterns);
  const groups = new Map<string, ChangeGroup>();
  const edges = new Map<string, ConfigDiff['edges'][number]>();
  const unreadable = new Set<string>();
  const hidden: ConfigDiff['hidden'] = [];
  const compared: Scope[] = [];
  for (const stack of new Set([...before.folders, ...after.folders].map((folder) => folder.stack))) {
    const envs = new Set([before, after].flatMap((config) => [...(folderFor(config, stack)?.overrides.keys() ?? [])]));
    let inBase: Map<string, Found> | undefined;
    for (const env of [undefined, ...[...envs].sort()]) {
      const scope: Scope = { ...(stack !== undefined && { stack }), ...(env !== undefined && { env }) };
      const [old, now] = [effectiveConfig(before, scope), effectiveConfig(after, scope)];
      const unknown = [...old.unreadable, ...now.unreadable];
      for (const { path } of unknown) unreadable.add(path);
      if (unknown.length > 0) continue;
      compared.push(scope);

      const blocks = changedBlocks(old, now, scope, concealer, inBase);
      if (env === undefined) inBase = blocks;
      else for (const entry of hiddenBy(now, scope, inBase)) hidden.push(entry);
      const found = [...blocks.values(), ...changedEvents(old, now, concealer)];
      if (found.length === 0) continue;
      // Grouped by the real values: two secrets that are shown alike are still two changes.
      const key = JSON.stringify(
        found.map((it) => [it.change, it.differences.map((d) => [d.before?.text, d.after?.text])]),
      );
      const group = groups.get(key) ?? { scopes: [], blocks: found.map(({ change }) => change) };
      group.scopes.push(scope);
      groups.set(key, group);
      for (const edge of edgesTo(blocks.keys(), now, scope)) edges.set(JSON.stringify(edge), edge);
    }
  }
  return { groups: [...groups.values()], compared, hidden, edges: [...edges.values()], unreadable: [...unreadable] };
}

/** The blocks of one environment that are added, removed or changed in effect. */
export function changedBlocksIn(before: Config, after: Config, scope: EnvScope): string[] {
  return [
    ...changedBlocks(effectiveConfig(before, scope), effectiveConfig(after, scope), scope, createConcealer()).keys(),
  ];
}

function changedBlocks(
  old: EffectiveConfig,
  now: EffectiveConfig,
  scope: EnvScope,
  concealer: Concealer,
  inBase?: Map<string, Found>,
): Map<string, Found> {
  const changed = new Map<string, Found>();
  for (const block of namesIn(old.blocks, now.blocks)) {
    const [before, after] = [old.blocks.get(block), now.blocks.get(block)];
    if (inBase && !inBase.has(block) && !before?.override && !after?.override) continue;
    const found = blockDifferences(before, after, scope);
    const fields: FieldChange[] = after ? describeFields(found, after, concealer) : [];
    if (before && after) fields.push(...gainedNames(before, after, scope));
    if (before?.module && !after) fields.push({ path: 'module', before: before.module.value });
    if (before && after && before.section !== after.section) {
      fields.unshift({ path: 'section', before: before.section, after: after.section });
    }
    const change = kindOf(before, after);
    if (change === 'changed' && fields.length === 0) continue;
    changed.set(block, { change: { block, change, fields }, differences: after ? found : [] });
  }
  return changed;
}

function changedEvents(old: EffectiveConfig, now: EffectiveConfig, concealer: Concealer): Found[] {
  return namesIn(old.events, now.events).flatMap((name) => {
    const [before, after] = [old.events.get(name), now.events.get(name)];
    const found = after ? differences(before && eventFacts(before), eventFacts(after)) : [];
    const change = {
      block: `events.${name}`,
      change: kindOf(before, after),
      fields: describeFields(found, undefined, concealer),
    };
    return change.change === 'changed' && found.length === 0 ? [] : [{ change, differences: found }];
  });
}

function hiddenBy(now: EffectiveConfig, scope: Scope, inBase: Map<string, Found> | undefined): ConfigDiff['hidden'] {
  return [...(inBase ?? [])].flatMap(([block, { change, differences: found }]) => {
    const effective = now.blocks.get(block);
    const file = effective?.override?.file;
    if (!effective || file === undefined || change.change !== 'changed') return [];
    const facts = blockFacts(effective, scope);
    const isHidden = ({ key, after }: Difference): boolean => {
      const fact = facts.get(key);
      return fact?.text !== after?.text && (!fact || fact.origin.file === file);
    };
    return found.filter(isHidden).map((it) => ({ scope, block, path: pathOf((it.after ?? it.before) as Fact), file }));
  });
}

/** The connections within the environment that lead to one of `changed`. */
function edgesTo(changed: Iterable<string>, { blocks }: EffectiveConfig, scope: Scope): ConfigDiff['edges'] {
  const dependants = new Map<string, Set<string>>();
  for (const block of blocks.values()) {
    for (const to of localTargets(block, scope))
      dependants.set(to, (dependants.get(to) ?? new Set<string>()).add(block.name));
  }
  const edges: ConfigDiff['edges'] = [];
  const reached = new Set(changed);
  for (const to of reached) {
    for (const from of dependants.get(to) ?? []) {
      edges.push({ from, to });
      reached.add(from);
    }
  }
  return edges;
}

function localTargets(block: EffectiveBlock, scope: Scope): string[] {
  return [block, ...capabilitiesOf(block)]
    .flatMap(({ connections }) => [...connections.values()])
    .map(({ value }) => shortestTarget(value, ownScope(scope)))
    .flatMap((target) => (target.stack || target.env ? [] : [target.block]));
}

function namesIn(before: Map<string, unknown>, after: Map<string, unknown>): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort();
}

function kindOf(before: object | undefined, after: object | undefined): BlockChange['change'] {
  if (!before) return 'added';
  return after ? 'changed' : 'removed';
}

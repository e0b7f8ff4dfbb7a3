import { shortestTarget, targetText } from './connection.js';
import { identityOf, overlayCapability } from './effective.js';
import type { EffectiveBlock, EffectiveCapability, EffectiveEvent, EffectiveUse, EnvScope } from './effective.js';
import { valueText } from './expanded.js';
import { PREVIEWS, type Field } from './model.js';

/** One value of the effective config. Two configs mean the same when their facts have the same keys and texts. */
export interface Fact {
  /** Such as `['vars', 'cpu']`, within the block or the capability. */
  path: string[];
  /** The name of the capability that it belongs to, or for an unnamed one its module and targets. */
  capability?: string;
  /** The same for every spelling of the value. It may be a secret. */
  text: string;
  origin: Field<unknown>;
  /** The module that takes the value. */
  module?: string;
}

export type Facts = Map<string, Fact>;

export function pathOf({ capability, path }: Pick<Fact, 'capability' | 'path'>): string {
  return [...(capability === undefined ? [] : ['capabilities', capability]), ...path].join('.');
}

/** The names that a connection may leave out in this scope. Previews have no name of their own. */
export function ownScope({ stack, env, preview }: EnvScope): { stack?: string; env?: string } {
  return { stack, env: preview || env === PREVIEWS ? undefined : env };
}

/** Its capabilities; with no base, the override's, which can only reach ones that were made elsewhere. */
export function capabilitiesOf(block: EffectiveBlock): EffectiveCapability[] {
  return block.base ? block.capabilities : block.unmatched.map((entry) => overlayCapability(undefined, entry));
}

/** `names` gives unnamed capabilities, by identity, the name that they have in the config that they are compared with. */
export function blockFacts(block: EffectiveBlock, scope: EnvScope, names?: ReadonlyMap<string, string>): Facts {
  const facts: Facts = new Map();
  const add = adder(facts, block.module?.value);
  addUse(add, block, scope);
  for (const [name, field] of block.environment) add(['environment', name], field);
  add(['dns', 'template'], block.template);
  add(['framework'], block.framework);
  if (block.build) add(['build'], block.build, valueText(block.build.node));
  if (block.isShared?.value) add(['is_shared'], block.isShared);
  add(['metadata', 'dataclassification'], block.classification);
  for (const capability of capabilitiesOf(block)) {
    const identity = capability.name ?? identityOf(capability, scope.stack);
    const name = capability.name ?? names?.get(identity);
    const addTo = adder(facts, capability.module?.value, { key: name ?? identity, label: name ?? labelOf(capability) });
    addUse(addTo, capability, scope);
    addTo(['namespace'], capability.namespace);
  }
  return facts;
}

export function eventFacts(event: EffectiveEvent): Facts {
  const facts: Facts = new Map();
  const add = adder(facts);
  const addList = (path: string[], field: Field<string[]> | undefined): void =>
    add(path, field, `[${[...new Set(field?.value)].sort().join(', ')}]`);
  addList(['actions'], event.actions);
  addList(['statuses'], event.statuses);
  addList(['blocks'], event.blocks);
  addList(['targets', 'slack', 'channels'], event.slackChannels);
  add(['targets', 'webhook', 'url'], event.webhookUrl);
  return facts;
}

type Add = (path: string[], origin: Field<unknown> | undefined, text?: string) => void;

function adder(facts: Facts, module?: string, capability?: { key: string; label: string }): Add {
  return (path, origin, text) => {
    if (!origin) return;
    const fact = { path, capability: capability?.label, text: text ?? String(origin.value), origin, module };
    facts.set(JSON.stringify([capability?.key, path]), fact);
  };
}

function addUse(add: Add, use: EffectiveUse, scope: EnvScope): void {
  add(['module'], use.module);
  add(['module_version'], use.moduleVersion ?? use.module, use.version);
  for (const [name, field] of use.connections) {
    add(['connections', name], field, targetText(shortestTarget(field.value, ownScope(scope))));
  }
  for (const [name, field] of use.vars) add(['vars', name], field, valueText(field.node));
}

function labelOf({ module, connections }: EffectiveCapability): string {
  const targets = [...connections.values()].map(({ value }) => targetText(value)).sort();
  return `(${module?.value ?? 'no module'}${targets.length > 0 ? ` to ${targets.join(', ')}` : ''})`;
}

import { shortestTarget, targetText } from './connection.js';
import type { EffectiveBlock, EffectiveConfig, EffectiveEvent, EffectiveUse, EnvScope } from './effective.js';
import { blockFacts, capabilitiesOf, eventFacts, ownScope, pathOf, type Facts } from './facts.js';
import type { Field } from './model.js';
import type { Concealer } from './secrets.js';

export interface ViewOptions {
  scope: EnvScope;
  concealer: Concealer;
}

/** A block or an event as a list of its values. */
export interface Listing {
  name: string;
  /** A block's section, or `events`. */
  section: string;
  values: { path: string; text: string; file: string; line: number }[];
}

/** Every value of the effective config, with where it is written. */
export function listings({ blocks, events }: EffectiveConfig, { scope, concealer }: ViewOptions): Listing[] {
  const values = (facts: Facts): Listing['values'] =>
    [...facts.values()].map((fact) => ({
      path: pathOf(fact),
      text: concealer.text(fact),
      file: fact.origin.file,
      line: fact.origin.key.line,
    }));
  return [
    ...[...events.values()].map((event) => ({
      name: event.name,
      section: 'events',
      values: values(eventFacts(event)),
    })),
    ...[...blocks.values()].map((block) => ({
      name: block.name,
      section: block.section,
      values: values(blockFacts(block, scope)),
    })),
  ];
}

/** The effective config under the keys that the files use. Spelling and key order in the files do not show in it. */
export function toJson({ blocks, events }: EffectiveConfig, options: ViewOptions): { blocks: object; events: object } {
  return {
    blocks: record(blocks, (block) => blockJson(block, options)),
    events: record(events, (event) => eventJson(event, options)),
  };
}

function blockJson(block: EffectiveBlock, options: ViewOptions): object {
  return {
    section: block.section,
    ...useJson(block, options),
    environment: record(block.environment, (field, name) => shown(['environment', name], field, block, options)),
    capabilities: capabilitiesOf(block).map((capability) => ({
      name: capability.name ?? null,
      ...useJson(capability, options),
      namespace: capability.namespace?.value,
    })),
    dns: block.template && { template: block.template.value },
    framework: block.framework?.value,
    build: block.build && shown(['build'], block.build, block, options),
    is_shared: block.isShared?.value ?? false,
    metadata: block.classification && { dataclassification: block.classification.value },
  };
}

function useJson(use: EffectiveUse, options: ViewOptions): object {
  return {
    module: use.module?.value ?? null,
    module_version: use.version ?? null,
    connections: record(use.connections, ({ value }) => targetText(shortestTarget(value, ownScope(options.scope)))),
    vars: record(use.vars, (field, name) => shown(['vars', name], field, use, options)),
  };
}

function eventJson(
  { actions, statuses, blocks, slackChannels, webhookUrl }: EffectiveEvent,
  { concealer }: ViewOptions,
): object {
  return {
    actions: actions?.value ?? [],
    statuses: statuses?.value ?? [],
    blocks: blocks?.value ?? [],
    targets: {
      slack: slackChannels && { channels: slackChannels.value },
      webhook: webhookUrl && { url: concealer.value(webhookUrl.value, { path: ['targets', 'webhook', 'url'] }) },
    },
  };
}

function shown(path: string[], { value }: Field<unknown>, use: EffectiveUse, { concealer }: ViewOptions): unknown {
  return concealer.value(value, { path, module: use.module?.value });
}

function record<T>(map: Map<string, T>, convert: (item: T, name: string) => unknown): object {
  return Object.fromEntries(
    [...map].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, item]) => [name, convert(item, name)]),
  );
}

import { parseTarget, targetOf } from './connection.js';
import { isSection } from './model.js';
import type { Block, Capability, ConfigFile, ConnectionTarget, Event, ModuleUse, Section } from './model.js';
import { Fields } from './fields.js';
import { follow, isNull, textOf, valueOf, type Pair, type YamlFile } from '../yaml/read.js';

/** The typed view of a config file. A value of the wrong shape is noted and left out, so that the rest can be checked. */
export function readConfigFile(yaml: YamlFile, { stack, env }: Pick<ConfigFile, 'stack' | 'env'>): ConfigFile {
  const file: ConfigFile = { ...yaml, stack, env, blocks: [], events: [], misshapen: [] };
  const top = new Fields(file, '', yaml.root);
  file.version = top.string('version');
  const events = top.map('events');
  file.events = events.pairs.map((pair) => readEvent(events, pair));
  for (const { name } of top.pairs) {
    if (!isSection(name)) continue;
    const section = top.map(name);
    for (const pair of section.pairs) file.blocks.push(readBlock(section, name, pair));
  }
  return file;
}

function readBlock(parent: Fields, section: Section, pair: Pair): Block {
  const fields = parent.map(pair.name);
  const block: Block = {
    name: pair.name,
    section,
    ...parent.written(pair),
    ...readModuleUse(fields),
    isShared: fields.boolean('is_shared'),
    classification: fields.map('metadata').filled('dataclassification'),
    environment: new Map(),
    capabilities: [],
  };
  if (section === 'apps') {
    const environment = fields.map('environment');
    block.framework = fields.filled('framework');
    block.environment = environment.each(({ name, value }) => (isNull(value) ? '' : environment.string(name)?.value));
    block.capabilities = readCapabilities(fields);
    const build = fields.get('build');
    if (build && fields.map('build').pairs.length > 0) block.build = fields.field(build, valueOf(build.value));
  }
  if (section === 'domains' || section === 'subdomains') block.template = fields.map('dns').filled('template');
  const legacy = section === 'subdomains' ? fields.filled('dns_name') : undefined;
  if (legacy) block.template ??= { ...legacy, value: legacyTemplate(legacy.value) };
  return block;
}

/** The template that `dns_name` stands for. Nullstone tests the name against the suffix, not the suffix against the name. */
export function legacyTemplate(name: string): string {
  const suffix = '{{ NULLSTONE_ENV }}';
  return suffix.includes(name) ? name : `${name}.${suffix}`;
}

function readModuleUse(fields: Fields): ModuleUse {
  const connections = fields.map('connections');
  return {
    module: fields.filled('module'),
    moduleVersion: fields.string('module_version'),
    vars: fields.map('vars').each((pair) => valueOf(pair.value)),
    connections: connections.each((pair) => readTarget(connections, pair)),
  };
}

function readTarget(connections: Fields, { name, value }: Pair): ConnectionTarget {
  if (follow(value).kind !== 'map') return parseTarget(textOf(value) ?? '');
  const parts = connections.map(name);
  return targetOf(...['block_name', 'env_name', 'stack_name'].map((part) => parts.string(part)?.value));
}

function readCapabilities(app: Fields): Capability[] {
  const read = (fields: Fields, name: string | undefined, key: Pair['value'], node: Pair['value']): Capability => ({
    name,
    file: fields.file,
    key,
    node: follow(node),
    ...readModuleUse(fields),
    namespace: fields.string('namespace'),
  });
  if (follow(app.get('capabilities')?.value)?.kind === 'list') {
    return app.maps('capabilities').map(([item, fields]) => read(fields, fields.filled('name')?.value, item, item));
  }
  const named = app.map('capabilities', 'map or list');
  return named.pairs.map(({ name, key, value }) => read(named.map(name), name || undefined, key, value));
}

function readEvent(parent: Fields, pair: Pair): Event {
  const fields = parent.map(pair.name);
  const targets = fields.map('targets');
  return {
    name: pair.name,
    ...parent.written(pair),
    actions: fields.strings('actions'),
    statuses: fields.strings('statuses'),
    blocks: fields.strings('blocks'),
    slackChannels: targets.map('slack').strings('channels'),
    webhookUrl: targets.map('webhook').string('url'),
  };
}

import { posix } from 'node:path';
import { isScalar, parseAllDocuments, visit } from 'yaml';
import type { Environment } from './model.js';
import { kindOf } from './refusal.js';
import { SECTIONS } from './registry.js';

/** What a file says of a block or a capability. */
export interface Declared {
  name: string;
  /** The category that its module must have. */
  category: string;
  module?: string;
  version: string;
  vars: Record<string, unknown>;
  connections: Record<string, { block: string; env?: string; stack?: string }>;
}

export interface DeclaredBlock extends Declared {
  type: string;
  isShared: boolean;
  framework?: string;
  classification?: string;
  dnsTemplate?: string;
  environment: Record<string, string>;
  capabilities: (Declared & { namespace?: string })[];
}

export interface DeclaredEvent {
  name: string;
  actions?: string[];
  statuses?: string[];
  blocks?: string[];
  slackChannels?: string[];
  webhookUrl?: string;
}

export interface IacFile {
  path: string;
  /** `config`, `previews` or an environment's name. */
  name: string;
  blocks: DeclaredBlock[];
  events: DeclaredEvent[];
}

/** The config files among a repository's paths. Read apart from the product's own reader, so that each checks the other. */
export function readIacFiles(files: Record<string, string>): IacFile[] {
  return Object.entries(files)
    .filter(([path]) => /(^|\/)\.nullstone\/(stacks\/[^/]+\/)?(?!module\.|active-workspace\.)[^/]+\.ya?ml$/.test(path))
    .map(([path, text]) => {
      try {
        return { path, name: posix.parse(path).name, ...readFile(text) };
      } catch (error) {
        throw new Error(`${path}: ${(error as Error).message.split('\n')[0]}`, { cause: error });
      }
    });
}

/** The base, then the overrides that an environment reads. */
export function layersFor(files: IacFile[], env: Environment): IacFile[] {
  const names = ['config', env.type === 'PreviewEnv' ? 'previews' : env.name];
  return names.flatMap((name) => files.filter((file) => file.name === name));
}

function readFile(source: string): Pick<IacFile, 'blocks' | 'events'> {
  const [document] = parseAllDocuments(source, { merge: true, logLevel: 'silent' });
  if (!document) throw new Error('the file is empty');
  if (document.errors[0]) throw document.errors[0];
  // Outside `vars`, Go reads a number or a boolean into a string field as it was written.
  visit(document, {
    Pair: (_, { key }) =>
      isScalar(key) && (key.value === 'vars' || key.value === 'is_shared') ? visit.SKIP : undefined,
    Scalar(_, node) {
      if (['number', 'boolean'].includes(typeof node.value)) node.value = node.source;
    },
  });
  const top = mapping(document.toJS());
  const blocks = Object.entries(SECTIONS).flatMap(([section, { category, type }]) =>
    Object.entries(mapping(top[section])).map(([name, value]): DeclaredBlock => {
      const block = mapping(value);
      const app: Record<string, unknown> = category === 'app' ? block : {};
      const legacyName = category === 'subdomain' ? text(block.dns_name) : undefined;
      return {
        ...declared(name, category, block),
        type,
        isShared: [true, 'yes', 'on'].includes(block.is_shared as boolean),
        framework: text(app.framework),
        classification: text(mapping(block.metadata).dataclassification),
        dnsTemplate: text(mapping(block.dns).template) ?? (legacyName && `${legacyName}.{{ NULLSTONE_ENV }}`),
        environment: mapValues(app.environment, (entry) => text(entry) ?? ''),
        capabilities: capabilitiesOf(app.capabilities),
      };
    }),
  );
  return { blocks, events: Object.entries(mapping(top.events)).map(([name, event]) => eventOf(name, mapping(event))) };
}

function eventOf(name: string, { actions, statuses, blocks, targets }: Record<string, unknown>): DeclaredEvent {
  const texts = (list: unknown): string[] | undefined => (Array.isArray(list) ? list.map(String) : undefined);
  const { slack, webhook } = mapping(targets);
  return {
    name,
    actions: texts(actions),
    statuses: texts(statuses),
    blocks: texts(blocks),
    slackChannels: texts(mapping(slack).channels),
    webhookUrl: text(mapping(webhook).url),
  };
}

function capabilitiesOf(value: unknown): DeclaredBlock['capabilities'] {
  const entries = Array.isArray(value)
    ? value.map((entry) => [text(mapping(entry).name) ?? '', entry] as const)
    : Object.entries(mapping(value));
  return entries.map(([name, entry]) => ({
    ...declared(name, 'capability', mapping(entry)),
    namespace: text(mapping(entry).namespace),
  }));
}

function declared(name: string, category: string, fields: Record<string, unknown>): Declared {
  const connections = mapValues(fields.connections, (target) => {
    if (typeof target === 'string') {
      const [block = '', env, stack, extra] = target.split('.').reverse();
      return extra === undefined ? { block, env, stack } : { block: '' };
    }
    const { block_name: block, env_name: env, stack_name: stack } = mapping(target);
    return { block: text(block) ?? '', env: text(env), stack: text(stack) };
  });
  const [module, version = 'latest'] = [text(fields.module), text(fields.module_version)];
  return { name, category, module, version, vars: mapping(fields.vars), connections };
}

function mapping(value: unknown): Record<string, unknown> {
  if (value != null && kindOf(value) !== 'object') throw new Error(`cannot read a ${kindOf(value)} as a map`);
  return (value ?? {}) as Record<string, unknown>;
}

function mapValues<T>(value: unknown, read: (entry: unknown) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(mapping(value)).map(([key, entry]) => [key, read(entry)]));
}

function text(value: unknown): string | undefined {
  if (value != null && typeof value !== 'string') throw new Error(`cannot read a ${kindOf(value)} as a string`);
  return value || undefined;
}

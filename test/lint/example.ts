// The organization that the examples of docs/rules.md and the linter's tests are checked against.
import { loadConfig } from '../../src/config/load.js';
import { parseCatalog } from '../../src/lint/catalog.js';
import { lint, type LintOptions } from '../../src/lint/lint.js';
import type { Rule } from '../../src/lint/rule.js';
import { memoryRepo } from '../../src/repo/memory.js';

export const CONFIG = '.nullstone/config.yml';
export const SETTINGS = '.github/nullstone-gitops.yml';
export const VERSION = 'version: "0.1"\n';

/** A module in the API's shape. A variable whose type ends in `!` has no default, and `?` makes a connection optional. */
export function registryModule(name: string, contract: string, { vars = {}, connections = {}, ...more } = {}) {
  const [, category, subcategory = '', providers, platform, subplatform = ''] =
    /^([^:/]+)(?::([^/]+))?\/([^/]+)\/([^:]+)(?::(.+))?$/.exec(contract)!;
  const each = (record: object, read: (text: string) => object) =>
    Object.fromEntries(Object.entries(record).map(([key, text]) => [key, read(text)]));
  const manifest = {
    variables: each(vars, (type) => ({
      type: type.replace(/^sensitive |!$/g, ''),
      default: type.endsWith('!') ? null : '',
      sensitive: type.startsWith('sensitive '),
    })),
    connections: each(connections, (text) => ({ contract: text.replace(/\?$/, ''), optional: text.endsWith('?') })),
  };
  const kind = { category, subcategory, providerTypes: providers.split(','), platform, subplatform };
  return { orgName: 'acme', name, ...kind, appCategories: [], versions: [{ version: '1.2.0', manifest }], ...more };
}

export const MODULES = [
  registryModule('service', 'app:container/aws/ecs', {
    vars: {
      cpu: 'number',
      memory: 'number',
      release: 'string',
      public: 'bool',
      ports: 'list(number)',
      labels: 'map(string)',
      health: 'object({ path = string, interval = optional(number, 30) })',
      licence: 'sensitive string',
    },
    connections: { network: 'network/aws/vpc?' },
  }),
  registryModule('site', 'app:static-site/aws/s3'),
  registryModule('function', 'app:serverless/aws/lambda', { vars: { handler: 'string!', env_vars: 'map(string)!' } }),
  registryModule('log-shipper', 'capability:telemetry/aws/logs', {
    vars: { level: 'string' },
    connections: { store: 'datastore/aws/*?' },
    appCategories: ['container'],
  }),
  registryModule('postgres', 'datastore/aws/postgres:rds', {
    vars: { storage: 'number' },
    connections: { network: 'network/aws/vpc' },
  }),
  registryModule('network', 'network/aws/vpc'),
  registryModule('gcp-network', 'network/gcp/vpc'),
];
export const CATALOG = parseCatalog(JSON.stringify(MODULES), 'the examples');

const named = (...names: string[]) => names.map((name, index) => ({ id: index + 1, name }));
export const organization = {
  module: async (source: string) => MODULES.find(({ name }) => source === `acme/${name}`),
  stacks: async () => named('primary'),
  environments: async () => named('dev', 'production'),
  blocks: async () => named('main'),
  config: async () => ({ source: 'acme/network' }),
  slackChannels: async () => ['deploys'],
};

/** Lints one base file, or several files. A config file gets its `version` line, so its own text starts at line 2. */
export function lintFiles(files: string | Record<string, string>, options: LintOptions = {}) {
  const entries = Object.entries(typeof files === 'string' ? { [CONFIG]: files } : files);
  return lint(memoryRepo(Object.fromEntries(entries.map(([path, text]) => [path, withVersion(path, text)]))), options);
}

function withVersion(path: string, text: string) {
  const isConfig = /^\.nullstone\/(?!module\.yml)/.test(path);
  return isConfig && /^[a-z]/m.test(text) && !/^version:/m.test(text) ? VERSION + text : text;
}

/** Lints one side of a rule's example. */
export async function lintExample({ example, needs }: Rule, side: '-' | '+') {
  const texts = new Map<string, string>();
  let heading = CONFIG;
  for (const line of example.split('\n').filter((line) => line[0] === side || line[0] === ' ')) {
    if (/^.# \S+\/\S+(, .*)?$/.test(line)) heading = line.slice(3);
    else texts.set(heading, `${texts.get(heading) ?? ''}${line.slice(1)}\n`);
  }
  const [files, before]: Record<string, Buffer>[] = [{}, {}];
  for (const [title, text] of texts) {
    const [path, note] = title.split(', ');
    const bytes = Buffer.from(withVersion(path, text), note === 'saved as Latin-1' ? 'latin1' : 'utf8');
    (note === 'before the change' ? before : files)[path] = bytes;
  }
  const result = await lint(memoryRepo(files), {
    catalog: needs === 'interface' ? CATALOG : undefined,
    nullstone: needs === 'key' ? organization : undefined,
    before: needs === 'base' ? await loadConfig(memoryRepo(before)) : undefined,
  });
  return { ...result, texts: Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path, String(bytes)])) };
}

/** Findings as `line severity rule`, led by the file's name where that is not the base. */
export function brief(diagnostics: { file: string; line: number; severity: string; rule: string }[]) {
  return diagnostics.map(
    ({ file, line, severity, rule }) =>
      `${file === CONFIG ? '' : `${file.split('/').at(-1)}:`}${line} ${severity} ${rule}`,
  );
}

/** A base whose app `api` has these lines, the first of them at line 5. */
export function app(...lines: string[]) {
  return `apps:\n  api:\n    module: acme/service\n${lines.map((line) => `    ${line}\n`).join('')}`;
}

/** A base, and an override of `api` with these lines, the first of them at line 4. */
export function overridden(base: string, ...lines: string[]) {
  return { [CONFIG]: base, '.nullstone/dev.yml': `apps:\n  api:\n${lines.map((line) => `    ${line}\n`).join('')}` };
}

import type { Block, Expression } from '../../modules/hcl-body.js';
import { mockDefaults, type CloudReads } from './cloud.js';
import { blockText, quoted, type Value } from './hcl-text.js';
import type { NullstoneData, Survey } from './survey.js';
import type { Usage } from './usage.js';
import { madeUp } from './values.js';

/** What a module sets on Nullstone's data sources. A mock may only give the rest. */
const CONNECTION_INPUTS = ['name', 'type', 'contract', 'optional', 'via'];
const WORKSPACE: [string, Value][] = [
  ['stack_id', '1'],
  ['stack_name', quoted('mock-stack')],
  ['block_id', '1'],
  ['block_name', quoted('mock-block')],
  ['block_ref', quoted('mock-ref')],
  ['env_id', '1'],
  ['env_name', quoted('dev')],
];

const INTRODUCTION = `# Plans the module with mocks, so it needs no credentials and creates nothing.
# Every value here is made up. Change those that your module is particular about.`;
const ADVICE = `# This run passes when the module can be planned. Add what must be true of the plan:
#
# assert {
#   condition     = output.port == 8080
#   error_message = "The app must listen on port 8080."
# }`;

/** The text of a test file that plans the module without credentials. */
export function firstTest({ providers, data, variables, cloud }: Survey): string {
  const values = variables.flatMap(({ block, usage }): [string, Value][] => {
    const [name = ''] = block.labels;
    return needsValue(block, usage) ? [[name, madeUp(name, usage, block.attributes.get('type'))]] : [];
  });
  const sections = [
    INTRODUCTION,
    ...providers.map((provider) => mockProvider(provider, cloud)),
    ...data.map(overrideData),
    ...(values.length > 0 ? [blockText('variables', new Map(values))] : []),
    blockText('run "plans"', new Map([['command', 'plan']]), [ADVICE]),
  ];
  return `${sections.join('\n\n')}\n`;
}

export function overrideData({ address, block, usage }: NullstoneData): string {
  const values = new Map(block.labels[0] === 'ns_workspace' ? WORKSPACE : []);
  const inputs = [...block.attributes.keys(), ...(isConnection(block) ? CONNECTION_INPUTS : [])];
  if (isConnection(block)) values.set('outputs', new Map());
  for (const [name, field] of usage.fields) {
    if (name === 'outputs') values.set(name, madeUp(name, { ...field, kind: 'map' }));
    else if (inputs.includes(name) || values.has(name)) continue;
    // A module looks each of these keys up among the secrets, of which a test has none.
    else values.set(name, name.endsWith('secret_keys') ? [] : madeUp(name, field, providerType(name)));
  }
  return blockText('override_data', new Map<string, Value>([['target', address]]).set('values', values));
}

export function isConnection({ labels: [type] }: Block): boolean {
  return type === 'ns_connection' || type === 'ns_app_connection';
}

/** The provider's maps hold text, whatever their keys suggest. */
function providerType(attribute: string): Expression | undefined {
  const place = { line: 1, column: 1, start: 0 };
  const text: Expression = { ...place, kind: 'other', text: 'string', items: [] };
  const isMap = /(?:tags|labels|variables|secrets|refs)$/.test(attribute);
  return isMap ? { ...place, kind: 'call', text: 'map(string)', name: 'map', items: [text] } : undefined;
}

function mockProvider(address: string, cloud: CloudReads): string {
  const [name = '', alias] = address.split('.');
  const defaults = name === 'ns' ? [] : mockDefaults(name, cloud);
  return blockText(`mock_provider ${quoted(name)}`, new Map(alias ? [['alias', quoted(alias)]] : []), defaults);
}

/** Nullstone fills some maps whose default is empty, such as a capability's `app_metadata`. */
function needsValue({ attributes }: Block, { fields }: Usage): boolean {
  const fallback = attributes.get('default');
  return !fallback || (/^\{\s*\}$/.test(fallback.text) && [...fields.values()].some(({ needed }) => needed));
}

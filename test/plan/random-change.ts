// Two versions of a configuration that needs no provider download, with keys and values that look like a plan's text.
import fc from 'fast-check';
import { ACTIONS, NO_CHANGES, planText } from './logs.js';

const LOOKALIKE = `EOT\n${planText([{ action: 'delete', address: 'aws_db_instance.main' }])}${NO_CHANGES}Error: no\n╷\n│ Error: no\n╵\n`;
const KEYS = [
  'a',
  'b c',
  'x will be destroyed',
  'say "hi"',
  'a.b[0]',
  'café 日本',
  'back\\',
  'a" has moved to "b',
  'line\nbreak',
  '(deposed object 1)',
  '<b>|`',
];
const FATES = [
  'keep',
  'create',
  'delete',
  'update',
  'replace',
  'request',
  'trigger',
  'taint',
  'depose',
  'move',
  'move and update',
  'import',
  'import and update',
  'forget',
  'keys',
  'count',
  'read',
];

const text = fc.oneof(
  fc.constantFrom(LOOKALIKE, `a\r${ACTIONS}\n- b\n+ c`, '"x" # forces replacement', '<<-EOT', '{', ''),
  fc.stringMatching(/^[ -#&-Z]{0,12}$/),
);
const value = fc.oneof(
  text,
  fc.integer(),
  fc.array(text, { maxLength: 3 }),
  fc.dictionary(fc.constantFrom(...KEYS, 'Plan:', 'name', 'value', 'password'), text, { maxKeys: 3 }),
  fc.array(text, { maxLength: 2 }).map((items) => JSON.stringify({ items })),
);
const keys = fc.subarray(KEYS);
const resource = fc.record({
  fate: fc.constantFrom(...FATES),
  old: value,
  next: value,
  oldKeys: keys,
  nextKeys: keys,
  createFirst: fc.boolean(),
});
const change = fc.record({
  resources: fc.array(resource, { maxLength: 30, size: 'max' }),
  outputs: fc.array(fc.tuple(fc.option(value), fc.option(value)), { maxLength: 3 }),
  moduleKeys: fc.tuple(keys, keys),
  colour: fc.boolean(),
  // One in five changes nothing but, at most, its outputs.
  calm: fc.constantFrom(false, false, false, false, true),
});

const each = (names: string[]) => Object.fromEntries(names.map((name) => [name, 1]));
const configuration = (moduleKeys: string[]) => ({
  resource: { terraform_data: { source: { input: 0 } } as Record<string, object> },
  module: { child: { source: './child', for_each: each(moduleKeys) } },
  output: {},
});

export function randomChange(seed: number) {
  const [{ resources, outputs, moduleKeys, colour, calm }] = fc.sample(change, {
    seed: seed * 7919,
    numRuns: 1,
    unbiased: true,
  });
  const [before, after] = [configuration(moduleKeys[0]), configuration(moduleKeys[calm ? 0 : 1])];
  const extra = { moved: [] as object[], import: [] as object[], removed: [] as object[], data: [] as object[] };
  const flags = colour ? [] : ['-no-color'];
  const fates = new Map<string, string>();
  if (!calm) after.resource.terraform_data.source = { input: 1 };

  resources.forEach(({ fate: drawn, old, next, oldKeys, nextKeys, createFirst }, index) => {
    const [name, fate] = [`r${index}`, calm ? 'keep' : drawn];
    const [address, lifecycle] = [`terraform_data.${name}`, { create_before_destroy: createFirst }];
    const [was, now] = [before.resource.terraform_data, after.resource.terraform_data];
    fates.set(name, fate);
    was[name] = { input: old, lifecycle };
    now[name] = { input: fate.includes('update') ? next : old, lifecycle };
    if (fate.startsWith('move')) {
      was[`${name}_old`] = was[name];
      extra.moved.push({ from: `${address}_old`, to: address });
    }
    if (fate.startsWith('import')) extra.import.push({ to: address, id: `id "${index}"` });
    if (fate === 'import') now[name] = {};
    if (fate === 'create' || /^(move|import)/.test(fate)) delete was[name];
    if (fate === 'delete' || fate === 'forget') delete now[name];
    if (fate === 'forget') extra.removed.push({ from: address, lifecycle: { destroy: false } });
    if (fate === 'replace') now[name] = { input: next, triggers_replace: [next], lifecycle };
    if (fate === 'request') flags.push(`-replace=${address}`);
    if (fate === 'trigger') now[name] = { input: old, lifecycle: { replace_triggered_by: ['terraform_data.source'] } };
    if (fate === 'keys')
      [was[name], now[name]] = [{ for_each: each(oldKeys) }, { for_each: each(nextKeys), input: next }];
    if (fate === 'count') [was[name], now[name]] = [{ count: oldKeys.length % 4 }, { count: nextKeys.length % 4 }];
    if (fate === 'read')
      extra.data.push({
        terraform_remote_state: { [name]: { backend: 'local', depends_on: ['terraform_data.source'] } },
      });
  });
  outputs.forEach(([old, next], index) => {
    if (old !== null) before.output[`o${index}`] = { value: old };
    if (next !== null) after.output[`o${index}`] = { value: next };
  });

  const files = (main: object) => ({
    'main.tf.json': JSON.stringify(main, (key, item) =>
      key === 'output' && !Object.keys(item).length ? undefined : item,
    ),
    'child/main.tf': 'resource "terraform_data" "inner" {}\n',
  });
  return {
    before: files(before),
    after: files({ ...after, ...Object.fromEntries(Object.entries(extra).filter(([, blocks]) => blocks.length > 0)) }),
    flags,
    /** Leaves in the state what failed applies do. */
    damage(state) {
      for (const { name, instances } of state.resources) {
        if (fates.get(name) === 'taint') instances[0].status = 'tainted';
        if (fates.get(name) === 'depose') instances.push({ ...instances[0], deposed: '00c0ffee' });
      }
      return state;
    },
  };
}

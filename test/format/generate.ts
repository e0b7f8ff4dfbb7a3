import fc from 'fast-check';
import { Document, isCollection, isMap, isScalar, visit } from 'yaml';

// Few names and values, so that an override often meets its base and often repeats it.
const one = fc.constantFrom;
const mapOf = (names: string[], value) => fc.dictionary(one(...names), value, { maxKeys: 3, noNullPrototype: true });
const someOf = (fields) =>
  fc
    .shuffledSubarray(Object.keys(fields))
    .chain((keys) => fc.record(Object.fromEntries(keys.map((key) => [key, fields[key]])), { noNullPrototype: true }));

const target = fc.oneof(
  one('db', 'dev.db', 'web.dev.db', 'web.prod.db', 'global.global.d', 'a.b.c.d', null),
  someOf({ block_name: one('db', '1'), env_name: one('dev'), stack_name: one('web', 'other') }),
);
const use = {
  module: one('a/x', 'a/x', 'a/y'),
  module_version: one('latest', '1.0.0'),
  connections: mapOf(['c', 'd'], target),
  vars: mapOf(['n', 'm'], one(1, '1', null, 'two\nlines\n', 'kept\n\n', ['# no comment'], { k: 1 })),
};
const capability = { ...use, namespace: one('n') };
const named = fc.tuple(someOf(capability), one('p', 'q', 'r'), fc.boolean());
const block = someOf({
  ...use,
  environment: mapOf(['A', 'B'], one('1', 1, '{{ X }}')),
  metadata: one({ dataclassification: 'critical' }, {}),
  dns: one({ template: 't' }, { template: 'u' }),
  dns_name: one('t'),
  is_shared: fc.boolean(),
  capabilities: fc.oneof(
    mapOf(['p', 'q'], someOf(capability)),
    fc.array(someOf({ ...capability, name: one('p', 'q') }), { maxLength: 2 }),
    fc.array(
      named.map(([fields, name, first]) => (first ? { name, ...fields } : { ...fields, name })),
      { maxLength: 2 },
    ),
  ),
});
const event = someOf({
  actions: one(['a'], []),
  blocks: one(['a'], []),
  targets: one({ slack: { channels: ['c'] } }, {}),
});
const content = someOf({
  version: one('0.1'),
  'x-note': one('text'),
  events: mapOf(['e'], event),
  subdomains: mapOf(['s'], block),
  apps: mapOf(['a', 'b'], block),
  networks: mapOf(['n', 'a'], block),
});

/** The data as YAML in a layout that `dice` decides: comments, blank lines, brackets, anchors and merges. */
function write(data, dice: number[]) {
  let throws = 0;
  const chance = (percent: number) => (dice[throws++ % dice.length] + 7 * throws) % 100 < percent;
  const document = new Document(data, { aliasDuplicateObjects: false });
  const commented = chance(70) ? 10 : 0;
  const maps = new Map();
  visit(document, {
    Pair(_, { key, value }, path) {
      if (path.some((parent) => parent.flow)) return;
      if (chance(commented)) key.commentBefore = ` above ${throws}`;
      if (chance(10)) key.spaceBefore = true;
      if (isScalar(value) && chance(commented)) value.comment = ` beside ${throws}`;
      if (isCollection(value) && chance(15)) value.flow = true;
      else if (isCollection(value) && value.items.length > 0 && chance(commented / 2))
        value.comment = ` below ${throws}`;
    },
    Map(_, map, path) {
      const kind = `${path.length} ${path.length > 5 ? path.at(-1).key : ''}`;
      const earlier = maps.get(kind);
      if (!isMap(earlier)) maps.set(kind, map);
      else if (chance(8)) return document.createAlias(earlier);
      else if (chance(9)) map.items.push(document.createPair('<<', document.createAlias(earlier)));
    },
  });
  const text = document.toString({ indentSeq: chance(60), indent: chance(70) ? 2 : 4, directives: chance(20) });
  return (chance(20) ? text.replace(/\n$/, '') : text).replaceAll('\n', chance(20) ? '\r\n' : '\n');
}

/** A copy of `base` with parts left out or changed to `other`'s, as people write an override. */
function blend(base, other, dice: number[], depth = 0) {
  if (typeof base !== 'object' || base === null || Array.isArray(base)) return base;
  const entries = Object.entries({ ...other, ...base }).flatMap(([key, value], index) => {
    const roll = dice[(depth * 5 + index) % dice.length];
    return roll < 15
      ? []
      : [[key, roll < 35 ? (other?.[key] ?? value) : blend(value, Object(other?.[key]), dice, depth + 1)]];
  });
  return Object.fromEntries(entries.filter(([key]) => !/^\d/.test(key)));
}

const dice = fc.array(fc.noBias(fc.nat(99)), { minLength: 31, maxLength: 31 });

/** A folder of config files, by path under `.nullstone/`. */
export const folders = fc
  .tuple(one('', 'stacks/web/'), content, content, dice, dice, dice)
  .map(([dir, base, other, a, b, c]) => ({
    [`${dir}config.yml`]: write(base, a),
    [`${dir}dev.yml`]: write(blend(base, other, a), b),
    [`${dir}previews.yml`]: write(blend(other, base, b), c),
  }));

import { expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { loadConfig } from '../../src/config/load.js';
import { SECTIONS } from '../../src/config/model.js';
import { readYaml } from '../../src/yaml/read.js';
import { CONFIG_SCHEMA, MODULE_SCHEMA, schemaFaults, type Schema } from '../../src/lint/schema.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { CONFIG } from './example.js';

const KEYWORDS =
  /^(\$schema|\$ref|title|description|type|anyOf|enum|pattern|properties|patternProperties|propertyNames|additionalProperties|required|items|definitions)$/;

function subschemas(schema: Schema): Schema[] {
  const { properties = {}, definitions = {}, patternProperties = {}, anyOf = [] } = schema;
  const inner = [properties, definitions, patternProperties, anyOf].flatMap(Object.values);
  inner.push(schema.items, schema.propertyNames, schema.additionalProperties);
  return [schema, ...inner.filter((it) => typeof it === 'object').flatMap(subschemas)];
}

/** Data that mostly follows a schema, with a wrong key, kind or value here and there. */
function near(given: Schema, top: Schema): fc.Arbitrary<unknown> {
  const schema = given.$ref ? top.definitions[given.$ref.split('/').at(-1)] : given;
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map((option) => near(option, top)));
  const type = [schema.type].flat()[0];
  const often = (usual: fc.Arbitrary<unknown>, ...rare: unknown[]) =>
    fc.oneof({ weight: 25, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
  let right: fc.Arbitrary<unknown> = fc.constantFrom(
    ...(schema.enum ?? (type === 'boolean' ? [true] : ['a/b', 'a', 'a:b'])),
  );
  if (type === 'array') right = fc.array(near(schema.items, top), { maxLength: 2 });
  else if (schema.properties) {
    const fields = Object.entries(schema.properties).map(([key, inner]) => [key, near(inner, top)]);
    const few = fc.array(fc.constantFrom(...Object.keys(schema.properties)), { maxLength: 3 });
    right = fc
      .tuple(fc.record(Object.fromEntries(fields)), few, often(fc.constant({}), { nope: 1 }, { 'x-a': 1 }))
      .map(([all, kept, more]) => ({
        ...Object.fromEntries([...(schema.required ?? []), ...kept].map((key) => [key, all[key]])),
        ...more,
      }));
  } else if (type === 'object') {
    right = fc.dictionary(often(fc.constant('a'), 'A-1'), near(schema.additionalProperties ?? {}, top), {
      maxKeys: 1,
    });
  }
  return often(right, 'w.x.y.z/', ['w'], { w: 'x' }, {});
}

const samples = (schema: Schema) =>
  fc.sample(near(schema, schema), { seed: 3, numRuns: 400 }).map((data) => JSON.stringify(data));

test.each([CONFIG_SCHEMA, MODULE_SCHEMA])(
  '$title is described throughout, in keywords that the linter follows',
  (schema) => {
    for (const part of subschemas(schema)) {
      expect(Object.keys(part).filter((keyword) => !KEYWORDS.test(keyword))).toEqual([]);
      expect(part.$ref ?? part.description ?? part.title).toEqual(expect.any(String));
      if (part.pattern) expect(part.title).toEqual(expect.any(String));
    }
  },
);

test.each([CONFIG_SCHEMA, MODULE_SCHEMA])(
  '$title gives a JSON Schema validator the verdicts of the linter',
  (schema) => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    const verdicts = samples(schema).map((text) => {
      const valid = validate(JSON.parse(text));
      expect([text, schemaFaults(readYaml(CONFIG, text), schema).length === 0]).toEqual([text, valid]);
      return valid;
    });
    expect(new Set(verdicts)).toEqual(new Set([true, false]));
  },
);

test('the schema has the sections of the model, and refuses every shape that the model cannot read', async () => {
  expect(Object.keys(CONFIG_SCHEMA.properties!)).toEqual(['version', 'events', ...SECTIONS]);
  const configs = await Promise.all(samples(CONFIG_SCHEMA).map((text) => loadConfig(memoryRepo({ [CONFIG]: text }))));
  const misshapen = configs.flatMap(({ files }) => files).filter((file) => file.misshapen.length > 0);
  expect(misshapen.length).toBeGreaterThan(10);
  for (const file of misshapen) expect(schemaFaults(file, CONFIG_SCHEMA).map(({ kind }) => kind)).toContain('type');
});

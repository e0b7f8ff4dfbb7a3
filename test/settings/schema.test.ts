import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { schemaFaults } from '../../src/settings/check-schema.js';
import { readYaml } from '../../src/yaml/read.js';

const SCHEMA = JSON.parse(readFileSync('schemas/settings.schema.json', 'utf8'));
const FOLLOWED =
  /^(\$ref|allOf|type|const|enum|pattern|minimum|minItems|items|required|propertyNames|properties|additionalProperties)$/;
const ANNOTATION = /^(\$schema|title|description|default|definitions)$/;

function subschemas(schema): object[] {
  const { properties = {}, definitions = {}, allOf = [], items, propertyNames, additionalProperties } = schema;
  const inner = [properties, definitions, ...allOf].flatMap(Object.values);
  inner.push(items, propertyNames, additionalProperties);
  return [schema, ...inner.filter((it) => typeof it === 'object').flatMap(subschemas)];
}

/** Data that mostly follows a schema, with a wrong key, kind or value here and there. */
function near(given): fc.Arbitrary<unknown> {
  const schema = given.$ref ? SCHEMA.definitions[given.$ref.split('/').at(-1)] : given;
  const wrong = fc.constantFrom('', 'x', '5m', -1, 0, 1.5, true, [], [null], ['x'], {}, { 'no pe': 1 });
  return fc.oneof({ weight: 12, arbitrary: right(schema) }, { weight: 1, arbitrary: wrong });
}

function right(schema): fc.Arbitrary<unknown> {
  const { allOf, items, properties, required = [], additionalProperties } = schema;
  if (allOf)
    return fc.oneof(
      ...allOf.map((it) =>
        right({
          ...it.then,
          properties: { ...it.then.properties, ...it.if.properties },
          required: ['tool', ...(it.then.required ?? [])],
        }),
      ),
    );
  if (items) return fc.array(near(items), { maxLength: 2 });
  if (properties) {
    const fields = Object.entries(properties).map(([key, inner]) => [key, near(inner)]);
    return fc.record(Object.fromEntries(fields), { requiredKeys: required });
  }
  if (additionalProperties)
    return fc.dictionary(fc.constantFrom('a', 'b', '1a'), near(additionalProperties), { maxKeys: 1 });
  return fc.constantFrom(...(schema.enum ?? [schema.const ?? (schema.type === 'boolean' ? true : 2)]));
}

test('the schema uses only keywords that the check follows', () => {
  const keywords = subschemas(SCHEMA).flatMap(Object.keys);
  expect(keywords.filter((keyword) => !FOLLOWED.test(keyword) && !ANNOTATION.test(keyword))).toEqual([]);
});

test('the check finds as many faults as ajv', () => {
  const validate = new Ajv({ allErrors: true, allowUnionTypes: true }).compile(SCHEMA);
  const counts = fc.sample(right(SCHEMA), { seed: 5, numRuns: 1500 }).map((data) => {
    const text = JSON.stringify(data);
    validate(JSON.parse(text));
    // ajv reports these two beside the fault that is inside them.
    const theirs = (validate.errors ?? []).filter(({ keyword }) => !/^(if|propertyNames)$/.test(keyword));
    expect([text, schemaFaults(readYaml('settings.yml', text).root, Infinity).length]).toEqual([text, theirs.length]);
    return theirs.length;
  });
  expect(counts.filter((count) => count === 0).length).toBeGreaterThan(20);
  expect(counts.filter((count) => count > 0).length).toBeGreaterThan(500);
});

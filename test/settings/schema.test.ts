import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import fitsSchema from '../../src/settings/fits.generated.js';

const SCHEMA = JSON.parse(readFileSync('schemas/settings.schema.json', 'utf8'));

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

test('the small validator passes the same data as the schema itself', () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(SCHEMA);
  const samples = fc.sample(right(SCHEMA), { seed: 5, numRuns: 3000 }).map((data) => JSON.parse(JSON.stringify(data)));
  expect(samples.filter((data) => fitsSchema(data) !== validate(data))).toEqual([]);
  const valid = samples.filter((data) => validate(data)).length;
  expect(Math.min(valid, samples.length - valid)).toBeGreaterThan(40);
});

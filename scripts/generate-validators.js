// Compiles the settings schema ahead of time: compiling it at run time would double the CLI's start-up.
import { readFileSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { transformSync } from 'esbuild';

const source = 'schemas/settings.schema.json';
const isAnnotation = (key, value) => key === 'default' || (key === 'description' && typeof value === 'string');
const schema = JSON.parse(readFileSync(source, 'utf8'), (key, value) => (isAnnotation(key, value) ? undefined : value));
const options = { allowUnionTypes: true, messages: false, code: { source: true, esm: true } };

// ajv copies every earlier error for each failing `$ref`, which is quadratic in a list of wrong items.
write(
  'validate',
  compile(schema, { allErrors: true, inlineRefs: false, verbose: true }).replace(
    /vErrors\.concat\((\w+\.errors)\)/g,
    '($1.forEach((error) => vErrors.push(error)), vErrors)',
  ),
);

// Most of that code describes errors, so a far smaller validator first says whether there are any. Under a `not` ajv
// describes none, unless a `$ref` leads out of it.
const { definitions, ...top } = schema;
const inlined = (part) =>
  JSON.parse(JSON.stringify(part), (_, value) =>
    value?.$ref ? inlined(definitions[value.$ref.split('/').at(-1)]) : value,
  );
write('fits', compile({ not: { not: inlined(top) } }));

function compile(given, more) {
  const ajv = new Ajv({ ...options, ...more });
  return standaloneCode(ajv, ajv.compile(given));
}

function write(name, script) {
  const { code } = transformSync(script, { minify: true, format: 'esm', lineLimit: 120 });
  writeFileSync(
    `src/settings/${name}.generated.ts`,
    `// Generated from ${source} by scripts/generate-validators.js.\n// @ts-nocheck\n${code}`,
  );
}

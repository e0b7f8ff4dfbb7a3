// Compiles the settings schema ahead of time: compiling it at run time would double the CLI's start-up.
import { readFileSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { transformSync } from 'esbuild';

const source = 'schemas/settings.schema.json';
const isAnnotation = (key, value) => key === 'default' || (key === 'description' && typeof value === 'string');
const schema = JSON.parse(readFileSync(source, 'utf8'), (key, value) => (isAnnotation(key, value) ? undefined : value));
const ajv = new Ajv({
  allErrors: true,
  allowUnionTypes: true,
  inlineRefs: false,
  messages: false,
  verbose: true,
  code: { source: true, esm: true },
});
// ajv copies every earlier error for each failing `$ref`, which is quadratic in a list of wrong items.
const linear = standaloneCode(ajv, ajv.compile(schema)).replace(
  /vErrors\.concat\((\w+\.errors)\)/g,
  '($1.forEach((error) => vErrors.push(error)), vErrors)',
);
const { code } = transformSync(linear, { minify: true, format: 'esm', lineLimit: 120 });
writeFileSync(
  'src/settings/validate.generated.ts',
  `// Generated from ${source} by scripts/generate-validators.js.\n// @ts-nocheck\n${code}`,
);

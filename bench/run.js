// Prints each benchmark beside its goal. Arguments pick some of the groups below.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const GROUPS = [
  'startup',
  'scale',
  'remote',
  'requests',
  'plans',
  'aws',
  'delivery',
  'history',
  'import',
  'waiting',
  'service',
  'endurance',
  'logs',
  'editor',
  'files',
];
const picked = process.argv.slice(2);
const unknown = picked.find((name) => !GROUPS.includes(name));
if (unknown) throw new Error(`No group "${unknown}". The groups are ${GROUPS.join(', ')}.`);

// The stand-ins are TypeScript.
const outfile = resolve('.cache/bench-sandbox.mjs');
await build({
  stdin: {
    contents: ['stand-ins', 'runner', 'folder', 'mock-aws', 'nullstone/run-files']
      .map((name) => `export * from './${name}.js';`)
      .join(''),
    resolveDir: 'sandbox',
  },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
const sandbox = await import(pathToFileURL(outfile).href);

console.log('| Work | Measured | Goal | Met |\n| --- | --- | --- | --- |');
for (const group of picked.length > 0 ? picked : GROUPS) {
  for (const { work, measured, target = '', met } of await (await import(`./${group}.js`)).run(sandbox)) {
    console.log(`| ${work} | ${measured} | ${target} | ${met === undefined ? '' : met ? 'yes' : '**no**'} |`);
  }
}

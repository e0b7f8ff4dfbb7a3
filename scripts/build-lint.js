// Editors and hooks run `lint` on every save, so it is bundled on its own, as CommonJS. Split beside the other commands
// it falls into some thirty ES modules, and Node loads all that a built-in offers when an ES module imports it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const ENTRY = 'src/cli/lint.ts';
/**
 * What gets a file of its own, `lint-<name>.cjs`, beside `lint.cjs`. Node scans all of a file that it loads, so code that
 * only some runs import is kept apart. Other code is copied into each file that uses it, which errors must not be: they
 * are told apart by `instanceof`.
 */
const PARTS = {
  failure: 'src/failure.ts',
  'module-error': 'src/modules/error.ts',
  credentials: 'src/cli/credentials.ts',
  diagnostics: 'src/report/diagnostics.ts',
  hcl: 'src/modules/hcl.ts',
  'hcl-json': 'src/modules/hcl-json.ts',
  'merge-base': 'src/cli/merge-base.ts',
  redact: 'src/plan/redact.ts',
  'schema-faults': 'src/settings/schema-faults.ts',
  'shared-code': 'src/modules/shared-code.ts',
  uses: 'src/modules/uses.ts',
  version: 'src/modules/version.ts',
  undici: 'undici',
  ws: 'ws',
};

/** Whether an import that esbuild resolves names `source`, which is a file of ours or a package. */
export const isImportOf = (source, { path, resolveDir }) =>
  path.startsWith('.') ? resolve(resolveDir, path.replace(/js$/, 'ts')) === resolve(source) : path === source;

const partsApart = {
  name: 'each part is loaded from its own file',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, (request) => {
      const name = Object.keys(PARTS).find((part) => isImportOf(PARTS[part], request));
      return name && request.kind !== 'entry-point' ? { path: `./lint-${name}.cjs`, external: true } : undefined;
    }),
};

const schemasAsText = {
  name: 'schemas are parsed as JSON, which is quicker than as code',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.schema\.json$/ }, ({ path }) => {
      const json = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
      return { contents: `export default JSON.parse(${JSON.stringify(json)});` };
    }),
};

/** For the other bundles: their imports of the command load its own file. */
export const lintFromItsOwnFile = {
  name: 'lint is bundled on its own',
  setup(bundler) {
    bundler.onResolve({ filter: /\/lint\.js$/ }, (request) =>
      isImportOf(ENTRY, request) ? { path: 'lint', namespace: 'own' } : undefined,
    );
    bundler.onResolve({ filter: /./, namespace: 'own' }, ({ path }) => ({ path, external: true }));
    // An `import` would first scan the whole file for its exports.
    bundler.onLoad({ filter: /./, namespace: 'own' }, () => ({
      contents: "export const { lintCommand } = require('./lint.cjs');",
    }));
  },
};

/** `shared` are the options of every bundle. */
export async function buildLint(shared) {
  const parts = Object.entries(PARTS).map(([name, source]) => [`lint-${name}`, source]);
  const result = await build({
    ...shared,
    entryPoints: { lint: ENTRY, ...Object.fromEntries(parts) },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    // Its ES build declares a `require` of its own, which its imports would then call before it is set.
    alias: { 'web-tree-sitter': createRequire(import.meta.url).resolve('web-tree-sitter') },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url', PARSER_HASH: JSON.stringify(await parserHash(shared)) },
    banner: { js: "'use strict';const __url=require('node:url').pathToFileURL(__filename).href;" },
    plugins: [partsApart, schemasAsText],
  });
  refuseCopiedErrors(result.metafile);
  return result;
}

function refuseCopiedErrors({ outputs }) {
  const sources = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((source) => source.startsWith('src/') && inputs[source].bytesInOutput > 0),
  );
  const copied = sources.filter(
    (source, index) => sources.indexOf(source) < index && /\bclass \w+ extends /.test(readFileSync(source, 'utf8')),
  );
  if (copied.length > 0)
    throw new Error(`More than one file of lint would define the errors of ${copied.join(', ')}. Add it to PARTS.`);
}

/** Names the code and the grammar that parse Terraform files, so that the cache drops the results of other versions. */
async function parserHash(shared) {
  const { outputFiles } = await build({
    ...shared,
    stdin: {
      contents: `export * from './src/modules/parse-cache.js';
        export { default } from '@tree-sitter-grammars/tree-sitter-hcl/tree-sitter-hcl.wasm';`,
      resolveDir: '.',
    },
    format: 'esm',
    loader: { '.wasm': 'base64' },
    write: false,
  });
  return createHash('sha256').update(outputFiles[0].contents).digest('hex').slice(0, 16);
}

// Bundles the fronts into dist/, or into the folder given as the first argument.
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildLint, isImportOf, lintFromItsOwnFile } from './build-lint.js';
import { writeDeclarations } from './declarations.js';
import { noticesFor } from './notices.js';

const outdir = process.argv[2] ?? 'dist';
// The files that Node is started on, and the library's path. They are CommonJS, so that `lint` runs without the loader
// of ES modules, which would be a tenth of its time. One package.json says so for all of them.
const starters = {
  cli: 'src/cli/main.ts',
  action: 'src/action/start.ts',
  post: 'src/action/start-post.ts',
  index: 'src/index-commonjs.ts',
};
const entries = {
  program: 'src/cli/program.ts',
  action: 'src/action/main.ts',
  post: 'src/action/post.ts',
  index: 'src/index.ts',
};
const assets = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/@tree-sitter-grammars/tree-sitter-hcl/tree-sitter-hcl.wasm',
  'node_modules/node-sqlite3-wasm/dist/node-sqlite3-wasm.wasm',
];

for (const script of readdirSync('scripts').filter((name) => name.startsWith('generate-'))) await import(`./${script}`);

rmSync(outdir, { recursive: true, force: true });
const shared = {
  outdir,
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  preserveSymlinks: true,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};
// GitHub's toolkit brings two copies of undici for requests that it never makes here, since Octokit is given our own
// fetch. Loading them would take longer than most runs of the Action. On import it only constructs a ProxyAgent.
const toolkitWithoutUndici = {
  name: "the toolkit's undici is left out",
  setup(bundler) {
    bundler.onResolve({ filter: /^undici$/ }, ({ importer }) =>
      /[\\/]@actions[\\/]/.test(importer) ? { path: 'undici', namespace: 'left-out' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({
      contents: `export class ProxyAgent {}
        export function fetch() { throw new Error("The toolkit's fetch is not bundled."); }`,
    }));
  },
};
const entriesAsModules = {
  name: 'a starter imports its entry from the ES bundle',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, (request) => {
      const name = Object.keys(entries).find((entry) => isImportOf(entries[entry], request));
      return name ? { path: `./${name}.mjs`, external: true } : undefined;
    }),
};
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: entries,
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    chunkNames: '[name]-[hash]',
    external: ['libsql', 'pg-native'],
    banner: {
      js: "import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;",
    },
    plugins: [toolkitWithoutUndici, lintFromItsOwnFile],
  }),
  build({ ...shared, entryPoints: starters, format: 'cjs', plugins: [entriesAsModules, lintFromItsOwnFile] }),
  buildLint(shared),
]);
const inputs = Object.keys(Object.assign({}, ...bundles.map(({ metafile }) => metafile.inputs)));
for (const asset of assets) cpSync(asset, join(outdir, asset.split('/').at(-1)));
writeFileSync(join(outdir, 'licenses.txt'), noticesFor([...inputs, ...assets]));
writeDeclarations(entries.index, join(outdir, 'types'));
writeFileSync(join(outdir, 'types/package.json'), '{ "type": "module" }\n');
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');

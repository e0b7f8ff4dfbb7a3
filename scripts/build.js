// Bundles the fronts into dist/, or into the folder given as the first argument.
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.js';
import { noticesFor } from './notices.js';

const outdir = process.argv[2] ?? 'dist';
const entries = {
  cli: 'src/cli/main.ts',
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
const options = {
  outdir,
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  chunkNames: '[name]-[hash]',
  external: ['libsql', 'pg-native'],
  preserveSymlinks: true,
  banner: {
    js: "import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;",
  },
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};
// Split beside the other commands, `lint` falls into some thirty small files, and loading them is a tenth of its time.
const ownLint = {
  name: 'lint is bundled on its own',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.?\/lint\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path) === resolve('src/cli/lint.js') ? { path: './lint.js', external: true } : undefined,
    ),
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
const { metafile } = await build({ ...options, entryPoints: entries, plugins: [toolkitWithoutUndici, ownLint] });
const lint = await build({ ...options, entryPoints: { lint: 'src/cli/lint.ts' } });
const inputs = Object.keys({ ...metafile.inputs, ...lint.metafile.inputs });
for (const asset of assets) cpSync(asset, join(outdir, asset.split('/').at(-1)));
writeFileSync(join(outdir, 'licenses.txt'), noticesFor([...inputs, ...assets]));
writeDeclarations(entries.index, join(outdir, 'types'));
writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n');

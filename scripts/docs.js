// Rewrites the reference pages from the code; with --check, fails when one has drifted.
// Each module in scripts/docs/ exports `pages()`, which resolves to { [path]: content }.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

mkdirSync('.cache', { recursive: true });
for (const name of readdirSync('scripts/docs')) {
  const outfile = resolve('.cache', `docs-${name}.mjs`);
  await build({
    entryPoints: [`scripts/docs/${name}`],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  const { pages } = await import(pathToFileURL(outfile).href);
  for (const [path, content] of Object.entries(await pages())) {
    if (existsSync(path) && readFileSync(path, 'utf8') === content) continue;
    if (process.argv.includes('--check')) {
      console.error(`${path} is out of date: run npm run docs`);
      process.exitCode = 1;
    } else writeFileSync(path, content);
  }
}

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

let loading: Promise<Parser> | undefined;

/** The one tree-sitter parser of this process. */
export function hclParser(): Promise<Parser> {
  return (loading ??= load());
}

async function load(): Promise<Parser> {
  await Parser.init({ wasmBinary: readWasm('web-tree-sitter', 'web-tree-sitter.wasm') });
  const grammar = await Language.load(readWasm('@tree-sitter-grammars/tree-sitter-hcl', 'tree-sitter-hcl.wasm'));
  return new Parser().setLanguage(grammar);
}

/** A bundle has the file beside it; the sources find it in its package. */
function readWasm(packageName: string, file: string): Buffer {
  const beside = new URL(file, import.meta.url);
  return readFileSync(existsSync(beside) ? beside : createRequire(import.meta.url).resolve(`${packageName}/${file}`));
}

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';
import { EXIT, Failure } from '../failure.js';

/** Importing node:v8 would also load everything behind its lazy exports. */
const load = createRequire(import.meta.url);
const DEFAULT_TIERING_BUDGET = process.versions.node.startsWith('20.') ? 1_800_000 : 13_000_000;

const NO_ADDRESS_SPACE =
  'The Terraform parser could not start, because it reserves about 10 GB of address space and `ulimit -v` allows less. ' +
  'Raise that limit, or set NODE_OPTIONS=--disable-wasm-trap-handler.';

let loading: Promise<Parser> | undefined;

/** The one tree-sitter parser of this process. */
export function hclParser(): Promise<Parser> {
  return (loading ??= createParser());
}

async function createParser(): Promise<Parser> {
  // After a few files V8 would start to optimize the lexer, and the process cannot exit until it is done: that takes
  // longer than all the rest of `lint`. An instance takes its budget when it is made, so no other one is affected.
  const { setFlagsFromString } = load('node:v8') as typeof import('node:v8');
  setFlagsFromString('--wasm-tiering-budget=2000000000');
  try {
    await Parser.init({ wasmBinary: readWasm('web-tree-sitter', 'web-tree-sitter.wasm') });
    const grammar = await Language.load(readWasm('@tree-sitter-grammars/tree-sitter-hcl', 'tree-sitter-hcl.wasm'));
    return new Parser().setLanguage(grammar);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new Failure(NO_ADDRESS_SPACE, EXIT.unavailable, { cause });
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${DEFAULT_TIERING_BUDGET}`);
  }
}

/** A bundle has the file beside it; the sources find it in its package. */
function readWasm(packageName: string, file: string): Buffer {
  const beside = new URL(file, import.meta.url);
  return readFileSync(existsSync(beside) ? beside : load.resolve(`${packageName}/${file}`));
}

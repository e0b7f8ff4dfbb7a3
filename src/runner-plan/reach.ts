// Tells from the code alone that a change leaves a module's hidden variables alone, which saves planning again.
import { createHash } from 'node:crypto';
import { stringifyExact } from '../exact-json.js';
import type { PackageFile } from '../modules/module.js';
import { isConfiguration } from '../modules/source.js';
import { VARIABLES_FILE } from './folder.js';
import type { Inputs } from './inputs.js';
import { nameOf, namesIn, readOutlines, sourceOf } from './outline.js';

/** A block of any other type, such as `provider` or `moved`, bears on resources that do not refer to it. */
const SELF_CONTAINED = ['resource', 'data', 'ephemeral', 'module', 'variable', 'locals', 'output'];
/** These can read what two plans of the same files need not share: other workspaces, and the text of the module's code. */
const READS_OUTSIDE =
  /^module |^(?:data|ephemeral|resource) "(?:ns_(?!workspace"|env_variables"|secret_keys")|external|local_|archive_)|\bfile\w*\s*\(|\bpath\s*\./;

interface Part {
  name: string;
  path: string;
  text: string;
  reads: Set<string>;
  isSelfContained: boolean;
}

/**
 * A digest of the blocks that a substituted variable reaches, and of all that those are made from. Where two sides
 * have the same one, they plan these blocks alike whatever the true values are, and no other block depends on them.
 * Undefined where the code does not tell.
 */
export function reachOfSubstitutes(program: string, files: PackageFile[], inputs: Inputs): string | undefined {
  if (inputs.substituted.length === 0 || inputs.substitutedInCapability) return undefined;
  const isCode = ({ path }: PackageFile): boolean => !path.includes('/') && isConfiguration(path);
  const parts = partsOf(files.filter(isCode));
  if (!parts) return undefined;

  const hidden = inputs.substituted.map((name) => `var.${name}`);
  const reached = grown(
    parts.filter(({ name }) => hidden.includes(name)),
    ({ name }) => parts.filter(({ reads }) => reads.has(name)),
  );
  if (!reached.every(({ isSelfContained }) => isSelfContained)) return undefined;
  // An override file adds to the block of the same name.
  const madeFrom = grown([...reached, ...parts.filter(({ isSelfContained }) => !isSelfContained)], (part) =>
    parts.filter(({ name }) => name === part.name || part.reads.has(name)),
  );
  if (madeFrom.some(({ text }) => READS_OUTSIDE.test(text))) return undefined;

  const values = madeFrom.flatMap(({ name }) => /^var\.(.+)/.exec(name)?.[1] ?? []);
  const hash = createHash('sha256').update(
    stringifyExact([
      program,
      hidden.toSorted(),
      madeFrom.map(({ path, text }) => [path, text]),
      values.map((name) => [inputs.variables.has(name), inputs.variables.get(name), inputs.env[`TF_VAR_${name}`]]),
    ]),
  );
  // Any other file may decide a provider's version or a variable's value.
  for (const { path, content } of files.filter((file) => !isCode(file) && file.path !== VARIABLES_FILE))
    if (!path.endsWith('.md')) hash.update(`\0${path}\0`).update(content);
  return hash.digest('hex');
}

/** Undefined where a file is broken or is JSON, or is one that only OpenTofu loads, in the place of another. */
function partsOf(code: PackageFile[]): Part[] | undefined {
  const parts: Part[] = [];
  // Of two files with one path, the later is written.
  for (const [path, content] of new Map(code.map(({ path, content }) => [path, content]))) {
    const blocks = path.endsWith('.tf') && readOutlines(content);
    if (!blocks) return undefined;
    for (const block of blocks) {
      const isSelfContained = SELF_CONTAINED.includes(block.type);
      parts.push({ name: nameOf(block), path, text: sourceOf(block), reads: namesIn(block), isSelfContained });
    }
  }
  return parts;
}

/** The parts in `start`, and all that `next` leads to from them. */
function grown(start: Part[], next: (part: Part) => Part[]): Part[] {
  const found = new Set(start);
  // A set's iterator also visits what is added on the way.
  for (const part of found) for (const other of next(part)) found.add(other);
  return [...found];
}

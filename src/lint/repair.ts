import { fileEdit, spliced, type Splice } from '../config/edit.js';
import type { ConfigFile } from '../config/model.js';
import { readYaml, type YamlFile } from '../yaml/read.js';
import type { Diagnostic, FileEdit } from '../diagnostic.js';
import type { Inspection } from './inspect.js';
import { moveBlocks, type Move } from './move-blocks.js';
import type { Fix } from './rule.js';

/** One repair can uncover another, as a respelt section does the keys in it. */
const MOST_PASSES = 10;

/** Makes the findings' repairs, and looks again until none is left. `inspect` reads the files with the given texts. */
export async function repair(
  first: Inspection,
  inspect: (texts: ReadonlyMap<string, string>) => Promise<Inspection>,
): Promise<FileEdit[]> {
  const texts = new Map<string, string>();
  let current = first;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let changed = false;
    for (const file of current.context.documents) {
      const text = repaired(
        file,
        [...current.fixes].flatMap(([finding, fix]) => (finding.file === file.path ? fix : [])),
      );
      if (text === file.text) continue;
      texts.set(file.path, text);
      changed = true;
    }
    if (!changed) break;
    current = await inspect(texts);
  }
  const edits = first.context.documents.flatMap((file) =>
    texts.has(file.path) ? fileEdit(file, texts.get(file.path) ?? '') : [],
  );
  // Two symbolic links may lead to one file.
  return edits.filter(
    (edit, index) => edit.before !== edit.after && edits.findIndex(({ file }) => file === edit.file) === index,
  );
}

/** The repair of one finding alone. Undefined where it has none, or the repair would break the file. */
export function repairOf({ context, fixes }: Inspection, finding: Diagnostic): FileEdit | undefined {
  const fix = fixes.get(finding);
  const file = context.documents.find(({ path }) => path === finding.file);
  if (!fix || !file) return undefined;
  const text = repaired(file, [fix]);
  return text === file.text ? undefined : fileEdit(file, text);
}

function repaired(file: YamlFile, fixes: readonly Fix[]): string {
  if (fixes.length === 0) return file.text;
  const splices = fixes.filter((fix): fix is Splice => 'text' in fix);
  const first = readYaml(file.path, spliced(file.text, splices));
  // Two keys that misspell the same one cannot both become it.
  const lines = first.text.split(/\r\n?|\n/);
  const repeated = new Set(
    first.diagnostics
      .filter(({ rule }) => rule === 'duplicate-key')
      .map(({ line, column, endColumn = column }) => lines[line - 1]?.slice(column - 1, endColumn - 1)),
  );
  const kept = splices.filter(({ text }) => !repeated.has(text));
  const after = kept.length === splices.length ? first : readYaml(file.path, spliced(file.text, kept));
  if (after.text !== file.text && after.root && faults(after) <= faults(file)) return after.text;
  // Blocks move in a pass of their own, since a move carries the text that the splices change.
  const moves = fixes.filter((fix): fix is Move => 'move' in fix);
  return moves.length > 0 ? moveBlocks(file as ConfigFile, moves) : file.text;
}

function faults({ diagnostics }: YamlFile): number {
  return diagnostics.filter(({ rule }) => rule !== 'unquoted-template').length;
}

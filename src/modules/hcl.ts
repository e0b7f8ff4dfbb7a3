import { parsedText, placeFinder, type Body, type Expression, type Fault, type Written } from './hcl-body.js';
import { HclError } from './hcl-extent.js';
import { readOutline } from './hcl-outline.js';
import { plainExpression } from './hcl-text.js';

const MAX_BYTES = 5 * 1024 * 1024;
/** The grammar's tree takes some hundred times the memory of its text, and never gives it back. */
const MAX_EXPRESSION = 256 * 1024;
const MAX_EXPRESSIONS = 2 * 1024 * 1024;
/** What may be a path by itself, or may have one inside it. */
const MAY_HOLD_PATH = /^(["<(]|(format|join|abspath|pathexpand)\b)|file\w*\s*\(|\b(path|local)\.|\.\.[/"]/;

/**
 * What a caller needs of a file: the top-level blocks of some types, the values that may name a path, or the outputs
 * without their values.
 */
export type Wanted = readonly string[] | 'paths' | 'outputs';

/** A value that was not understood. It counts as one that only a run can know. */
export type Doubt = Fault & { text: string };

/**
 * Reads HCL's native syntax. Blocks, brackets and quotes are read here, so a fault in them is certain. Only the values
 * go to the grammar, one at a time, which keeps memory low and a gap in the grammar from affecting any other value.
 */
export async function parseHcl(bytes: Buffer, wanted?: Wanted): Promise<{ body: Body; doubts: Doubt[] } | Fault> {
  if (bytes.length > MAX_BYTES) return { line: 1, column: 1, problem: 'it is larger than the limit of 5 MB' };
  if (bytes.includes('\r') && !bytes.includes('\n'))
    return { line: 1, column: 1, problem: 'its lines end in CR alone, and Terraform reads only LF and CRLF' };
  const source = `${parsedText(bytes)}\n`;
  let outline;
  try {
    outline = readOutline(source, wanted === 'paths' ? undefined : wanted === 'outputs' ? ['output'] : wanted);
  } catch (error) {
    if (!(error instanceof HclError)) throw error;
    return { ...placeFinder(source)(error.offset), problem: error.message };
  }
  const doubts: Doubt[] = [];
  let budget = MAX_EXPRESSIONS;
  let parse: ((value: Written) => Expression | undefined) | undefined;
  for (const { body, name, value } of outline.assignments) {
    const { line, column, start, text } = value;
    if (wanted === 'paths' && !MAY_HOLD_PATH.test(text)) continue;
    if (wanted === 'outputs' && name !== 'description' && name !== 'sensitive') continue;
    let expression = plainExpression(value);
    const limit = expression ? undefined : limitOf(text.length, budget);
    if (!expression && !limit) {
      expression = (parse ??= await loadGrammar())(value);
      budget -= text.length;
    }
    body.attributes.set(name, expression ?? { line, column, start, text, kind: 'other', items: [] });
    if (!expression)
      doubts.push({ line, column, text, problem: `the value of "${name}" ${limit ?? 'was not understood'}` });
  }
  return { body: outline.body, doubts };
}

function limitOf(length: number, budget: number): string | undefined {
  if (length > MAX_EXPRESSION) return 'is larger than the limit of 256 KB';
  return length > budget ? "is past the limit of 2 MB for a file's lists, maps and expressions" : undefined;
}

async function loadGrammar(): Promise<(value: Written) => Expression | undefined> {
  const [{ hclParser }, { parseExpression }] = await Promise.all([
    import('./hcl-parser.js'),
    import('./hcl-expression.js'),
  ]);
  const parser = await hclParser();
  return (value) => parseExpression(parser, value);
}

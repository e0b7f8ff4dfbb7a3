import { FUNCTIONS } from './functions.js';
import { piecesOf, TemplateError, Unsupported, type Token } from './tokens.js';

export type Operand = Extract<Token, { kind: 'literal' | 'word' | 'path' }> | { kind: 'group'; pipeline: Pipeline };

/** Commands joined by `|`, each a value or a function with its arguments. */
export type Pipeline = Operand[][];

export interface Action {
  kind: 'print' | 'if' | 'with' | 'range';
  line: number;
  /** The variables before `:=`. */
  declares: string[];
  pipeline: Pipeline;
  body: Node[];
  otherwise?: Node[];
}

export type Node = string | Action;

const MAX_DEPTH = 64;
const KEYWORDS = new Set(['define', 'template', 'block', 'break', 'continue', 'nil']);
/** The rest of Go's own functions. */
const BUILT_IN = new Set('call html index slice js print printf println urlquery lt le gt ge'.split(' '));

/** Reads a whole template, so that what is not supported is refused even in a branch that is not taken. */
export function parseTemplate(template: string): Node[] {
  const root: Node[] = [];
  /** `chained` marks an `else if`, which shares the `end` of the action before it. */
  const open: { action: Action; chained: boolean }[] = [];
  const add = (node: Node): void => {
    const parent = open.at(-1)?.action;
    (parent ? (parent.otherwise ?? parent.body) : root).push(node);
  };
  for (const piece of piecesOf(template)) {
    if ('text' in piece) {
      add(piece.text);
      continue;
    }
    const { line } = piece;
    const tokens = piece.tokens.toReversed();
    const takes = (...names: string[]): string | undefined => {
      const next = tokens.at(-1);
      return next?.kind === 'word' && names.includes(next.name) ? (tokens.pop(), next.name) : undefined;
    };
    const closer = takes('end', 'else');
    const parent = open.at(-1)?.action;
    if (closer && (!parent || (closer === 'else' && parent.otherwise))) {
      throw new TemplateError(`this ${closer} belongs to no if, with or range`, line);
    }
    if (closer === 'end') while (open.pop()?.chained);
    if (closer === 'else' && parent) parent.otherwise = [];
    if (closer && tokens.length === 0) continue;

    const keyword = closer
      ? closer === 'else' && parent?.kind !== 'range' && takes(parent?.kind ?? '')
      : takes('if', 'with', 'range');
    if (closer && !keyword) throw new TemplateError(`this ${closer} has words after it`, line);
    const kind = (keyword || 'print') as Action['kind'];
    const declares = declarations(tokens, kind === 'range' ? 2 : 1);
    const action: Action = { kind, line, declares, pipeline: pipelineOf(tokens, line, 0), body: [] };
    add(action);
    if (keyword && open.push({ action, chained: closer === 'else' }) > MAX_DEPTH) throw tooDeep(line);
  }
  const unclosed = open.at(-1)?.action;
  if (unclosed) throw new TemplateError(`this ${unclosed.kind} has no end`, unclosed.line);
  return root;
}

const tooDeep = (line: number): Error => new Unsupported(`it is nested more than ${MAX_DEPTH} deep`, line);

/** Takes `$a :=` or `$a, $b :=` off the reversed tokens. */
function declarations(tokens: Token[], most: number): string[] {
  const names: string[] = [];
  for (let at = 1; names.length < most; at += 2) {
    const [name, after] = [tokens.at(-at), tokens.at(-at - 1)?.kind];
    if (name?.kind !== 'path' || !name.variable || name.fields.length > 0) break;
    names.push(name.variable);
    if (after === ':=') return (tokens.splice(-at - 1), names);
    if (after !== ',') break;
  }
  return [];
}

function pipelineOf(tokens: Token[], line: number, depth: number): Pipeline {
  if (depth > MAX_DEPTH) throw tooDeep(line);
  let command: Operand[] = [];
  const pipeline = [command];
  for (let token = tokens.pop(); token?.kind !== (depth > 0 ? ')' : undefined); token = tokens.pop()) {
    if (!token) throw new TemplateError('a parenthesis is not closed', line);
    if (token.kind === '|') pipeline.push((command = []));
    else if (token.kind === '(') command.push({ kind: 'group', pipeline: pipelineOf(tokens, line, depth + 1) });
    else if (token.kind === 'literal' || token.kind === 'path') command.push(token);
    else if (token.kind !== 'word') throw new TemplateError(`"${token.kind}" is out of place`, line);
    else if (FUNCTIONS.has(token.name)) command.push(token);
    else throw unknownWord(token.name, line);
  }
  if (pipeline.some(({ length }) => length === 0)) throw new TemplateError('a value is missing', line);
  return pipeline;
}

function unknownWord(name: string, line: number): TemplateError {
  if (KEYWORDS.has(name)) return new Unsupported(`the keyword ${name} is not supported`, line);
  if (BUILT_IN.has(name)) return new Unsupported(`the function ${name} is not supported`, line);
  return new TemplateError(`the function ${name.slice(0, 40)} is not defined`, line);
}

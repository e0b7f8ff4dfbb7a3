import { placeFinder, type Block, type Body, type Written } from './hcl-body.js';
import { endOfComment, endOfExpression, HclError, MAX_DEPTH, NAME, unclosed, unopened } from './hcl-extent.js';
import { unescape } from './hcl-text.js';

const MAX_ITEMS = 400_000;
const WORD = new RegExp(NAME, 'uy');
const LABEL = new RegExp(String.raw`${NAME}|"[^"\\\n]*(?:\\.[^"\\\n]*)*"`, 'uy');
const SPACE = /[^\S\n]+/y;
const SPACE_OR_COMMENT = /\s+|(?:#|\/\/)[^\n]*/y;

/** An attribute of `body`, whose value is still text. */
export interface Assignment {
  body: Body;
  name: string;
  value: Written;
}

/**
 * The blocks of a file in HCL's native syntax, with their attributes in a list beside them. With `types`, other
 * top-level blocks are checked but left out. Throws `HclError`.
 */
export function readOutline(source: string, types?: readonly string[]): { body: Body; assignments: Assignment[] } {
  const assignments: Assignment[] = [];
  const placeOf = placeFinder(source);
  let at = 0;
  let items = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  }

  function skip(pattern: RegExp): void {
    for (;;) {
      if (source.startsWith('/*', at)) at = endOfComment(source, at);
      else if (take(pattern) === undefined) return;
    }
  }

  /** Reads up to the `}` that matches the `{` at `opening`; without one, to the end. */
  function readBody(body: Body, depth: number, kept: boolean, opening?: number): void {
    if (depth > MAX_DEPTH) throw new HclError('it is nested too deeply', opening);
    const names = new Set<string>();
    for (skip(SPACE_OR_COMMENT); at < source.length && source[at] !== '}'; skip(SPACE_OR_COMMENT)) {
      if (++items > MAX_ITEMS) throw new HclError('it has more than the limit of 400,000 blocks and attributes', at);
      const start = at;
      const name = take(WORD);
      if (name === undefined) throw new HclError('no attribute or block starts here', at);
      skip(SPACE);
      if (source[at] === '=') {
        if (names.has(name)) throw new HclError(`it sets "${name}" twice`, start);
        names.add(name);
        const value = readValue(name);
        if (kept) assignments.push({ body, name, value });
      } else {
        const { line, column } = placeOf(start);
        const block: Block = { type: name, labels: readLabels(), line, column, attributes: new Map(), blocks: [] };
        const isKept = kept && (depth > 0 || !types || types.includes(name));
        readBody(block, depth + 1, isKept, at++);
        if (isKept) body.blocks.push(block);
      }
    }
    if (opening === undefined && at < source.length) throw unopened('}', at);
    if (opening !== undefined && at++ === source.length) throw unclosed('{', opening);
  }

  function readValue(name: string): Written {
    at++;
    skip(SPACE);
    const start = at;
    at = endOfExpression(source, start);
    const text = source.slice(start, at).trimEnd();
    if (text === '') throw new HclError(`it gives "${name}" no value`, start);
    const { line, column } = placeOf(start);
    return { line, column, start, text };
  }

  function readLabels(): string[] {
    const labels: string[] = [];
    for (; source[at] !== '{'; skip(SPACE)) {
      const label = take(LABEL);
      if (label === undefined) throw new HclError('an = or a { is missing here', at);
      labels.push(label.startsWith('"') ? unescape(label.slice(1, -1)) : label);
    }
    return labels;
  }

  const body: Body = { attributes: new Map(), blocks: [] };
  readBody(body, 0, true);
  return { body, assignments };
}

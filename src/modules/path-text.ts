// Works out, without running Terraform, the path that an expression gives. The result is a glob with two kinds of
// marks in it: one for the root module's folder, and one for each `..` that tells where in which file it is written.
import { posix } from 'node:path';
import { escapeGlob, unescapeGlob } from './glob.js';
import { blocksOf, type Body, type Expression } from './hcl-body.js';
import { SHARED, walk } from './layout.js';

/** Stands for the root module's folder. */
export const ROOT = '\0';
const MARKED_DOTS = /\uFDD0(\d+):(\d+)\uFDD1/g;
const ABSOLUTE_FOLDER = /^(dirname\(\s*)*(abspath\(|path\.cwd\b)/;

export const withoutMarks = (rendered: string): string => rendered.replace(MARKED_DOTS, '..');

/** The change to a file that makes a path lead into the package's shared folder, where it led out of the module's. */
export interface Rewrite {
  file: string;
  /** Offsets in the file's text as it is parsed. */
  start: number;
  end: number;
  text: string;
}

export interface Destination {
  /** A glob in the package, with `*` for each part that only a run can know. With `outside`, it starts with `..`. */
  pattern: string;
  /** It leaves the repository. */
  outside?: true;
  /** It leaves the module's folder: by a `..` that can be rewritten, or in a way that is only computed. */
  exit?: Rewrite | 'computed';
}

export interface PathReader {
  /** `file` is the one that holds the expression. */
  render(expression: Expression, file: string): string;
  /** Where a rendered path leads from the root module's folder. */
  destination(rendered: string): Destination;
}

/** For the files of the module in `dir`, which is the root module in `home` or one that it calls. */
export function pathReader(home: string, dir: string, bodies: ReadonlyMap<string, Body>): PathReader {
  const files = [...bodies.keys()];
  const wayToTop = posix.relative(`/${home}`, '/');
  const locals = new Map<string, [Expression, string]>();
  for (const [file, body] of bodies) {
    for (const { attributes } of blocksOf(body, 'locals'))
      for (const [name, value] of attributes) locals.set(`local.${name}`, [value, file]);
  }
  const known = new Map([
    ['path.module', dir === '' ? ROOT : `${ROOT}/${escapeGlob(dir)}`],
    ['path.root', ROOT],
    ['path.cwd', ROOT],
  ]);

  /** Constant text that is written in `owner` from the offset `from` on. */
  function constant(value: string, owner: Expression, from: number, file: string): string {
    let next = from - owner.start;
    return escapeGlob(value).replace(/\.\./g, () => {
      const at = owner.text.indexOf('..', next);
      if (at < 0) return '..';
      next = at + 2;
      return `\uFDD0${files.indexOf(file)}:${owner.start + at}\uFDD1`;
    });
  }

  function render(expression: Expression, file: string): string {
    let from = expression.start;
    if (expression.kind === 'literal') return constant(String(expression.value), expression, from, file);
    if (expression.kind === 'call') return renderCall(expression.name, expression.items, file);
    if (expression.kind === 'template') {
      const parts = expression.parts.map((part) => {
        if (typeof part === 'string') return constant(part, expression, from, file);
        from = part.start + part.text.length;
        return render(part, file);
      });
      return parts.join('');
    }
    const { text } = expression;
    const local = !known.has(text) && locals.get(text);
    if (local) {
      // Set first, so that locals which refer to each other end. The length is bounded since they can double it.
      known.set(text, '*');
      const value = render(...local);
      if (value.length <= 65_536) known.set(text, value);
    }
    return known.get(text) ?? '*';
  }

  function renderCall(name: string, [first, ...rest]: Expression[], file: string): string {
    const inner = (expression?: Expression): string => (expression ? render(expression, file) : '');
    if (!first) return '*';
    if (name === 'abspath' || name === 'pathexpand') return inner(first);
    if (name === 'dirname' && ABSOLUTE_FOLDER.test(first.text)) return `${inner(first)}/..`;
    if (name === 'format') return inner(first).replace(/%[svd]/g, () => inner(rest.shift()));
    return name === 'join' && rest[0]?.kind === 'tuple' ? rest[0].items.map(inner).join(inner(first)) : '*';
  }

  function destination(rendered: string): Destination {
    const marked = rendered.replace(ROOT, '.').replace(/\*+/g, '*').split('/');
    const parts = marked.map(withoutMarks);
    const reached = walk(escapeGlob(home), parts);
    if (!reached)
      return { pattern: posix.join(...parts.map((part) => (part === SHARED ? wayToTop : part))), outside: true };
    const { path: pattern, exit } = reached;
    if (exit === undefined) return { pattern };
    const writtenAt = (index: number): { file?: string; start: number } => {
      const [[, file, start] = []] = parts[index] === '..' ? (marked[index] ?? '').matchAll(MARKED_DOTS) : [];
      return { file: files[Number(file)], start: Number(start) };
    };
    const { file, start } = writtenAt(exit);
    if (file === undefined) return { pattern, exit: 'computed' };
    // `../..` is rewritten as a whole, so that the new path passes through no folder that the package lacks.
    let count = 1;
    while (writtenAt(exit + count).file === file && writtenAt(exit + count).start === start + 3 * count) count++;
    const landing = unescapeGlob(walk(escapeGlob(home), parts.slice(0, exit + count))?.path ?? '');
    return { pattern, exit: { file, start, end: start + 3 * count - 1, text: landing } };
  }

  return { render, destination };
}

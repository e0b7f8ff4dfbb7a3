import type { Diagnostic } from '../diagnostic.js';
import { decode, spanAt, type Encoding } from './decode.js';
import { follow, type Span, type ValueNode } from './nodes.js';
import { Unreadable, type Problem } from './syntax/cursor.js';
import { readDocument } from './syntax/document.js';
import { slipBehind } from './syntax/slips.js';
import { LIMITS } from './syntax/tree.js';

export * from './nodes.js';
export { LIMITS };

/** A YAML file as go-yaml 3 reads it. */
export interface YamlFile {
  path: string;
  /** Where the file is reached through a symbolic link: its own path, which may start with `..`. */
  linkTarget?: string;
  /** Without a byte-order mark, with the file's own line endings. Empty when it is undecodable or past a limit. */
  text: string;
  encoding: Encoding;
  /** Absent when the file is empty or cannot be read. It survives `duplicate-key` and `unquoted-template`. */
  root?: ValueNode;
  /** Each from its `#` to the end of its line. */
  comments: Span[];
  /** Where a second document starts. Nullstone ignores it. */
  nextDocument?: Span;
  /**
   * Errors for which Nullstone rejects the file, by rule: `encoding`, `yaml-syntax`, `yaml-limit`, `empty-file`,
   * `duplicate-key` and `unquoted-template`.
   */
  diagnostics: Diagnostic[];
  /** The values behind the `unquoted-template` errors. */
  unquoted: Span[];
}

/** Never throws on bad content. `content` is the file's bytes, or text that is already decoded. */
export function readYaml(path: string, content: Uint8Array | string): YamlFile {
  if (Buffer.byteLength(content) > LIMITS.bytes) return oversized(path);
  const file = blank(path);
  try {
    Object.assign(file, decode(typeof content === 'string' ? Buffer.from(content) : content));
    const { root, comments, nextDocument, problems } = readDocument(file.text);
    if (!root) {
      const cause = comments.length > 0 ? 'is empty apart from comments' : 'is empty';
      const message = `The file ${cause}, which Nullstone rejects. Give it content, or delete it.`;
      problems.push({ rule: 'empty-file', at: spanAt('', 0), message });
    }
    const diagnostics = problems.sort((a, b) => a.at.start - b.at.start).map((problem) => toDiagnostic(file, problem));
    const unquoted = problems.filter(({ rule }) => rule === 'unquoted-template').map(({ at }) => at);
    return { ...file, root: follow(root), comments, nextDocument, diagnostics, unquoted };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const diagnostics = [toDiagnostic(file, slipBehind(file.text, error) ?? error)];
    // Past a limit the text is dropped, so that nothing spends more on it, such as to show the line.
    return { ...(error.rule === 'yaml-limit' ? blank(path) : file), diagnostics };
  }
}

/** A diagnostic's file and range for a node. The range of a node that spans lines is left open. */
export function placeOf(
  { path, text }: Pick<YamlFile, 'path' | 'text'>,
  { start, end, line, column }: Span,
): Pick<Diagnostic, 'file' | 'line' | 'column' | 'endLine' | 'endColumn'> {
  const ranged = end > start && !/[\r\n]/.test(text.slice(start, end));
  return { file: path, line, column, ...(ranged && { endLine: line, endColumn: column + end - start }) };
}

/** A file that was not read, with the reason as its diagnostic. */
export function unread(path: string, rule: string, message: string): YamlFile {
  return { ...blank(path), diagnostics: [{ rule, severity: 'error', file: path, line: 1, column: 1, message }] };
}

export function oversized(path: string): YamlFile {
  return unread(path, 'yaml-limit', 'The file is larger than the limit of 5 MB. Make it smaller.');
}

function blank(path: string): YamlFile {
  return { path, text: '', encoding: 'utf-8', comments: [], diagnostics: [], unquoted: [] };
}

function toDiagnostic(file: YamlFile, { rule, at, message }: Problem): Diagnostic {
  return { rule, severity: 'error', ...placeOf(file, at), message };
}

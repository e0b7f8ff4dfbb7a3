/** One line of a resource's or an output's value. */
export interface BodyLine {
  /** `+`, `-` or `~` where the tool marks the line as changed. A dash that belongs to a heredoc's text is no mark. */
  symbol?: string;
  /** The column of the symbol. */
  at: number;
  /** The line in a form that does not depend on alignment; absent for one that says nothing about the change. */
  normalized?: string;
  /** The path of the attribute, where the line says that it forces a replacement. */
  forces?: string;
}

const START = /^( *)(?:([-+~]) )?/;
const KEY = /^("(?:[^"\\]|\\.)*"|[^\s"=#(){}[\]]+)( += | (?:"[^"]*" )?\{)/;
const FORCES = / # (?:forces|whitespace changes force) replacement,?$/;
const HEREDOC = /(?:^|[=>] )<<[-~]?EOT(?: # forces replacement)?$/;
const MAX_DEPTH = 64;

/** A key that is too long to show is left out whole, since a cut could hide a secret in it from redaction. */
const nameOf = (key: string): string => (key.length > 200 ? '…' : key.replace(/^"|"$/g, ''));

/** Follows the nesting of the values in one block. Lines come without trailing spaces. */
export function createBodyReader(): { read(line: string): BodyLine; isOpen(): boolean } {
  const path: { column: number; key: string }[] = [];
  /** The column of the attribute whose heredoc is being read. Its text starts four further in, its marks two. */
  let heredoc: number | undefined;
  let depth = 0;

  function read(line: string): BodyLine {
    const [start = '', indent = '', symbol] = START.exec(line) ?? [];
    const at = indent.length;
    if (heredoc !== undefined && (at > heredoc || !line)) {
      return {
        symbol: at === heredoc + 2 ? (symbol ?? /^[-+]$/.exec(line.slice(at))?.[0]) : undefined,
        at,
        normalized: line,
      };
    }
    heredoc = undefined;
    const content = line.slice(start.length);
    if (!content || /^# \(\d+ unchanged /.test(content)) return { at };

    const column = start.length;
    while ((path.at(-1)?.column ?? -1) > column) path.pop();
    const closes = /^(?:[}\])]|EOT\b(?! +=))/.test(content);
    if (!closes && path.at(-1)?.column === column) path.pop();
    const [assignment, key, operator] = KEY.exec(content) ?? [];
    if (key && !closes && path.length < MAX_DEPTH) path.push({ column, key });

    if (HEREDOC.test(content)) heredoc = column;
    if (closes) depth--;
    if (heredoc !== undefined || /[{[(](?: # [a-z ]+)?$/.test(content)) depth++;
    const aligned = assignment && operator?.endsWith('= ');
    return {
      symbol,
      at,
      normalized: aligned ? `${start}${key} = ${content.slice(assignment.length)}` : line,
      forces:
        content.includes(' # ') && FORCES.test(content) ? path.map(({ key }) => nameOf(key)).join('.') : undefined,
    };
  }

  return { read, isOpen: () => depth > 0 };
}
